#pragma once

#include "formats/content.hpp"

#include <cmath>
#include <map>
#include <string>

namespace epi {

/// Gathers the terms of a file into chains, in the file's order.
class TermList {
public:
    /// Throws for a frequency that is not whole, and beyond the limits.
    void add(std::string_view curve, double frequency, Point coefficient, Colour colour);
    /// A term in space is a cos + b sin. `part` gives each of "ax", "ay", "az", "bx", "by" and "bz".
    void add_in_space(std::string_view curve, double frequency,
                      const std::function<std::optional<double>(const char*)>& part);
    [[nodiscard]] bool empty() const { return count_ == 0; }
    Content finish();

private:
    Series series_;
    std::map<std::string, std::size_t, std::less<>> curves_;
    std::size_t count_ = 0;
    std::size_t in_space_ = 0; ///< of that count
};

/// Unlike std::polar, this allows a negative radius.
inline Point from_polar(double radius, double phase) {
    return radius * Point(std::cos(phase), std::sin(phase));
}

} // namespace epi
