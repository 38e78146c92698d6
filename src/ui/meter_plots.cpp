#include "ui/meter_plots.hpp"

#include "base/text.hpp"
#include "measuring/statistics.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr double milliseconds_at_60_fps = 1e3 / 60;

ImU32 baseline_plot_colour() {
    return Colour::hex(0x5b8def).packed();
}

/// Returns the least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is not under `value`.
double round_up_for_axis(double value) {
    const double decade = std::pow(10, std::floor(std::log10(value)));
    for (const double step : {1.0, 2.0, 5.0})
        if (step * decade >= value) return step * decade;
    return 10 * decade;
}

/// A framed area with room for labels at its left. Positions in it run from 0 to 1, with y upwards.
class PlotArea {
public:
    /// `footer` is the height that is kept free for labels below it.
    PlotArea(float height, float footer) : list_(*ImGui::GetWindowDrawList()) {
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        const float width = ImGui::GetContentRegionAvail().x;
        const float half_label = ui::em(0.5F);
        low_ = {corner.x + ui::em(2.4F), corner.y + half_label + height};
        high_ = {corner.x + width, corner.y + half_label};
        ImGui::Dummy({width, height + 2 * half_label + footer});
        list_.AddRectFilled({low_.x, high_.y}, {high_.x, low_.y}, ImGui::GetColorU32(ImGuiCol_FrameBg));
    }

    [[nodiscard]] ImDrawList& list() const { return list_; }
    [[nodiscard]] ImVec2 at(double x, double y) const {
        return {std::lerp(low_.x, high_.x, static_cast<float>(x)),
                std::lerp(low_.y, high_.y, static_cast<float>(std::clamp(y, 0.0, 1.0)))};
    }

    void level(double y, ImU32 colour) const { list_.AddLine(at(0, y), at(1, y), colour); }
    void y_tick(double y, const std::string& text) const {
        const ImVec2 size = ImGui::CalcTextSize(text.c_str());
        level(y, grid_colour());
        write({low_.x - size.x - ui::em(0.3F), at(0, y).y - size.y / 2}, text);
    }
    void x_tick(double x, const std::string& text) const {
        const float width = ImGui::CalcTextSize(text.c_str()).x;
        list_.AddLine(at(x, 0), at(x, 1), grid_colour());
        write({std::min(at(x, 0).x - width / 2, high_.x - width), low_.y + ui::em(0.2F)}, text);
    }
    void mark_60_fps(double y) const {
        if (y <= 0 || y >= 1) return;
        level(y, ImGui::GetColorU32(ImGuiCol_TextDisabled));
        const ImVec2 place{high_.x - ui::em(3), std::max(high_.y, at(0, y).y - ui::em(1.1F))};
        list_.AddText(place, ImGui::GetColorU32(ImGuiCol_Text, 0.8F), "60 fps");
    }

private:
    static ImU32 grid_colour() { return ImGui::GetColorU32(ImGuiCol_TextDisabled, 0.25F); }
    void write(ImVec2 place, const std::string& text) const {
        list_.AddText(place, ImGui::GetColorU32(ImGuiCol_TextDisabled), text.c_str());
    }

    ImDrawList& list_;
    ImVec2 low_;  ///< The bottom left corner.
    ImVec2 high_; ///< The top right corner.
};

/// Maps values to the range from 0 to 1 by their logarithms.
struct LogAxis {
    double least = 1;
    double greatest = 10;

    [[nodiscard]] double operator()(double value) const { return std::log(value / least) / std::log(greatest / least); }
};

LogAxis time_axis_for(const std::vector<SweepReading>& sweeps) {
    double least = milliseconds_at_60_fps;
    double greatest = milliseconds_at_60_fps;
    for (const SweepReading& sweep : sweeps)
        for (const SweepPoint& point : sweep.points) {
            least = std::min(least, std::max(point.frame.p50, 0.01));
            greatest = std::max(greatest, point.frame.p95);
        }
    return {.least = std::pow(10, std::floor(std::log10(least))), .greatest = round_up_for_axis(1.1 * greatest)};
}

void draw_sweep_line(const PlotArea& plot, const SweepReading& sweep, LogAxis terms, LogAxis time, ImU32 colour) {
    std::vector<ImVec2> line;
    for (const SweepPoint& point : sweep.points) {
        const double x = terms(static_cast<double>(point.terms));
        const ImVec2 place = line.emplace_back(plot.at(x, time(point.frame.p50)));
        plot.list().AddLine(place, plot.at(x, time(point.frame.p95)), colour);
        plot.list().AddCircleFilled(place, ui::em(0.18F), colour);
        const float reach = ui::em(0.5F);
        if (ImGui::IsMouseHoveringRect({place.x - reach, place.y - reach}, {place.x + reach, place.y + reach}))
            ImGui::SetTooltip("N = %s: %.2f ms, p95 %.2f", grouped(point.terms).c_str(), point.frame.p50,
                              point.frame.p95);
    }
    plot.list().AddPolyline(line.data(), static_cast<int>(line.size()), colour, 0, ui::em(0.1F));
}

} // namespace

void plot_frame_times(const Meters& meters) {
    const std::vector<double>& times = meters.history().frame_milliseconds();
    const auto& baseline = meters.baseline();
    const double pinned = baseline && !baseline->parts.empty() ? baseline->parts.front().time.p50 : 0;
    // A few spikes are cut off at the top, so that they do not flatten all the rest.
    const double usual = times.empty() ? milliseconds_at_60_fps : quantile(times, 0.95);
    const double top = round_up_for_axis(std::max({1.1 * usual, 1.1 * pinned, 0.1}));

    const PlotArea plot(ui::em(4), 0);
    const auto count = static_cast<double>(times.size());
    std::vector<ImVec2> line;
    for (std::size_t index = 0; index < times.size(); ++index) {
        const auto place = static_cast<double>(index);
        const double stages = total_milliseconds(meters.history().stages()[index]);
        plot.list().AddRectFilled(plot.at(place / count, stages / top), plot.at((place + 1) / count, 0),
                                  ImGui::GetColorU32(ImGuiCol_CheckMark, 0.22F));
        line.push_back(plot.at((place + 0.5) / count, times[index] / top));
    }
    for (const double share : {0.0, 0.5, 1.0}) plot.y_tick(share, fmt::format("{:g}", share * top));
    plot.mark_60_fps(milliseconds_at_60_fps / top);
    if (pinned > 0) plot.level(pinned / top, baseline_plot_colour());
    plot.list().AddPolyline(line.data(), static_cast<int>(line.size()), ImGui::GetColorU32(ImGuiCol_CheckMark), 0, 1);
    ui::hint("The line is each frame's time in ms, and the bars are its stages.\nBlue is the baseline's median.");
}

void plot_sweeps(const std::vector<SweepReading>& sweeps) {
    constexpr int last_power = 24;
    const LogAxis terms{.least = 4, .greatest = std::exp2(last_power + 2)};
    const LogAxis time = time_axis_for(sweeps);
    const PlotArea plot(ui::em(9), ui::em(0.8F));
    for (int power = 4; power <= last_power; power += 4)
        plot.x_tick(terms(std::exp2(power)), fmt::format("2^{}", power));
    const bool has_many_decades = time.greatest > 100 * time.least;
    for (int decade = 0; time.least * std::pow(10, decade) <= time.greatest; ++decade)
        for (const double step : {1.0, 2.0, 5.0}) {
            const double value = step * time.least * std::pow(10, decade);
            if (time(value) < 1.001 && (step == 1 || !has_many_decades))
                plot.y_tick(time(value), fmt::format("{:g}", value));
        }
    plot.mark_60_fps(time(milliseconds_at_60_fps));

    for (const SweepReading& sweep : sweeps) {
        const ImU32 colour = &sweep == &sweeps.back() ? ImGui::GetColorU32(ImGuiCol_CheckMark) : baseline_plot_colour();
        draw_sweep_line(plot, sweep, terms, time, colour);
        ImGui::PushStyleColor(ImGuiCol_Text, colour);
        ImGui::TextWrapped("%s", sweep.conditions.switches_text().c_str());
        ImGui::PopStyleColor();
    }
}

} // namespace epi
