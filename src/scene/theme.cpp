#include "scene/theme.hpp"

namespace epi {

bool is_paper(const Look& look) {
    constexpr double darkest_paper = 0.55;
    if (look.theme != Theme::automatic) return look.theme == Theme::paper;
    return look.background && look.background->alpha > 127 && look.background->luma() > darkest_paper;
}

void set_theme(Look& look, Theme theme) {
    look.theme = theme;
    look.background.reset();
    look.colours = {};
}

Colour theme_background(const Look& look) {
    return Colour::hex(is_paper(look) ? 0xffffff : 0x0b0e16);
}

Colour background_of(const Look& look) {
    return look.background.value_or(theme_background(look));
}

Colour opaque_background(const Look& look) {
    const Colour wanted = background_of(look);
    return mix(theme_background(look), {wanted.red, wanted.green, wanted.blue, 255}, wanted.alpha / 255.0);
}

} // namespace epi
