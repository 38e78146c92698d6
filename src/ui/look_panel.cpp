#include "ui/panels.hpp"
#include "ui/widgets.hpp"

#include <array>

namespace epi {
namespace {

void draw_layer(Look& look, const Palette& palette, std::size_t layer) {
    constexpr std::array titles{"Source", "Series", "Circles", "Chain", "Arrows",
                                "Trail",  "Glow",   "Fill",    "Tip",   "Spectrum"};
    ImGui::PushID(static_cast<int>(layer));
    if (bool shown = palette.layers[layer]; ImGui::Checkbox(titles.at(layer), &shown))
        look.layers = Layers(palette.layers).flip(layer);
    Ink ink = palette.inks.at(layer);
    ImGui::SameLine(ui::em(7));
    if (ui::colour_button("##colour", ink.colour)) look.colours.at(layer) = ink.colour;
    if (layer != index_of(Layer::fill)) {
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-1);
        if (ui::slider("#width", ink.width, 0.3, 24, "%.1f px", true)) look.widths.at(layer) = ink.width;
    }
    ImGui::PopID();
}

} // namespace

void draw_look_panel(UiState& state) {
    Scene& scene = state.editor.scene;
    Look& look = scene.look;
    ui::heading("Theme");
    if (ui::button("Dark", 0, 2, !is_paper(look))) set_theme(look, Theme::dark);
    if (ui::button("Paper", 1, 2, is_paper(look))) set_theme(look, Theme::paper);
    ui::choice("Style", look.style, {"Ink and arrows", "Plain lines"});
    ui::label("Background");
    if (Colour ground = look.background.value_or(theme_ground(look)); ui::colour_button("##ground", ground))
        look.background = ground;
    if (const auto& model = state.editor.model()) {
        ui::heading("Layers");
        const Palette palette(scene, *model, state.area.size);
        for (std::size_t layer = 0; layer < layer_count; ++layer) draw_layer(look, palette, layer);
    }
    ui::heading("Trail");
    ui::slider("Length", look.trail, 0, 2, "%.2f periods");
    ui::slider("Fade", look.fade, 0, 4, "%.2f");
    ImGui::Checkbox("Show the moves between strokes", &look.show_travel);
    ImGui::Checkbox("Show the jump back to the start", &look.show_jumps);
    ui::choice("At the end", scene.motion.ending, {"Go on", "Loop", "Hide the circles", "Reveal the picture"});
    ui::heading("View");
    if (const auto& model = state.editor.model(); model && model->space)
        ImGui::Checkbox("Go round it", &scene.motion.orbit);
    ImGui::Checkbox("Two chains, for x and y", &look.two_chains);
    ImGui::Checkbox("Unroll the height as a wave", &look.wave);
    ImGui::Checkbox("Inset while zoomed in", &state.inset);
    ImGui::Checkbox("Magnify the tip in a corner", &look.inset);
    ui::label("Caption");
    if (std::string caption = look.caption == "auto" || look.caption == "none" ? "" : look.caption;
        ImGui::InputTextWithHint("##caption", "N = {terms}", &caption))
        look.caption = caption.empty() ? "auto" : caption;
    ui::hint("{terms}, {error}, {zoom} and {time} are filled in.");
    if (bool full = state.window.full_screen(); ImGui::Checkbox("Full screen", &full))
        state.window.toggle_full_screen();
}

} // namespace epi
