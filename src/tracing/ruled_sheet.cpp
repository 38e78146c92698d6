// A line is erased one column at a time. The brighter of the pixels just above and just below it is taken as the
// paper. So where a stroke crosses the line, the stroke's colour is filled in, however pale it is.

#include "tracing/ruled_sheet.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <cstring>

namespace epi {

glm::vec3 absorption_of(glm::vec3 colour, glm::vec3 paper) {
    constexpr float min_paper = 0.1F;
    return (paper - colour) / glm::max(paper, min_paper);
}

bool LineLook::explains(glm::vec3 pixel_absorption) const {
    constexpr float noise = 0.1F;
    constexpr float max_relative_strength = 1.2F;
    constexpr float max_relative_tint = 0.3F;
    const float strength = std::max(glm::length(absorption), 1e-3F);
    const float along = glm::dot(pixel_absorption, absorption) / strength;
    const float tint = glm::distance(pixel_absorption, absorption * (along / strength));
    return along > -2 * noise && along < max_relative_strength * strength + noise &&
           tint < max_relative_tint * strength + noise;
}

std::uint8_t* RuledSheet::bytes_at(int column, int row) const {
    row = std::clamp(row, 0, rows() - 1);
    const auto [x, y] = transposed_ ? GridPoint{row, column} : GridPoint{column, row};
    return &image_->bytes[4 * (static_cast<std::size_t>(y) * image_->size.width + x)];
}

glm::vec3 RuledSheet::pixel_colour(int column, int row) const {
    const std::uint8_t* rgba = bytes_at(column, row);
    return glm::vec3(rgba[0], rgba[1], rgba[2]) / 255.0F;
}

std::optional<glm::vec3> RuledSheet::colour_at(Point position) const {
    const auto [column, row] = nearest_grid_point({enlarged(position.real()), enlarged(position.imag())});
    if (column < 0 || row < 0 || column >= columns() || row >= rows()) return std::nullopt;
    return pixel_colour(column, row);
}

double RuledSheet::row_of(const LongLine& line, int column) const {
    return enlarged(line.y_at((column + 0.5) / step_ - 0.5));
}

int RuledSheet::brighter_row(int column, int one, int other) const {
    return glm::length(pixel_colour(column, one)) > glm::length(pixel_colour(column, other)) ? one : other;
}

LineLook RuledSheet::cross_section(int column, int row, int reach) const {
    const glm::vec3 paper = pixel_colour(column, brighter_row(column, row - reach, row + reach));
    const auto darkness = [&](int at) {
        return glm::dot(absorption_of(pixel_colour(column, at), paper), glm::vec3(1));
    };
    int darkest = row;
    for (int at = row - step_ - 1; at <= row + step_ + 1; ++at)
        if (darkness(at) > darkness(darkest)) darkest = at;
    LineLook look{.absorption = absorption_of(pixel_colour(column, darkest), paper), .width = 1};
    for (const int direction : {-1, 1})
        for (int distance = 1; distance < reach; ++distance) {
            if (3 * darkness(darkest + direction * distance) <= darkness(darkest)) break;
            ++look.width;
        }
    return look;
}

LineLook RuledSheet::measure(const LongLine& line, double from_x, double to_x, double reach) const {
    constexpr int samples = 60;
    std::vector<LineLook> sections;
    for (int i = 0; i < samples; ++i) {
        const double x = std::lerp(from_x, to_x, (i + 0.5) / samples);
        if (!colour_at({x, line.y_at(x)})) continue;
        const int column = static_cast<int>(std::lround(enlarged(x)));
        const int row = static_cast<int>(std::lround(row_of(line, column)));
        sections.push_back(cross_section(column, row, static_cast<int>(reach * step_)));
    }
    if (sections.empty()) return {};
    // A thin line is darkest where it falls on one row of pixels. Anything much darker than usual is ink.
    constexpr float max_variation = 1.9F;
    const auto strength = [](const LineLook& look) { return glm::length(look.absorption); };
    std::ranges::sort(sections, {}, strength);
    const float limit = max_variation * strength(sections[sections.size() * 2 / 5]);
    std::erase_if(sections, [&](const LineLook& look) { return strength(look) > limit; });
    const std::span darker = std::span(sections).subspan(sections.size() * 2 / 3);
    LineLook usual;
    for (const LineLook& look : darker) usual.absorption += look.absorption / static_cast<float>(darker.size());
    std::ranges::sort(sections, {}, &LineLook::width);
    usual.width = sections[sections.size() / 2].width;
    return usual;
}

void RuledSheet::erase(const LongLine& line, const LineLook& look, double reach) {
    // The margin covers the line's blurred edges, and the error in its position.
    const double half_band = std::min(look.width / 2 + 1 + 0.8 * step_, reach * step_);
    for (int column = 0; column < columns(); ++column) {
        const double middle = row_of(line, column);
        if (middle < -half_band || middle > rows() + half_band) continue;
        const int above = static_cast<int>(std::floor(middle - half_band));
        const int below = static_cast<int>(std::ceil(middle + half_band));
        const int paper_row = brighter_row(column, above, below);
        const glm::vec3 paper = pixel_colour(column, paper_row);
        for (int row = std::max(0, above + 1); row < std::min(rows(), below); ++row)
            if (look.explains(absorption_of(pixel_colour(column, row), paper)))
                std::memmove(bytes_at(column, row), bytes_at(column, paper_row), 3);
    }
}

} // namespace epi
