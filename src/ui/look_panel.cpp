// The panel for the theme, the layers, the trail and the view.

#include "scene/theme.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "views/view_types.hpp"

#include <array>

namespace epi {
namespace {

void view_checkbox(const Editor& editor, ViewSetting setting, const char* title, bool& value) {
    const ui::Unavailable unavailable(ui::why_unavailable(editor, setting));
    ImGui::Checkbox(title, &value);
}

void draw_layer(Editor& editor, const Palette& palette, Layer layer) {
    constexpr std::array<const char*, layer_count> titles{"Source", "Series", "Circles", "Chain", "Arrows",
                                                          "Trail",  "Glow",   "Fill",    "Tip",   "Spectrum"};
    Look& look = editor.scene.look;
    const std::size_t index = index_of(layer);
    const ui::Unavailable no_fill(layer == Layer::fill ? ui::why_unavailable(editor, ViewSetting::fill) : std::nullopt);
    ImGui::PushID(static_cast<int>(index));
    bool shown = palette.shows(layer);
    if (ImGui::Checkbox(titles.at(index), &shown)) look.layers = Layers(palette.layers).flip(index);
    ImGui::SameLine(ui::em(7));
    {
        const ui::Unavailable no_halo(layer == Layer::glow ? ui::why_unavailable(editor, ViewSetting::halo)
                                                           : std::nullopt);
        Ink ink = palette[layer];
        if (ui::colour_button("##colour", ink.colour)) look.colours.at(index) = ink.colour;
        if (layer != Layer::fill) {
            ImGui::SameLine();
            ImGui::SetNextItemWidth(-1);
            if (ui::slider("#width", ink.width, 0.3, 24, "%.1f px", true)) look.widths.at(index) = ink.width;
        }
    }
    ImGui::PopID();
}

void draw_theme(Look& look) {
    ui::heading("Theme");
    const bool is_contrast = look.theme == Theme::contrast;
    if (ui::button("Dark", 0, 3, !is_contrast && !is_paper(look))) set_theme(look, Theme::dark);
    if (ui::button("Paper", 1, 3, !is_contrast && is_paper(look))) set_theme(look, Theme::paper);
    if (ui::button("Projector", 2, 3, is_contrast)) set_theme(look, Theme::contrast);
    ui::hint("High contrast: wide, bright lines");
    ui::choice("Style", look.style, {"Ink and arrows", "Plain lines"});
    ui::label("Background");
    Colour background = background_of(look);
    if (ui::colour_button("##background", background)) look.background = background;
}

void draw_trail(Editor& editor) {
    Look& look = editor.scene.look;
    ui::heading("Trail");
    ui::slider("Length", look.trail, 0, 2, "%.2f periods");
    const bool is_dense = editor.model() && editor.model()->dense_line() != nullptr;
    ui::slider("Fade", is_dense ? look.dense_fade : look.fade, 0, 4, "%.2f");
    view_checkbox(editor, ViewSetting::show_travel, "Show the moves between strokes", look.show_travel);
    view_checkbox(editor, ViewSetting::show_jumps, "Show the jump back to the start", look.show_jumps);
}

void draw_view(UiState& state) {
    Editor& editor = state.editor;
    Look& look = editor.scene.look;
    ui::heading("View");
    view_checkbox(editor, ViewSetting::two_chains, "Two chains, for x and y", look.two_chains);
    view_checkbox(editor, ViewSetting::wave, "Unroll the height as a wave", look.wave);
    view_checkbox(editor, ViewSetting::inset, "Inset while zoomed in", state.overview);
    view_checkbox(editor, ViewSetting::inset, "Magnify the tip in a corner", look.inset);
    view_checkbox(editor, ViewSetting::orbit, "Go round it", editor.scene.motion.orbit);
    ui::label("Caption");
    std::string caption = look.caption == "auto" || look.caption == "none" ? "" : look.caption;
    if (ImGui::InputTextWithHint("##caption", "{circles}", &caption)) look.caption = caption.empty() ? "auto" : caption;
    ui::hint("{circles}, {terms}, {error}, {zoom} and {time} are filled in.");
    bool full_screen = state.window.full_screen();
    if (ImGui::Checkbox("Full screen", &full_screen)) state.window.toggle_full_screen();
}

} // namespace

void draw_look_panel(UiState& state) {
    Editor& editor = state.editor;
    draw_theme(editor.scene.look);
    if (editor.model()) {
        ui::heading("Layers");
        const Palette palette(editor.scene, *editor.model(), state.shown.size);
        for (std::size_t layer = 0; layer < layer_count; ++layer)
            draw_layer(editor, palette, static_cast<Layer>(layer));
    }
    draw_trail(editor);
    draw_view(state);
}

} // namespace epi
