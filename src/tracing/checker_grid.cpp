// The two tones are the two commonest greys near the border. Each place where a row or a column changes from one tone
// to the other is a vote for an edge. The edges are then followed outwards from the best one, a square at a time, so
// the squares need not be a whole number of pixels, or quite even. The result must explain the border.

#include "tracing/checker_grid.hpp"

#include <array>
#include <numeric>

namespace epi {
namespace {

constexpr int min_checker_contrast = 5;
/// Editors use pale or dark pairs of greys. More contrast than this belongs to a drawing.
constexpr int max_checker_contrast = 90;
constexpr int min_checker_size = 3;
constexpr double min_checkers_along = 6;

/// Returns the pixels of three rings just inside the border. One ring alone might run along the edges of squares.
std::vector<GridPoint> pixels_near_border(Size size) {
    std::vector<GridPoint> pixels;
    for (const int inset : {1, 3, 6}) {
        for (int x = inset; x < size.width - inset; ++x)
            pixels.insert(pixels.end(), {{x, inset}, {x, size.height - 1 - inset}});
        for (int y = inset; y < size.height - inset; ++y)
            pixels.insert(pixels.end(), {{inset, y}, {size.width - 1 - inset, y}});
    }
    return pixels;
}

std::optional<CheckerTones> find_checker_tones(const Image& image, const std::vector<GridPoint>& border) {
    constexpr double min_share_of_tone = 0.12;
    std::array<int, 256> histogram{};
    for (const GridPoint pixel : border)
        if (const auto grey = grey_at(image, pixel)) ++histogram.at(*grey);
    const auto count_near = [&](int grey, int radius) {
        return std::accumulate(histogram.begin() + std::max(0, grey - radius),
                               histogram.begin() + std::min(256, grey + radius + 1), 0);
    };
    const auto height = [&](int grey) { return count_near(grey, 0) + count_near(grey, 1) + count_near(grey, 2); };

    int first = 0;
    for (int grey = 0; grey < 256; ++grey)
        if (height(grey) > height(first)) first = grey;
    // The second tone is the one that rises highest above the middle between the two.
    int second = first;
    int best_rise = 0;
    for (int grey = 0; grey < 256; ++grey) {
        const int contrast = std::abs(grey - first);
        const int rise = height(grey) - height((grey + first) / 2);
        if (contrast < min_checker_contrast || contrast > max_checker_contrast || rise <= best_rise) continue;
        second = grey;
        best_rise = rise;
    }
    const CheckerTones tones{.dark = std::min(first, second), .light = std::max(first, second)};
    const int rarer = std::min(count_near(first, tones.tolerance()), count_near(second, tones.tolerance()));
    if (best_rise == 0 || rarer < min_share_of_tone * static_cast<double>(border.size())) return std::nullopt;
    return tones;
}

/// The changes of tone along some of an image's rows, or along some of its columns.
struct ToneChanges {
    std::vector<int> votes; ///< For each position, the number of changes from the pixel before it.
    std::vector<int> runs;  ///< The distances between consecutive changes.
};

ToneChanges find_tone_changes(const Image& image, const CheckerTones& tones, bool along_rows) {
    constexpr int wanted_lines = 100;
    const int length = along_rows ? image.size.width : image.size.height;
    const int line_count = along_rows ? image.size.height : image.size.width;
    ToneChanges changes{.votes = std::vector<int>(length)};
    for (int line = 1; line < line_count; line += (line_count / wanted_lines) | 1) {
        std::optional<bool> was_light;
        int last_change = 0;
        for (int i = 0; i < length; ++i) {
            const auto grey = grey_at(image, along_rows ? GridPoint{i, line} : GridPoint{line, i});
            if (!grey || !tones.spans(*grey)) {
                was_light.reset();
                last_change = 0;
                continue;
            }
            const bool is_light = tones.is_nearer_light(*grey);
            if (was_light == !is_light) {
                ++changes.votes[i];
                if (last_change > 0 && i - last_change >= min_checker_size) changes.runs.push_back(i - last_change);
                last_change = i;
            }
            was_light = is_light;
        }
    }
    return changes;
}

/// Returns the mean of the runs that are near the median, or nothing unless most of them are.
std::optional<double> typical_run(std::vector<int> runs) {
    if (runs.empty()) return std::nullopt;
    std::ranges::sort(runs);
    const std::size_t count = runs.size();
    const int median = runs[count / 2];
    std::erase_if(runs, [median](int run) { return std::abs(run - median) > 1 + median / 6; });
    if (2 * runs.size() < count) return std::nullopt;
    return std::accumulate(runs.begin(), runs.end(), 0.0) / static_cast<double>(runs.size());
}

std::vector<int> follow_checker_edges(const std::vector<int>& votes, double square_size) {
    const auto best = std::ranges::max_element(votes);
    const int start = static_cast<int>(best - votes.begin());
    const int length = static_cast<int>(votes.size());
    const int reach = std::max(1, static_cast<int>(square_size / 4));
    std::vector<int> edges{start};
    for (const double step : {-square_size, square_size}) {
        double position = start + step;
        while (position > 0.5 && position < length - 0.5) {
            // An edge that is wholly covered stays where it is expected.
            const int expected = static_cast<int>(std::lround(position));
            const auto found = std::max_element(votes.begin() + std::max(1, expected - reach),
                                                votes.begin() + std::min(length, expected + reach + 1));
            if (*found > *best / 16) position = static_cast<double>(found - votes.begin());
            edges.push_back(static_cast<int>(std::lround(position)));
            position += step;
        }
    }
    std::ranges::sort(edges);
    return edges;
}

std::optional<CheckerAxis> find_checker_axis(const Image& image, const CheckerTones& tones, bool along_rows) {
    const ToneChanges changes = find_tone_changes(image, tones, along_rows);
    const auto square_size = typical_run(changes.runs);
    if (!square_size) return std::nullopt;
    const int length = static_cast<int>(changes.votes.size());
    CheckerAxis axis{.square_size = *square_size,
                     .edges = follow_checker_edges(changes.votes, *square_size),
                     .parity = std::vector<std::uint8_t>(length),
                     .near_edge = std::vector<std::uint8_t>(length),
                     .edge_margin = 1 + static_cast<int>(*square_size / 11)};
    std::uint8_t parity = 0;
    for (const int edge : axis.edges) {
        parity ^= 1U;
        std::fill(axis.parity.begin() + edge, axis.parity.end(), parity);
        std::fill(axis.near_edge.begin() + std::max(0, edge - axis.edge_margin),
                  axis.near_edge.begin() + std::min(length, edge + axis.edge_margin), 1);
    }
    return axis;
}

bool has_squares_of_backdrop(const CheckerGrid& grid, Size size) {
    constexpr double max_elongation = 1.3;
    const auto [shorter, longer] = std::minmax(grid.columns.square_size, grid.rows.square_size);
    const double columns = size.width / grid.columns.square_size;
    const double rows = size.height / grid.rows.square_size;
    const auto is_board_of = [&](double squares) {
        return std::abs(columns - squares) < 0.25 && std::abs(rows - squares) < 0.25;
    };
    const bool is_game_board = is_board_of(8) || is_board_of(10);
    return longer < max_elongation * shorter && std::max(columns, rows) >= min_checkers_along && !is_game_board;
}

/// Returns the share of the border's grey pixels that have their square's tone, less the share that have the other.
double checker_agreement(const Image& image, const CheckerGrid& grid, const std::vector<GridPoint>& border) {
    double sum = 0;
    double count = 0;
    for (const GridPoint pixel : border) {
        const auto grey = grey_at(image, pixel);
        if (!grey || !grid.tones.spans(*grey) || grid.is_near_edge(pixel)) continue;
        sum += grid.tones.is_nearer_light(*grey) == grid.is_light(pixel) ? 1 : -1;
        ++count;
    }
    return sum / std::max(count, 1.0);
}

} // namespace

std::optional<int> grey_at(const Image& image, GridPoint pixel) {
    constexpr int max_chroma = 20;
    const std::uint8_t* rgba = &image.bytes[4 * (static_cast<std::size_t>(pixel.y) * image.size.width + pixel.x)];
    const auto [lowest, highest] = std::minmax({rgba[0], rgba[1], rgba[2]});
    if (highest - lowest > max_chroma || rgba[3] != 255) return std::nullopt;
    // These are JPEG's weights, by which the colour that bleeds from a shape leaves the grey as it was.
    return (77 * rgba[0] + 150 * rgba[1] + 29 * rgba[2] + 128) / 256;
}

std::optional<CheckerGrid> find_checker_grid(const Image& image) {
    constexpr int min_side = 24;
    constexpr double min_agreement = 0.75;
    if (std::min(image.size.width, image.size.height) < min_side) return std::nullopt;
    const std::vector<GridPoint> border = pixels_near_border(image.size);
    const auto tones = find_checker_tones(image, border);
    if (!tones) return std::nullopt;
    auto columns = find_checker_axis(image, *tones, true);
    if (!columns) return std::nullopt;
    auto rows = find_checker_axis(image, *tones, false);
    if (!rows) return std::nullopt;

    CheckerGrid grid{.tones = *tones, .columns = std::move(*columns), .rows = std::move(*rows)};
    const double agreement = checker_agreement(image, grid, border);
    if (std::abs(agreement) < min_agreement || !has_squares_of_backdrop(grid, image.size)) return std::nullopt;
    if (agreement < 0)
        for (std::uint8_t& parity : grid.rows.parity) parity ^= 1U;
    return grid;
}

} // namespace epi
