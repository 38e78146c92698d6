#include "ui/performance_panel.hpp"

#include "base/text.hpp"
#include "measuring/switches.hpp"
#include "render/work_views.hpp"
#include "ui/meter_plots.hpp"
#include "ui/widgets.hpp"

#include <array>
#include <vector>

namespace epi {
namespace {

/// A label and a list of values, in half of the panel's width.
void draw_switch_choice(const Switch& each, EngineOptions& options) {
    const float start = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(each.name.c_str());
    ImGui::SameLine(0, 0);
    ImGui::SetCursorPosX(start + ui::em(4.6F));
    ImGui::SetNextItemWidth(-1);
    if (!ImGui::BeginCombo(("##" + each.name).c_str(), each.value(options).c_str(), ImGuiComboFlags_NoArrowButton))
        return;
    for (std::size_t index = 0; index < each.values.size(); ++index)
        if (ImGui::Selectable(each.values[index].c_str(), index == each.index(options))) each.set_index(options, index);
    ImGui::EndCombo();
}

void draw_switch(const Switch& each, Meters& meters) {
    const bool has_no_effect = each.tunes_shaders && meters.resolved.chain != Placement::device;
    const ui::Unavailable unavailable(
        has_no_effect ? std::optional<std::string>("It tunes the chain's shaders, so set chain to device")
                      : std::nullopt);
    if (each.takes_value()) {
        draw_switch_choice(each, meters.wanted);
    } else {
        bool is_on = each.index(meters.wanted) == 1;
        if (ImGui::Checkbox(each.name.c_str(), &is_on)) each.set_index(meters.wanted, is_on ? 1 : 0);
    }
    ui::hint(fmt::format("--{}: {}", each.name, each.help).c_str());
}

void draw_switches(UiState& state) {
    if (!ImGui::BeginTable("switches", 2, ImGuiTableFlags_SizingStretchSame)) return;
    for (const Switch& each : all_switches()) {
        ImGui::TableNextColumn();
        draw_switch(each, state.meters);
    }
    ImGui::TableNextColumn();
    ImGui::Checkbox("vsync", &state.vsync);
    ui::hint("Wait for the display. Turn it off to see how fast frames can be.");
    ImGui::EndTable();
}

void draw_result_buttons(UiState& state) {
    constexpr int columns = 4;
    Meters& meters = state.meters;
    const bool has_figures = !meters.reading().parts.empty();
    if (ui::button("Pin", 0, columns, meters.baseline().has_value(), has_figures)) meters.pin();
    ui::hint("Keep these figures as the baseline, and then change something");
    if (ui::button("Unpin", 1, columns, false, meters.baseline().has_value())) meters.unpin();
    if (ui::button("Copy", 2, columns, false, has_figures)) {
        ImGui::SetClipboardText(as_markdown(meters.findings()).c_str());
        state.editor.notice.say("Copied the figures as Markdown");
    }
    // The figures are taken now, since the dialog changes what a frame costs.
    if (ui::button("Save", 3, columns, false, has_figures))
        state.dialog.ask("Save the figures: .json for 'bench --compare', or .md", "meters.json",
                         [&editor = state.editor, findings = meters.findings()](const Path& path) {
                             editor.attempt([&] {
                                 save_findings(findings, path);
                                 editor.notice.say("Saved " + path.string());
                             });
                         });
}

/// Writes into the next cell of a table, at its right edge.
void draw_number_cell(const std::string& text, const ImVec4& colour) {
    ImGui::TableNextColumn();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x -
                         ImGui::CalcTextSize(text.c_str()).x);
    ImGui::TextColored(colour, "%s", text.c_str());
}

std::string milliseconds_text(double value) {
    return fmt::format("{:.{}f}", value, std::abs(value) < 100 ? 2 : 0);
}

void draw_change_cell(const TimeChange& change) {
    const double difference = change.difference();
    const ImVec4 verdict = ui::to_imgui(Colour::hex(difference < 0 ? 0x35a866 : 0xf0605a));
    draw_number_cell((difference < 0 ? "" : "+") + milliseconds_text(difference),
                     change.is_clear() ? verdict : ImGui::GetStyleColorVec4(ImGuiCol_TextDisabled));
    const double before = change.before.value_or(Percentiles{}).p50;
    if (before <= 0) return;
    ui::hint(fmt::format("{:+.0f}% from {} ms{}", 100 * difference / before, milliseconds_text(before),
                         change.is_clear() ? "" : ", which is within the noise")
                 .c_str());
}

void draw_stage_row(const TimeChange& change, bool has_baseline) {
    const bool is_layer = is_draw_layer(change.name);
    const ImVec4 colour = ImGui::GetStyleColorVec4(is_layer ? ImGuiCol_TextDisabled : ImGuiCol_Text);
    const std::string name = is_layer ? "   " + change.name.substr(change.name.find('/') + 1) : change.name;
    ImGui::TableNextColumn();
    ImGui::TextColored(colour, "%s", name.c_str());
    for (const auto field : {&Percentiles::p50, &Percentiles::p95, &Percentiles::p99})
        draw_number_cell(change.now ? milliseconds_text((*change.now).*field) : "-", colour);
    if (has_baseline) draw_change_cell(change);
}

void draw_stages_page(const Meters& meters) {
    const Reading& now = meters.reading();
    const std::optional<Reading>& baseline = meters.baseline();
    if (now.parts.empty()) {
        ui::note("Measuring...");
        return;
    }
    if (!ImGui::BeginTable("stages", baseline ? 5 : 4, ImGuiTableFlags_SizingStretchSame | ImGuiTableFlags_RowBg))
        return;
    const ImVec4 accent = ImGui::GetStyleColorVec4(ImGuiCol_CheckMark);
    ImGui::TableSetupColumn("name", ImGuiTableColumnFlags_WidthFixed, ui::em(4.6F));
    for (const char* column : {"p50", "p95", "p99"}) ImGui::TableSetupColumn(column);
    if (baseline) ImGui::TableSetupColumn("change", ImGuiTableColumnFlags_WidthFixed, ui::em(3.6F));
    ImGui::TableNextColumn();
    ImGui::TextColored(accent, "ms");
    for (const char* heading : {"p50", "p95", "p99"}) draw_number_cell(heading, accent);
    if (baseline) draw_number_cell("change", accent);
    for (const TimeChange& change : changes_between(baseline ? baseline->parts : now.parts, now.parts))
        draw_stage_row(change, baseline.has_value());
    ImGui::EndTable();

    ui::note(fmt::format("The last {} frames.", now.frames));
    if (!baseline) return;
    ui::note(fmt::format("Baseline: {}. A grey change is within the noise.", baseline->conditions.switches_text()));
    const std::string view = baseline->conditions.view_text();
    if (view != now.conditions.view_text()) ui::note(fmt::format("It showed another view: {}.", view));
}

void draw_sweep_page(UiState& state) {
    Meters& meters = state.meters;
    if (meters.is_sweeping()) {
        if (ui::button(fmt::format("Stop at N = {}###sweep", grouped(state.circles.count)).c_str(), 0, 1, true))
            meters.stop_sweep();
    } else {
        const ui::Unavailable unavailable(Meters::why_no_sweep(state.editor));
        if (ui::button("Sweep N###sweep")) meters.start_sweep();
    }
    plot_sweeps(meters.sweeps());
    ui::note("Frame time in ms against N, in this view and without vsync. Whiskers reach p95.");
}

void draw_work_view_choice(WorkView& chosen) {
    const std::vector<WorkViewInfo> views = work_views();
    std::vector<const char*> names(views.size());
    std::ranges::transform(views, names.begin(), &WorkViewInfo::name);
    int index = static_cast<int>(chosen);
    ui::choice("Show", index, names);
    const WorkViewInfo& view = views.at(static_cast<std::size_t>(index));
    chosen = view.view;
    if (chosen != WorkView::picture) ui::note(view.help);
    for (const LegendEntry& entry : view.legend) {
        const float room = ImGui::GetContentRegionMax().x + ImGui::GetWindowPos().x - ImGui::GetItemRectMax().x;
        const bool fits_on_line = ImGui::CalcTextSize(entry.label).x + ui::em(2.5F) < room;
        if (&entry != &view.legend.front() && fits_on_line) ImGui::SameLine();
        ImGui::ColorButton(entry.label, ui::to_imgui(entry.colour), ImGuiColorEditFlags_NoTooltip,
                           {ui::em(), ui::em()});
        ImGui::SameLine(0, ui::em(0.25F));
        ImGui::TextUnformatted(entry.label);
    }
}

void draw_work_page(UiState& state) {
    constexpr double mebibyte = 1U << 20U;
    draw_work_view_choice(state.meters.wanted.render.work_view);
    const FrameWork& work = state.meters.reading().work;
    for (const auto& [name, count] : {std::pair{"terms", work.terms},
                                      {"evaluated", work.evaluated},
                                      {"bands", work.bands},
                                      {"circles drawn", work.circles},
                                      {"links drawn", work.links},
                                      {"curve pieces", work.lines},
                                      {"of all, splatted", work.splatted},
                                      {"dispatches and draws", work.dispatches + work.draws}})
        ui::figure(name, grouped(count));
    ui::figure("buffers", fmt::format("{:.1f} MiB", static_cast<double>(state.performance.buffer_bytes) / mebibyte));
    ui::note(state.meters.identity.device);
}

} // namespace

void PerformancePanel::draw(UiState& state) {
    constexpr std::array titles{"Stages", "Sweep", "Work"};
    plot_frame_times(state.meters);
    draw_switches(state);
    draw_result_buttons(state);
    ImGui::Separator();
    for (const Page page : {Page::stages, Page::sweep, Page::work}) {
        const int index = static_cast<int>(page);
        if (ui::button(titles.at(index), index, titles.size(), page == page_)) page_ = page;
    }
    if (ImGui::BeginChild("page")) {
        switch (page_) {
        case Page::stages: draw_stages_page(state.meters); break;
        case Page::sweep: draw_sweep_page(state); break;
        case Page::work: draw_work_page(state); break;
        }
    }
    ImGui::EndChild();
}

} // namespace epi
