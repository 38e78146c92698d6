#include "ui/series_panel.hpp"

#include "analysis/model_error.hpp"
#include "base/text.hpp"
#include "ui/widgets.hpp"
#include "views/palette.hpp"

#include <array>

namespace epi {
namespace {

void draw_blend(Editor& editor) {
    std::optional<double>& held = editor.scene.motion.blend;
    double blend = editor.snapshot().moment.blend;
    if (ui::slider("Blend", blend, 0, 1, "%.2f")) held = blend;
    bool moving = !held;
    if (ImGui::Checkbox("There and back", &moving)) held = moving ? std::nullopt : std::optional(blend);
}

} // namespace

void SeriesPanel::draw_error(UiState& state) {
    const Snapshot snapshot = state.editor.snapshot();
    if (!snapshot.model) return;
    const Truncation truncation = snapshot.truncation();
    const auto measure = [model = snapshot.model, truncation](const TruncationError* /*previous*/,
                                                              const Cancellation& cancellation) {
        return truncation_error(*model, truncation, cancellation);
    };
    Deadline now(std::chrono::milliseconds(0));
    const auto error = error_.get({Identity(snapshot.model), truncation}, now, measure);
    state.unsettled = state.unsettled || now.missed();
    const auto in_pixels = [&](double TruncationError::* part) {
        return error ? fmt::format("{:.3g} px", (*error).*part * state.shown.view.scale) : "…";
    };
    // The constant term has no circle.
    ui::figure("Circles",
               fmt::format("{} of {}", grouped(truncation.terms - 1), grouped(snapshot.model->longest_chain() - 1)));
    ui::figure("RMS error", in_pixels(&TruncationError::rms));
    ui::figure("Greatest error", in_pixels(&TruncationError::greatest));
}

void SeriesPanel::draw_second(UiState& state) {
    // After the first, these are in the order of the Combination's enumerators.
    constexpr std::array choices{"No", "Convolve with", "Morph to", "Add"};
    CurveSettings& curve = state.editor.scene.curve;
    std::optional<SecondCurve>& second = curve.second;
    ui::heading("A second curve");
    if (second) last_second_ = second->source;
    int choice = second ? 1 + static_cast<int>(second->combination) : 0;
    if (ui::choice("Combine", choice, choices)) {
        second.reset();
        if (choice > 0)
            second = SecondCurve{.combination = static_cast<Combination>(choice - 1), .source = last_second_};
    }
    if (!second) return;

    ui::label("Curve");
    if (ImGui::BeginCombo("##second", source_label(second->source).c_str(), ImGuiComboFlags_HeightLarge)) {
        if (ImGui::Selectable("A file…"))
            state.dialog.ask("Open the second curve", "",
                             [&editor = state.editor, combination = second->combination](const Path& path) {
                                 editor.open_second(path, combination);
                             });
        for (const PresetGroup& group : presets_) {
            ui::heading(group.title.c_str());
            for (const Preset& preset : group.presets)
                if (ImGui::Selectable(preset.name.c_str())) second->source = PresetSource{preset.name};
        }
        ImGui::EndCombo();
    }
    if (curve.combines_by(Combination::add)) ui::slider("Weight", curve.weights.second, -10, 10, "%.2f");
    if (curve.combines_by(Combination::morph)) draw_blend(state.editor);
}

void SeriesPanel::draw(UiState& state) {
    Scene& scene = state.editor.scene;
    CurveSettings& curve = scene.curve;
    ui::heading("Accuracy");
    draw_error(state);
    if (ui::button("Enough to look exact", 0, 1, scene.terms.is_automatic())) scene.terms = Count();

    ui::heading("Series");
    ui::choice("Order", curve.order, {"Automatic", "Largest first", "By frequency"});
    ui::choice("Frequencies", curve.frequencies, {"Signed", "Positive"});
    ui::choice("Smoothing", scene.smoothing, {"None", "Fejér", "Lanczos"});
    ui::choice("Method", curve.method, {"FFT", "Direct DFT", "Simpson's rule"});
    ui::choice("Open ends", curve.closure, {"Automatic", "Lift the pen", "Straight line", "Retrace", "Jump"});
    bool uses_input_points = curve.samples.is_all();
    if (ImGui::Checkbox("Through the input's own points", &uses_input_points))
        curve.samples = uses_input_points ? Count::all() : Count();
    ImGui::Checkbox("One chain for each stroke", &curve.split);
    if (curve.split) ui::setting(state.editor, "N for each", "terms");
    ui::setting(state.editor, "Tolerance, px", "tolerance");
    if (const auto& model = state.editor.model()) {
        if (model->space() != nullptr) ImGui::Checkbox("The quaternion series", &curve.quaternion);
        Layers layers = Palette(scene, *model, state.shown.size).layers;
        bool shows_spectrum = layers[index_of(Layer::spectrum)];
        if (ImGui::Checkbox("Show the spectrum", &shows_spectrum))
            scene.look.layers = layers.flip(index_of(Layer::spectrum));
    }
    draw_second(state);
}

} // namespace epi
