// What the readers of GPX and TCX share.
#pragma once

#include "curve/stroke.hpp"
#include "formats/xml.hpp"

namespace epi {

/// Reads a number. Some programs write it in their user's locale, with a decimal comma.
std::optional<double> parse_track_number(std::string_view text);

/// Returns the longitude and latitude. Throws an Error at the line of `point` if they are not on the globe.
Point checked_position(Point degrees, const Element& point);

/// Adds the height of the stroke's last point. A point with no height repeats the one before it, and the points before
/// the first height all get that one. Throws Error if the element holds something other than a number.
void add_track_height(const std::optional<Element>& height, Stroke& stroke);

} // namespace epi
