#pragma once

#include "curve/stroke.hpp"
#include "series/operations.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace epi {

/// Since local midnight.
double local_hours();
/// From "H", "H:MM" or "H:MM:SS"; -1 for "now".
std::optional<double> parse_hours(std::string_view text);

std::vector<Stroke> clock_face(int hours, double radius);
/// The astronomers' crossed circle.
std::vector<Stroke> earth_symbol(double radius);

} // namespace epi
