// Reads colours as CSS writes them.
#pragma once

#include "base/colour.hpp"

namespace epi {

/// What some colours depend on.
struct ColourContext {
    std::optional<Colour> current; ///< The value of `currentColor`. Without one, that word is not a colour.
    bool is_dark = false;          ///< True if light-dark() gives its second colour.
};

/// Reads any colour of CSS Color Level 4, and also light-dark(), color-mix() and device-cmyk(). A colour outside sRGB
/// is clipped to it, and color-mix() always mixes in sRGB. Other text gives nothing, and so do relative colours,
/// calc(), and functions that are nested more than 8 deep.
std::optional<Colour> parse_css_colour(std::string_view text, const ColourContext& context);

} // namespace epi
