// The time of day and the backdrops that the presets `clock` and `mars` need.
#pragma once

#include "curve/stroke.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace epi {

/// The value of the clock's `time` parameter that stands for the word "now". It lies just below the range of real
/// times.
constexpr double present_time = -1;

/// The hours since local midnight.
double local_hours();
/// Parses "H", "H:MM", "H:MM:SS" or "now", and returns hours.
std::optional<double> parse_hours(std::string_view text);

/// A dial about the origin, with marks and numbers for so many hours.
std::vector<Stroke> clock_face(int hours, double radius);
/// The astronomical symbol of the Earth, a circle with a cross in it.
std::vector<Stroke> earth_symbol(double radius);

} // namespace epi
