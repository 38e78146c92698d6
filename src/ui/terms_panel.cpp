#include "ui/terms_panel.hpp"
#include "base/limits.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <random>
#include <utility>

namespace epi {
namespace {

bool is_edited(const Editor& editor) {
    return editor.scene.analysis.source.kind == Source::Kind::edited;
}

bool drag(const char* id, double& value, double speed, double low, double high, const char* format) {
    ImGui::TableNextColumn();
    ImGui::SetNextItemWidth(-1);
    return ImGui::DragScalar(id, ImGuiDataType_Double, &value, static_cast<float>(speed), &low, &high, format,
                             ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
}

/// ImGui scrolls by float pixels, which cannot tell a million rows apart. This counts rows instead.
void scroll(std::size_t& first, std::size_t rows, std::size_t visible, float height) {
    const auto most = static_cast<std::int64_t>(rows - std::min(rows, visible));
    auto from_end = most - static_cast<std::int64_t>(first);
    if (ImGui::IsWindowHovered()) from_end += std::lround(3 * ImGui::GetIO().MouseWheel);
    const std::int64_t least = 0;
    ImGui::SameLine();
    if (most > 0)
        ImGui::VSliderScalar("##rows", {ui::em(0.75F), height}, ImGuiDataType_S64, &from_end, &least, &most, "");
    first = static_cast<std::size_t>(most - std::clamp(from_end, least, most));
}

} // namespace

void TermsPanel::change(UiState& state, bool again, const std::function<Source(const Source&)>& edit) const {
    Editor& editor = state.editor;
    const bool converting = !is_edited(editor);
    if (converting) editor.edit_terms(state.view);
    if (!is_edited(editor) || std::cmp_greater_equal(curve_, editor.scene.analysis.source.made->series.curves.size()))
        return;
    editor.attempt([&] { editor.edit(edit(editor.scene.analysis.source), state.view, again || converting); });
}

void TermsPanel::draw_actions(UiState& state) const {
    Editor& editor = state.editor;
    const auto add = [&](std::optional<std::uint32_t> seed) {
        change(state, false,
               [&](const Source& terms) { return with_new_term(terms, static_cast<std::size_t>(curve_), seed); });
        editor.scene.terms = automatic_count;
    };
    if (ui::button("Add", 0, 3)) add(std::nullopt);
    if (ui::button("Add random", 1, 3)) add(std::random_device()());
    if (ui::button("Start afresh", 2, 3)) {
        editor.show(editable_terms({{{{Term{}, {1, {}, 1}}}}}));
        editor.scene.camera = {.centre = Point(), .span = 5};
    }
    if (ui::button("Undo", 0, 4, false, editor.history().can_undo())) editor.undo();
    if (ui::button("Redo", 1, 4, false, editor.history().can_redo())) editor.redo();
    if (ui::button("Import", 2, 4)) state.ask_open();
    if (ui::button("Export", 3, 4))
        state.dialog.ask("Export the terms as .csv, .json or .tex", "terms.csv", [&state](const Path& path) {
            state.with_shot([&](const Shot& shot) { state.editor.exports.terms(path, shot); });
        });
}

void TermsPanel::draw_row(UiState& state, std::size_t index, const Term& term, double unit) {

    double radius = std::abs(term.coefficient);
    double phase = std::arg(term.coefficient) * 180 / pi;
    Colour colour = term.colour.visible() ? term.colour : state.chain.circles.colour.faded(255);
    ImGui::BeginDisabled(index == 0);
    int frequency = term.frequency;
    ImGui::TableNextColumn();
    ImGui::SetNextItemWidth(-1);
    const bool changed = ImGui::DragInt("##frequency", &frequency, 0.05F, -INT32_MAX / 2, INT32_MAX / 2, "%d",
                                        ImGuiSliderFlags_AlwaysClamp);
    ImGui::EndDisabled();
    const ImVec2 corner = ImGui::GetItemRectMin();
    const bool resized = drag("##radius", radius, std::max(radius, 0.02 * unit) / 100, 0, limits::coordinate, "%.4g");
    const bool turned = drag("##phase", phase, 1, -360, 360, "%.1f°");
    ImGui::TableNextColumn();
    const bool coloured = ui::colour_button("##colour", colour);
    ImGui::TableNextColumn();
    const auto curve = static_cast<std::size_t>(curve_);
    if (index > 0 && ImGui::Button("×", {ImGui::GetFrameHeight(), 0}))
        change(state, false, [&](const Source& terms) { return without_term(terms, curve, index); });
    if (curve == 0 &&
        ImGui::IsMouseHoveringRect(corner, {corner.x + ui::em(18), corner.y + ImGui::GetFrameHeight()}, false))
        state.highlighted = index;
    if (!changed && !resized && !turned && !coloured) return;
    const Term edited{frequency, coloured ? colour : term.colour,
                      resized || turned ? std::polar(radius, phase * pi / 180) : term.coefficient};
    change(state, std::exchange(dragging_, true),
           [&](const Source& terms) { return with_term(terms, curve, index, edited); });
}

void TermsPanel::draw(UiState& state) {
    ui::heading("Terms");
    draw_actions(state);
    if (!ImGui::IsAnyItemActive()) dragging_ = false;
    // These keep the terms alive while a row replaces the source.
    const auto own = is_edited(state.editor) ? state.editor.scene.analysis.source.made : nullptr;
    const ChainDraw shown = state.chain;
    if (!own && !shown.series) return;
    const Series& series = own ? own->series : *shown.series;
    if (series.curves.size() > 1) {
        ui::label("Curve");
        ImGui::InputInt("##curve", &curve_);
    }
    curve_ = std::clamp(curve_, 0, static_cast<int>(series.curves.size()) - 1);
    const auto curve = static_cast<std::size_t>(curve_);
    const BlendedTerms terms = own ? BlendedTerms{series.curves[curve].terms} : shown.terms_of(curve);
    ui::note("Drag a value, or click it to type.");

    const float height = ImGui::GetContentRegionAvail().y;
    const auto visible = static_cast<std::size_t>(
        std::max(1.0F, (height - ui::em(1.4F)) / (ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().CellPadding.y)));
    if (!ImGui::BeginTable("terms", 5, 0, {-ui::em(1.2F), 0})) return;
    for (const char* name : {"Frequency", "Radius", "Phase"})
        ImGui::TableSetupColumn(name, ImGuiTableColumnFlags_WidthStretch);
    for (const char* name : {"##colour", "##remove"})
        ImGui::TableSetupColumn(name, ImGuiTableColumnFlags_WidthFixed, ImGui::GetFrameHeight());
    ImGui::TableHeadersRow();
    for (std::size_t index = first_row_; index < std::min(terms.terms.size(), first_row_ + visible); ++index) {
        ImGui::PushID(static_cast<int>(index));
        draw_row(state, index, terms[index], state.view.size.height / state.view.scale);
        ImGui::PopID();
    }
    ImGui::EndTable();
    scroll(first_row_, terms.terms.size(), visible, height - 2);
}

} // namespace epi
