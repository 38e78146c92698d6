// Builds a Fourier series from the terms that a table or a JSON file lists.
#pragma once

#include "formats/content.hpp"

#include <cmath>
#include <map>
#include <string>

namespace epi {

/// Groups terms into one chain for each curve's name. Curves and terms keep the order in which they were added.
class TermList {
public:
    /// Throws Error if the frequency is not a whole number or is too large, or if there are too many terms or curves.
    void add(std::string_view curve, double frequency, Point coefficient, Colour colour);
    /// Adds the 3D term a cos(kt) + b sin(kt), where a and b are vectors. `component` is asked for "ax", "ay", "az",
    /// "bx", "by" and "bz". Throws Error if one is missing, and as add() does.
    void add_in_space(std::string_view curve, double frequency,
                      const std::function<std::optional<double>(const char*)>& component);
    [[nodiscard]] bool empty() const { return count_ == 0; }
    /// Returns the series, with the constant term first in each chain. Throws Error if 2D and 3D terms are mixed.
    Content finish();

private:
    Series series_;
    std::map<std::string, std::size_t, std::less<>> curve_indices_;
    std::size_t count_ = 0;
    std::size_t in_space_ = 0; ///< The part of `count_` that add_in_space() added.
};

/// Returns radius * e^(i phase). Unlike std::polar, it allows a negative radius.
inline Point from_polar(double radius, double phase) {
    return radius * Point(std::cos(phase), std::sin(phase));
}

} // namespace epi
