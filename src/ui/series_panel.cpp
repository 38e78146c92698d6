#include "ui/series_panel.hpp"
#include "base/text.hpp"
#include "ui/widgets.hpp"

#include <optional>

namespace epi {

void SeriesPanel::draw_error(UiState& state) {
    const auto model = state.editor.model();
    if (!model) return;
    const Smoothing smoothing = state.editor.scene.smoothing;
    const std::tuple key(Identity(model), state.chain.count, smoothing);
    Deadline now(std::chrono::milliseconds(0));
    const auto error =
        error_.get(key, now, [model, key](const CutError* /*previous*/, const Cancellation& cancellation) {
            return cut_error((model->space ? model->space->axes : model->series)->curves, std::get<1>(key),
                             std::get<2>(key), cancellation);
        });
    state.unsettled = state.unsettled || now.missed();
    ui::figure("Terms", fmt::format("{} of {}", grouped(state.chain.count), grouped(model->series->longest())));
    const auto in_pixels = [&](double CutError::* part) {
        return error ? fmt::format("{:.3g} px", (*error).*part * state.view.scale) : "…";
    };
    ui::figure("RMS error", in_pixels(&CutError::rms));
    ui::figure("Greatest error", in_pixels(&CutError::greatest));
}

void SeriesPanel::draw_second(UiState& state) {
    Scene& scene = state.editor.scene;
    CurveSettings& analysis = scene.analysis;
    ui::heading("A second curve");
    if (ui::choice("Combine", analysis.combination, {"No", "Convolve with", "Morph to", "Add"}) &&
        analysis.other.kind == Source::Kind::none)
        analysis.other = {Source::Kind::preset, "heart"};
    if (analysis.combination == Combination::none) return;
    ui::label("Curve");
    if (ImGui::BeginCombo("##other", analysis.other.label().c_str(), ImGuiComboFlags_HeightLarge)) {
        if (ImGui::Selectable("A file…"))
            state.dialog.ask("Open the second curve", "", [&editor = state.editor](const Path& path) {
                editor.open_second(path, editor.scene.analysis.combination);
            });
        for (const Preset& preset : presets_)
            if (ImGui::Selectable(preset.name.c_str())) analysis.other = {Source::Kind::preset, preset.name};
        ImGui::EndCombo();
    }
    if (double weight = analysis.weights.imag();
        analysis.combination == Combination::add && ui::slider("Weight", weight, -10, 10, "%.2f"))
        analysis.weights.imag(weight);
    if (analysis.combination != Combination::morph) return;
    double blend = state.editor.shot().moment.blend;
    if (ui::slider("Blend", blend, 0, 1, "%.2f")) scene.motion.blend = blend;
    if (bool moving = !scene.motion.blend; ImGui::Checkbox("There and back", &moving))
        scene.motion.blend = moving ? std::nullopt : std::optional(blend);
}

void SeriesPanel::draw(UiState& state) {
    Scene& scene = state.editor.scene;
    CurveSettings& analysis = scene.analysis;
    ui::heading("Accuracy");
    draw_error(state);
    if (ui::button("Enough to look exact", 0, 1, scene.terms == automatic_count)) scene.terms = automatic_count;
    ui::heading("Series");
    ui::choice("Order", analysis.order, {"Automatic", "Largest first", "By frequency"});
    ui::choice("Frequencies", analysis.frequencies, {"Signed", "Positive"});
    ui::choice("Smoothing", scene.smoothing, {"None", "Fejér", "Lanczos"});
    ui::choice("Method", analysis.method, {"FFT", "Direct DFT", "Simpson's rule"});
    ui::choice("Open ends", analysis.closure, {"Automatic", "Lift the pen", "Straight line", "Retrace", "Jump"});
    if (bool own = analysis.samples == whole_count; ImGui::Checkbox("Through the input's own points", &own))
        analysis.samples = own ? whole_count : automatic_count;
    ImGui::Checkbox("One chain for each stroke", &analysis.split);
    if (analysis.split) ui::setting(state.editor, "N for each", "terms");
    ui::setting(state.editor, "Tolerance, px", "tolerance");
    if (const auto& model = state.editor.model()) {
        if (model->space) ImGui::Checkbox("The quaternion series", &analysis.quaternion);
        Layers layers = Palette(scene, *model, state.area.size).layers;
        if (bool shown = layers[index_of(Layer::spectrum)]; ImGui::Checkbox("Show the spectrum", &shown))
            scene.look.layers = layers.flip(index_of(Layer::spectrum));
    }
    draw_second(state);
}

} // namespace epi
