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

void TermsPanel::change(UiState& state, Step step, const std::function<Source(const Source&)>& edit) const {
    Editor& editor = state.editor;
    if (edited_terms_of(editor.scene.curve.source) == nullptr) {
        editor.edit_terms(state.shown.view);
        step = Step::continues;
    }
    const Series* const terms = edited_terms_of(editor.scene.curve.source);
    if (terms == nullptr || std::cmp_greater_equal(chain_, terms->curves.size())) return;
    editor.attempt([&] { editor.edit(edit(editor.scene.curve.source), state.shown.view, step); });
}

void TermsPanel::draw_actions(UiState& state) const {
    Editor& editor = state.editor;
    const auto add = [&](std::optional<std::uint32_t> seed) {
        change(state, Step::begins,
               [&](const Source& terms) { return with_new_term(terms, static_cast<std::size_t>(chain_), seed); });
        editor.scene.terms = Count();
    };
    if (ui::button("Add", 0, 3)) add(std::nullopt);
    if (ui::button("Add random", 1, 3)) add(std::random_device()());
    if (ui::button("Start afresh", 2, 3)) {
        editor.show(editable_terms({{Chain{.terms = {Term{}, {.frequency = 1, .coefficient = 1}}}}}));
        editor.scene.camera = {.centre = Point(), .span = 5};
    }
    if (ui::button("Undo", 0, 4, false, editor.history().can_undo())) editor.undo();
    if (ui::button("Redo", 1, 4, false, editor.history().can_redo())) editor.redo();
    if (ui::button("Import", 2, 4)) state.ask_open();
    if (ui::button("Export", 3, 4))
        state.ask_export(OutputKind::terms, "Export the terms as " + listed_extensions(OutputKind::terms), "terms.csv");
}

void TermsPanel::draw_row(UiState& state, std::size_t index, const Term& term, double view_height) {

    double radius = std::abs(term.coefficient);
    double phase = std::arg(term.coefficient) * 180 / pi;
    Colour colour = term.colour.visible() ? term.colour : state.circles.style.circles.colour.faded(255);
    ImGui::BeginDisabled(index == 0);
    int frequency = term.frequency;
    ImGui::TableNextColumn();
    ImGui::SetNextItemWidth(-1);
    const bool changed = ImGui::DragInt("##frequency", &frequency, 0.05F, -INT32_MAX / 2, INT32_MAX / 2, "%d",
                                        ImGuiSliderFlags_AlwaysClamp);
    ImGui::EndDisabled();
    const ImVec2 corner = ImGui::GetItemRectMin();
    const bool resized =
        drag("##radius", radius, std::max(radius, 0.02 * view_height) / 100, 0, limits::coordinate, "%.4g");
    const bool turned = drag("##phase", phase, 1, -360, 360, "%.1f°");
    ImGui::TableNextColumn();
    const bool coloured = ui::colour_button("##colour", colour);
    ImGui::TableNextColumn();
    const auto chain = static_cast<std::size_t>(chain_);
    if (index > 0 && ImGui::Button("×", {ImGui::GetFrameHeight(), 0}))
        change(state, Step::begins, [&](const Source& terms) { return without_term(terms, chain, index); });
    if (chain == 0 && index > 0 &&
        ImGui::IsMouseHoveringRect(corner, {corner.x + ui::em(18), corner.y + ImGui::GetFrameHeight()}, false))
        state.highlighted_term = index;
    if (!changed && !resized && !turned && !coloured) return;
    const Term edited{.frequency = frequency,
                      .colour = coloured ? colour : term.colour,
                      .coefficient = resized || turned ? std::polar(radius, phase * pi / 180) : term.coefficient};
    change(state, dragging_ ? Step::continues : Step::begins,
           [&](const Source& terms) { return with_term(terms, chain, index, edited); });
    dragging_ = true;
}

void TermsPanel::draw(UiState& state) {
    ui::heading("Terms");
    draw_actions(state);
    if (!ImGui::IsAnyItemActive()) dragging_ = false;
    // These keep the terms alive while a row replaces the source.
    const Source source = state.editor.scene.curve.source;
    const ChainDraw shown = state.circles;
    // The user's own terms are listed as they are now, even while their model is being built.
    const Series* const edited = edited_terms_of(source);
    if (edited == nullptr && !shown.series) return;
    const Series& series = edited != nullptr ? *edited : *shown.series;
    if (series.curves.size() > 1) {
        ui::label("Curve");
        ImGui::InputInt("##curve", &chain_);
    }
    chain_ = std::clamp(chain_, 0, static_cast<int>(series.curves.size()) - 1);
    const auto chain = static_cast<std::size_t>(chain_);
    const BlendedTerms terms = edited != nullptr ? BlendedTerms{series.curves[chain].terms} : shown.terms_of(chain);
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
        draw_row(state, index, terms[index], state.shown.view.size.height / state.shown.view.scale);
        ImGui::PopID();
    }
    ImGui::EndTable();
    scroll(first_row_, terms.terms.size(), visible, height - 2);
}

} // namespace epi
