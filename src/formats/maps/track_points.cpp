#include "formats/maps/track_points.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/maps/projection.hpp"

#include <algorithm>

namespace epi {

std::optional<double> parse_track_number(std::string_view text) {
    std::string plain(text);
    std::ranges::replace(plain, ',', '.');
    return parse_number(plain);
}

Point checked_position(Point degrees, const Element& point) {
    if (!is_on_globe(degrees))
        throw error_at(point.line(), "latitude {}, longitude {} is not on the globe", degrees.imag(), degrees.real());
    return degrees;
}

void add_track_height(const std::optional<Element>& height, Stroke& stroke) {
    std::vector<double>& heights = stroke.heights;
    const std::string text = height ? height->text() : "";
    if (!trim(text).empty()) {
        const auto metres = parse_track_number(text);
        if (!metres) throw error_at(height->line(), "'{}' is not a height", excerpt(trim(text)));
        heights.resize(stroke.points.size(), *metres);
    }
    if (!heights.empty()) heights.resize(stroke.points.size(), heights.back());
}

} // namespace epi
