// The long lines are found on a small copy of the picture, once across it and once down it. Those of one direction
// are ruling if there are many, evenly spaced and pale, with blank paper between them. That tells paper from a
// photograph. Three more tests tell it from a drawn grid: a grid is as dark as the rest of the drawing, or has few
// cells, or has few lines that stop short of the border.

#include "tracing/ruling.hpp"

#include "tracing/grid_tools.hpp"
#include "tracing/pixels.hpp"
#include "tracing/ruled_sheet.hpp"

#include <glm/geometric.hpp>

namespace epi {
namespace {

constexpr int max_side_for_ruling = 1400;
constexpr int min_side_for_ruling = 100;
constexpr std::size_t min_ruled_lines = 5;
/// Game boards and the grids of charts have up to this many lines each way.
constexpr std::size_t max_lines_of_board = 11;
/// From this many lines on, ruling may have a blank margin around it, as graph paper has.
constexpr std::size_t min_lines_with_margin = 16;

float luma_of(glm::vec3 colour) {
    return brightness_of(PixelColour(colour, 0));
}

bool could_be_paper(glm::vec3 colour) {
    constexpr float min_brightness = 0.35F;
    constexpr float max_saturation = 0.55F;
    const auto [lowest, highest] = std::minmax({colour.r, colour.g, colour.b});
    return luma_of(colour) > min_brightness && lowest > (1 - max_saturation) * highest;
}

/// Returns false unless a fair part of the image is smooth, opaque and of a paper's colour. It reads few pixels.
bool may_show_paper(const Image& image) {
    constexpr int samples = 40;
    constexpr float max_roughness = 0.04F;
    const int distance = std::max(2, std::min(image.size.width, image.size.height) / 150);
    const auto colour_at = [&](int x, int y) {
        const std::uint8_t* rgba = &image.bytes[4 * (static_cast<std::size_t>(y) * image.size.width + x)];
        return glm::vec3(rgba[0], rgba[1], rgba[2]) * (rgba[3] == 255 ? 1 / 255.0F : 0);
    };
    int smooth = 0;
    for (int i = 0; i < samples * samples; ++i) {
        // Each row and column is shifted, so that the samples do not all fall on lines.
        const auto spread = [&](int index, int length) {
            return static_cast<int>(static_cast<double>(index) * (length - distance) / (samples * samples));
        };
        const int x = spread(i % samples * samples + i / samples, image.size.width);
        const int y = spread(i, image.size.height);
        const glm::vec3 colour = colour_at(x, y);
        const float roughness = std::abs(luma_of(colour - colour_at(x + distance, y + distance)));
        if (could_be_paper(colour) && roughness < max_roughness) ++smooth;
    }
    return 6 * smooth > samples * samples;
}

/// Returns how much darker each pixel is than the paper around it, in red or in green. Yellow paper has little blue.
Field darkness_of_thin_marks(const Image& image) {
    constexpr float min_paper = 110; // This keeps the noise of a dark desk from counting as marks.
    Field darkness(image.size);
    for (std::size_t i = 0; i < darkness.values.size(); ++i)
        darkness.values[i] = std::min(image.bytes[4 * i], image.bytes[4 * i + 1]);
    const Field paper = morphological_closing(darkness, std::max(4, darkness.longer_side() / 150));
    for (std::size_t i = 0; i < darkness.values.size(); ++i)
        darkness.values[i] = (paper.values[i] - darkness.values[i]) / std::max(paper.values[i], min_paper);
    return darkness;
}

Field transposed_field(const Field& field) {
    Field result({field.size.height, field.size.width});
    for (int y = 0; y < field.size.height; ++y)
        for (int x = 0; x < field.size.width; ++x) result(y, x) = field.at(x, y);
    return result;
}

/// The long lines of one direction.
class LineFamily {
public:
    LineFamily(RuledSheet sheet, const Field& darkness)
        : sheet_(sheet), size_(darkness.size), lines_(find_long_lines(darkness)) {
        constexpr double min_span_of_side = 0.3;
        const double min_span = min_span_of_side * std::min(size_.width, size_.height);
        std::ranges::sort(lines_, {}, [&](const LongLine& line) { return line.y_at(size_.width / 2.0); });
        std::ranges::copy_if(lines_, std::back_inserter(main_lines_),
                             [&](const LongLine& line) { return line.span() > min_span; });
        // A line that is hidden for a long stretch is found as two.
        const auto twins = std::ranges::unique(main_lines_, [](const LongLine& one, const LongLine& other) {
            return std::abs(gap_between(one, other)) < min_spacing;
        });
        main_lines_.erase(twins.begin(), twins.end());
        is_regular_ = main_lines_.size() >= min_ruled_lines && find_spacing();
        if (is_regular_) find_look();
    }

    /// Returns the number of evenly spaced lines.
    [[nodiscard]] std::size_t count() const { return is_regular_ ? main_lines_.size() : 0; }
    [[nodiscard]] const LineLook& look() const { return look_; }

    [[nodiscard]] bool looks_like_ruling() const {
        return is_regular_ && is_pale() && has_paper_between() &&
               (count() >= min_lines_with_margin || runs_off_sheet());
    }

    /// Returns the number of points between the lines at which there is a mark that the ruling does not explain.
    [[nodiscard]] int count_ink(const Field& darkness, const LineLook& crossing_look) const {
        constexpr float min_darkness = 0.15F;
        int ink = 0;
        for_each_gap(1, [&](Point top, double height) {
            const glm::vec3 paper = paper_in_gap(top, height);
            for (int offset = 0; offset < height; ++offset) {
                const Point position = top + Point(0, offset);
                const auto colour = sheet_.colour_at(position);
                if (!colour) continue;
                const glm::vec3 absorption = absorption_of(*colour, paper);
                const bool is_mark =
                    darkness.at(nearest_grid_point(position)) > min_darkness || luma_of(absorption) > 0.3F;
                if (is_mark && !look_.explains(absorption) && !crossing_look.explains(absorption)) ++ink;
            }
        });
        return ink;
    }

    /// Erases the evenly spaced lines, and the shorter ones that continue their pattern.
    void erase_ruling() {
        std::vector<std::pair<LongLine, LineLook>> doomed;
        for (const LongLine& line : lines_) {
            if (!is_in_step(line)) continue;
            // Graph paper has heavier lines among the others.
            const LineLook own = look_of(line);
            const bool is_heavier = glm::length(own.absorption) > glm::length(look_.absorption);
            const bool is_printed =
                look_.explains(own.absorption / max_heaviness) && luma_of(own.absorption) < max_luma;
            doomed.emplace_back(line, is_heavier && is_printed && line.span() > size_.width / 4.0 ? own : look_);
        }
        // The next lines may cross only a corner of the picture, and be too short to find.
        if (!doomed.empty()) {
            const std::array outermost{std::pair{doomed.front().first, -1}, std::pair{doomed.back().first, 1}};
            for (auto [line, direction] : outermost) {
                line.middle_y += direction * spacing_near(line);
                doomed.emplace_back(line, look_);
            }
        }
        for (const auto& [line, look] : doomed) sheet_.erase(line, look, reach());
    }

    /// Erases the long lines near the sides that are red, or are printed as the ruling is.
    void erase_margin_lines(const LineLook& ruling) {
        constexpr float min_redness = 0.06F;
        for (const LongLine& line : lines_) {
            const bool is_near_side = std::abs(line.middle_y / size_.height - 0.5) > 0.15;
            if (!is_near_side || line.span() < 0.6 * size_.width) continue;
            const LineLook own = sheet_.measure(line, line.first_x, line.last_x, max_reach);
            const bool is_red = own.absorption.g - own.absorption.r > min_redness && luma_of(own.absorption) < max_luma;
            if (is_red || ruling.explains(own.absorption)) sheet_.erase(line, own, max_reach);
        }
    }

private:
    static constexpr double min_spacing = 4;
    static constexpr double max_reach = 7;
    static constexpr float max_heaviness = 2;
    /// A coloured line may take this much of the paper's brightness, and a grey one less than a thin black line
    /// does where it falls between two rows of pixels.
    static constexpr float max_luma = 0.62F;
    static constexpr float max_grey_luma = 0.42F;

    /// Returns how far `lower` is below `upper`, at the middle of the shorter one.
    static double gap_between(const LongLine& upper, const LongLine& lower) {
        const double x = (upper.span() < lower.span() ? upper : lower).middle_x();
        return lower.y_at(x) - upper.y_at(x);
    }

    [[nodiscard]] double reach() const { return std::min(max_reach, spacing_ / 2); }
    [[nodiscard]] LineLook look_of(const LongLine& line) const {
        return sheet_.measure(line, line.first_x, line.last_x, reach());
    }

    /// Sets the spacing, and returns true if most gaps are like the next. Perspective changes them only slowly.
    bool find_spacing() {
        std::vector<float> gaps;
        for (std::size_t i = 1; i < main_lines_.size(); ++i)
            gaps.push_back(static_cast<float>(gap_between(main_lines_[i - 1], main_lines_[i])));
        spacing_ = quantile(gaps, 0.5);
        std::size_t even = 0;
        for (std::size_t i = 1; i < gaps.size(); ++i)
            if (std::abs(gaps[i] - gaps[i - 1]) < 0.5 + 0.12 * gaps[i]) ++even;
        const double covered = spacing_ * static_cast<double>(main_lines_.size() + 1);
        return spacing_ >= min_spacing && 2 * even >= gaps.size() && covered > 0.35 * size_.height;
    }

    void find_look() {
        std::vector<LineLook> looks;
        looks.reserve(main_lines_.size());
        for (const LongLine& line : main_lines_) looks.push_back(look_of(line));
        std::ranges::sort(looks, {}, [](const LineLook& look) { return glm::length(look.absorption); });
        look_ = looks[looks.size() / 2];
    }

    [[nodiscard]] bool is_pale() const {
        constexpr float min_tint = 0.1F;
        const auto [least, most] = std::minmax({look_.absorption.r, look_.absorption.g, look_.absorption.b});
        return luma_of(look_.absorption) < (most - least > min_tint ? max_luma : max_grey_luma);
    }

    /// Calls `visit(top, height)` for upright cuts through the gaps between the lines, `stride` pixels apart.
    template <class Visit>
    void for_each_gap(int stride, const Visit& visit) const {
        for (std::size_t i = 1; i < main_lines_.size(); ++i) {
            const LongLine& upper = main_lines_[i - 1];
            const LongLine& lower = main_lines_[i];
            const int end = static_cast<int>(std::min(upper.last_x, lower.last_x));
            for (int x = static_cast<int>(std::max(upper.first_x, lower.first_x)); x < end; x += stride)
                visit(Point(x, upper.y_at(x)), lower.y_at(x) - upper.y_at(x));
        }
    }

    /// Returns the brightest of a few colours in and beside a cut through a gap.
    [[nodiscard]] glm::vec3 paper_in_gap(Point top, double height) const {
        glm::vec3 paper{};
        for (const Point offset : {Point(-0.3, 0.25), Point(0, 0.5), Point(0.3, 0.75)}) {
            const glm::vec3 colour = sheet_.colour_at(top + offset * height).value_or(paper);
            if (luma_of(colour) > luma_of(paper)) paper = colour;
        }
        return paper;
    }

    /// Returns true if the gaps mostly have one colour of paper, in any light, and are not shaded as slats are.
    [[nodiscard]] bool has_paper_between() const {
        constexpr float max_tint = 0.06F;
        constexpr float max_shading = 0.06F;
        constexpr float min_luma = 0.48F;
        constexpr int stride = 7;
        std::vector<glm::vec3> colours;
        std::size_t flat = 0;
        for_each_gap(stride, [&](Point top, double height) {
            colours.push_back(paper_in_gap(top, height));
            const auto luma_at = [&](double share) {
                return luma_of(sheet_.colour_at(top + Point(0, share * height)).value_or(glm::vec3()));
            };
            if (std::abs(luma_at(0.35) - luma_at(0.65)) < max_shading * luma_at(0.5)) ++flat;
        });
        if (colours.empty()) return false;
        std::ranges::sort(colours, {}, luma_of);
        const glm::vec3 paper = colours[colours.size() * 2 / 3];
        if (luma_of(paper) < min_luma) return false;
        const auto is_paper = [&](glm::vec3 colour) {
            return could_be_paper(colour) && glm::distance(glm::normalize(colour), glm::normalize(paper)) < max_tint;
        };
        const auto total = static_cast<double>(colours.size());
        return static_cast<double>(std::ranges::count_if(colours, is_paper)) > 0.7 * total &&
               static_cast<double>(flat) > 0.6 * total;
    }

    /// Returns true if, at one end or the other, a line leaves the picture or meets a desk.
    [[nodiscard]] bool runs_off_sheet(const LongLine& line) const {
        constexpr double near_border = 4;
        constexpr double beyond_end = 40;
        constexpr float min_desk_contrast = 0.25F;
        const auto beside = [&](double x) { return sheet_.colour_at({x, line.y_at(x) + spacing_ / 2}); };
        const auto runs_off = [&](double end_x, double direction) {
            const auto inside = beside(end_x);
            const auto outside = beside(end_x + direction * beyond_end);
            if (inside && outside) return glm::distance(*inside, *outside) > min_desk_contrast;
            const double border_x = direction < 0 ? near_border : size_.width - 1 - near_border;
            if (std::abs(border_x - end_x) > beyond_end) return true; // It leaves at the top or the bottom.
            const LineLook there = sheet_.measure(line, border_x - 2, border_x + 2, reach());
            return 3 * luma_of(there.absorption) > luma_of(look_.absorption);
        };
        return runs_off(line.first_x, -1) || runs_off(line.last_x, 1);
    }

    [[nodiscard]] bool runs_off_sheet() const {
        const auto running_off =
            std::ranges::count_if(main_lines_, [&](const LongLine& line) { return runs_off_sheet(line); });
        return 2 * running_off > std::ssize(main_lines_);
    }

    [[nodiscard]] std::size_t nearest_main_line(const LongLine& line) const {
        const auto distance = [&](const LongLine& other) { return std::abs(gap_between(other, line)); };
        return static_cast<std::size_t>(std::ranges::min_element(main_lines_, {}, distance) - main_lines_.begin());
    }

    /// Returns the spacing at a line, which differs from the usual one under perspective.
    [[nodiscard]] double spacing_near(const LongLine& line) const {
        const std::size_t lower = std::max<std::size_t>(1, nearest_main_line(line));
        const double gap = main_lines_[lower].y_at(line.middle_x()) - main_lines_[lower - 1].y_at(line.middle_x());
        return gap > spacing_ / 2 ? gap / std::round(gap / spacing_) : spacing_;
    }

    /// Returns true if a line is parallel to the ruling, and a whole number of spacings from it.
    [[nodiscard]] bool is_in_step(const LongLine& line) const {
        constexpr double max_slope_difference = 0.06;
        constexpr double max_error_in_spacings = 0.2;
        const LongLine& nearest = main_lines_[nearest_main_line(line)];
        const double spacings = gap_between(nearest, line) / spacing_near(line);
        return std::abs(line.slope - nearest.slope) < max_slope_difference &&
               std::abs(spacings - std::round(spacings)) < max_error_in_spacings;
    }

    RuledSheet sheet_;
    Size size_;
    std::vector<LongLine> lines_;      ///< All that were found, from the top down.
    std::vector<LongLine> main_lines_; ///< The longer ones.
    bool is_regular_ = false;
    double spacing_ = 0;
    LineLook look_;
};

} // namespace

bool erase_ruling(Image& image, const Cancellation& cancellation) {
    const auto [shorter_side, longer_side] = std::minmax(image.size.width, image.size.height);
    if (shorter_side < min_side_for_ruling || !may_show_paper(image)) return false;
    const int step = (longer_side + max_side_for_ruling - 1) / max_side_for_ruling;
    const Field darkness = darkness_of_thin_marks(downsampled(image, step));
    const Field turned_darkness = transposed_field(darkness);
    cancellation.check();
    LineFamily across(RuledSheet(image, step, false), darkness);
    LineFamily down(RuledSheet(image, step, true), turned_darkness);
    cancellation.check();

    const bool is_across = across.looks_like_ruling();
    if (!is_across && !down.looks_like_ruling()) return false;
    LineFamily& ruling = is_across ? across : down;
    LineFamily& crossing = is_across ? down : across;
    const bool is_squared = crossing.count() > 0 && ruling.look().explains(crossing.look().absorption / 1.5F);
    if (is_squared && std::max(ruling.count(), crossing.count()) <= max_lines_of_board) return false;
    const int ink = ruling.count_ink(is_across ? darkness : turned_darkness, is_squared ? crossing.look() : LineLook{});
    if (ink < darkness.longer_side() / 4) return false;

    ruling.erase_ruling();
    if (is_squared) crossing.erase_ruling();
    crossing.erase_margin_lines(ruling.look());
    ruling.erase_margin_lines(ruling.look());
    return true;
}

} // namespace epi
