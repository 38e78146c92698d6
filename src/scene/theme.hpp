// The themes' backgrounds, and how a look chooses between them.
#pragma once

#include "scene/scene.hpp"

namespace epi {

/// True for the paper theme. The automatic and the high-contrast theme count as paper if the background is light and
/// mostly opaque.
bool is_paper(const Look& look);

/// Switches the theme, and drops the colours that were chosen to suit the earlier one.
void set_theme(Look& look, Theme theme);

/// The opaque background of the look's theme, whatever the look's own background is.
Colour theme_background(const Look& look);

/// The look's own background, or else its theme's.
Colour background_of(const Look& look);

/// That background laid over the theme's, for outputs that cannot be transparent.
Colour opaque_background(const Look& look);

} // namespace epi
