// A pixel that lacks its square's tone belongs to the subject. One that has the tone may belong to it too, as in a
// white shape. The edges of the squares decide: the board shows where the tone changes across an edge, and is covered
// where it does not. The other pixels take the nearest such verdict that they can reach without crossing the subject.
// Last, the subject's rim, which is a blend with the board, gets its own colour back and becomes partly transparent.

#include "tracing/checkerboard.hpp"

#include "tracing/checker_grid.hpp"
#include "tracing/flat_colours.hpp"
#include "tracing/grid_tools.hpp"

#include <glm/geometric.hpp>

namespace epi {
namespace {

/// The labels of the pixels. Beyond the image, a Mask gives `subject`.
namespace checker_label {
constexpr std::uint8_t subject = 0;
constexpr std::uint8_t undecided = 1;
constexpr std::uint8_t board = 2;
constexpr std::uint8_t rim = 3;
} // namespace checker_label

/// A colour that is nearer to the board's than this may be only the ringing of a JPEG.
constexpr float min_subject_contrast = 0.25F;
constexpr double min_size_for_extra_pixels = 6;

class CheckerboardEraser {
public:
    CheckerboardEraser(Image& image, const CheckerGrid& grid) : image_(image), grid_(grid), labels_(image.size) {}

    /// Labels every pixel, and returns true if the image has a subject as well as the board.
    bool find_subject(const Cancellation& cancellation) {
        for_each_pixel([&](GridPoint pixel) {
            if (has_tone(pixel)) labels_(pixel) = checker_label::undecided;
        });
        cancellation.check();
        for (const int x : grid_.columns.edges)
            for (int y = 0; y < image_.size.height; ++y) judge_edge({x, y}, {1, 0}, grid_.columns.edge_margin);
        for (const int y : grid_.rows.edges)
            for (int x = 0; x < image_.size.width; ++x) judge_edge({x, y}, {0, 1}, grid_.rows.edge_margin);
        spread_verdicts();
        cancellation.check();
        drop_faint_specks();
        return std::ranges::count(labels_.values, checker_label::subject) > labels_.longer_side() / 4;
    }

    void erase() {
        for (const auto& [pixel, colour] : unblend_rim()) set_pixel(pixel, colour);
        for_each_pixel([&](GridPoint pixel) {
            if (labels_(pixel) == checker_label::board) set_pixel(pixel, {});
        });
    }

private:
    struct Verdict {
        GridPoint pixel;
        std::uint8_t label = checker_label::subject;
    };

    template <class Visit>
    void for_each_pixel(const Visit& visit) const {
        for (int y = 0; y < image_.size.height; ++y)
            for (int x = 0; x < image_.size.width; ++x) visit(GridPoint{x, y});
    }

    [[nodiscard]] PixelColour colour_at(GridPoint pixel) const {
        const std::uint8_t* rgba = &image_.bytes[4 * labels_.index(pixel.x, pixel.y)];
        return PixelColour(rgba[0], rgba[1], rgba[2], 0) / 255.0F;
    }

    [[nodiscard]] PixelColour board_colour_at(GridPoint pixel) const {
        return PixelColour(1, 1, 1, 0) * (static_cast<float>(grid_.tone_at(pixel)) / 255);
    }

    void set_pixel(GridPoint pixel, Colour colour) {
        std::ranges::copy(std::array{colour.red, colour.green, colour.blue, colour.alpha},
                          &image_.bytes[4 * labels_.index(pixel.x, pixel.y)]);
    }

    [[nodiscard]] bool has_tone(GridPoint pixel) const {
        const auto grey = grey_at(image_, pixel);
        if (!grey || !grid_.tones.spans(*grey)) return false;
        return grid_.is_near_edge(pixel) || grid_.tones.is_nearer_light(*grey) == grid_.is_light(pixel);
    }

    /// Compares the pixels on the two sides of an edge. `first` is the first pixel after it, in the direction `across`.
    void judge_edge(GridPoint first, GridPoint across, int margin) {
        const int distance = std::min(margin, static_cast<int>(grid_.columns.square_size) / 2 - 1);
        const GridPoint before = first - across * (distance + 1);
        const GridPoint after = first + across * distance;
        const bool is_at_corner =
            (across.x != 0 ? grid_.rows.near_edge[first.y] : grid_.columns.near_edge[first.x]) != 0;
        if (is_at_corner || !labels_.contains(before) || !labels_.contains(after)) return;
        // The pixels beyond these two are tested too, because the subject's rim may have a tone by chance.
        const int extra = grid_.columns.square_size > min_size_for_extra_pixels ? 2 : 0;
        for (GridPoint pixel = before - across * extra; pixel != after + across * (extra + 1); pixel = pixel + across) {
            if (!labels_.contains(pixel)) continue;
            const auto grey = grey_at(image_, pixel);
            if (!grey || !grid_.tones.spans(*grey)) return;
        }
        const int change = *grey_at(image_, after) - *grey_at(image_, before);
        const int expected = grid_.tone_at(after) - grid_.tone_at(before);
        const bool shows = 2 * change * expected > expected * expected;
        for (const GridPoint pixel : {before, after})
            if (labels_(pixel) == checker_label::undecided)
                verdicts_.push_back({.pixel = pixel, .label = shows ? checker_label::board : checker_label::subject});
    }

    /// Spreads the verdicts by a breadth-first search. Pixels that none reaches are enclosed by the subject.
    void spread_verdicts() {
        for (; !verdicts_.empty(); verdicts_.pop_front()) {
            const auto [pixel, label] = verdicts_.front();
            if (labels_(pixel) != checker_label::undecided) continue;
            labels_(pixel) = label;
            for (const GridPoint step : four_steps)
                if (labels_.at(pixel + step) == checker_label::undecided)
                    verdicts_.push_back({.pixel = pixel + step, .label = label});
        }
        std::ranges::replace(labels_.values, checker_label::undecided, checker_label::subject);
    }

    /// Gives to the board what is small and hardly differs from it, and to the subject any small hole in it.
    void drop_faint_specks() {
        const auto stands_out = [&](GridPoint pixel) {
            return glm::distance(colour_at(pixel), board_colour_at(pixel)) > 2 * min_subject_contrast;
        };
        const Mask found = labels_;
        for_each_component(found, [&](const GridComponent& component) {
            const bool is_board = found.at(component.front()) == checker_label::board;
            const double max_extent = (is_board ? 0.5 : 2) * grid_.columns.square_size;
            if (extent_of(component) > max_extent || std::ranges::any_of(component, stands_out)) return;
            for (const GridPoint pixel : component)
                labels_(pixel) = is_board ? checker_label::subject : checker_label::board;
        });
    }

    /// Returns the colour of the subject near a pixel that differs most from `board`.
    [[nodiscard]] PixelColour purest_colour_near(GridPoint centre, PixelColour board) const {
        constexpr int radius = 4;
        PixelColour purest = colour_at(centre);
        for (int y = centre.y - radius; y <= centre.y + radius; ++y)
            for (int x = centre.x - radius; x <= centre.x + radius; ++x) {
                if (!labels_.contains(x, y) || labels_.at(x, y) == checker_label::board) continue;
                const PixelColour colour = colour_at({x, y});
                if (glm::distance(colour, board) > glm::distance(purest, board)) purest = colour;
            }
        return purest;
    }

    /// Returns the subject's colour and opacity at a pixel, or nothing unless the board shows through there.
    [[nodiscard]] std::optional<Colour> unblended(GridPoint pixel) const {
        constexpr float max_opacity = 0.85F;
        constexpr float max_error = 0.2F;
        const PixelColour board = board_colour_at(pixel);
        const PixelColour purest = purest_colour_near(pixel, board);
        const ColourBlend blend = as_blend(colour_at(pixel), board, purest);
        const bool is_distinct = glm::distance(purest, board) > 2 * min_subject_contrast;
        if (!is_distinct || blend.fraction > max_opacity || blend.error > max_error) return std::nullopt;
        return colour_of(purest).faded(blend.fraction);
    }

    /// Works inwards from the board, a pixel at a time, and returns the new colours of the rim.
    std::vector<std::pair<GridPoint, Colour>> unblend_rim() {
        constexpr int max_rim_width = 4;
        std::vector<std::pair<GridPoint, Colour>> rim;
        std::vector<GridPoint> front;
        const auto add_neighbours = [&](GridPoint pixel) {
            for (const GridPoint step : four_steps)
                if (labels_.contains(pixel + step) && labels_(pixel + step) == checker_label::subject)
                    front.push_back(pixel + step);
        };
        for_each_pixel([&](GridPoint pixel) {
            if (labels_(pixel) == checker_label::board) add_neighbours(pixel);
        });
        for (int depth = 0; depth < max_rim_width; ++depth)
            for (const GridPoint pixel : std::exchange(front, {})) {
                if (labels_(pixel) != checker_label::subject) continue;
                labels_(pixel) = checker_label::rim;
                const auto colour = unblended(pixel);
                if (!colour) continue;
                rim.emplace_back(pixel, *colour);
                if (colour->alpha < 128) add_neighbours(pixel);
            }
        return rim;
    }

    Image& image_;
    const CheckerGrid& grid_;
    Mask labels_;
    std::deque<Verdict> verdicts_;
};

} // namespace

bool erase_checkerboard(Image& image, const Cancellation& cancellation) {
    const auto grid = find_checker_grid(image);
    if (!grid) return false;
    CheckerboardEraser eraser(image, *grid);
    if (!eraser.find_subject(cancellation)) return false;
    eraser.erase();
    return true;
}

} // namespace epi
