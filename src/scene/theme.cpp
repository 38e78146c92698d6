#include "scene/theme.hpp"

namespace epi {

bool is_paper(const Look& look) {
    constexpr double darkest_paper = 0.55;
    if (look.theme == Theme::dark || look.theme == Theme::paper) return look.theme == Theme::paper;
    return look.background && look.background->alpha > 127 && look.background->luma() > darkest_paper;
}

void set_theme(Look& look, Theme theme) {
    look.theme = theme;
    look.background.reset();
    look.colours = {};
}

Colour theme_background(const Look& look) {
    if (is_paper(look)) return Colour::hex(0xffffff);
    return Colour::hex(look.theme == Theme::contrast ? 0x000000 : 0x0b0e16);
}

Colour background_of(const Look& look) {
    return look.background.value_or(theme_background(look));
}

Colour opaque_background(const Look& look) {
    const Colour wanted = background_of(look);
    return mix(theme_background(look), {wanted.red, wanted.green, wanted.blue, 255}, wanted.alpha / 255.0);
}

} // namespace epi
