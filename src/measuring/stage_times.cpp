#include "measuring/stage_times.hpp"

#include "measuring/statistics.hpp"
#include "render/stage_names.hpp"

#include <algorithm>
#include <numeric>

namespace epi {

StageSeconds with_host_stage(StageSeconds on_device, const FrameWork& work) {
    on_device[host_stage_name] = work.cpu_seconds;
    return on_device;
}

const std::vector<std::string>& reported_stages() {
    static const std::vector<std::string> stages = [] {
        std::vector<std::string> names{host_stage_name};
        for (const char* stage : device_stage_names) {
            if (names.emplace_back(stage) == "draw")
                names.insert(names.end(), draw_layer_names.begin(), draw_layer_names.end());
        }
        return names;
    }();
    return stages;
}

bool is_draw_layer(std::string_view stage) {
    return stage.starts_with("draw/");
}

double total_milliseconds(const StageSeconds& frame) {
    double total = 0;
    for (const auto& [stage, seconds] : frame)
        if (!is_draw_layer(stage)) total += milliseconds(seconds);
    return total;
}

std::vector<double> stage_milliseconds(std::span<const StageSeconds> frames, const std::string& stage) {
    std::vector<double> times;
    for (std::size_t index = 0; index < frames.size(); ++index) {
        const auto found = frames[index].find(stage);
        if (found == frames[index].end()) continue;
        times.resize(frames.size());
        times[index] = milliseconds(found->second);
    }
    return times;
}

Report stage_columns(std::span<const StageSeconds> frames) {
    double all_stages = 0;
    for (const StageSeconds& frame : frames) all_stages += total_milliseconds(frame);
    const auto has_layers = [](const StageSeconds& frame) {
        return std::ranges::any_of(frame, is_draw_layer, &StageSeconds::value_type::first);
    };
    // A layer tells more than the whole of "draw" does.
    const bool names_layers = std::ranges::any_of(frames, has_layers);

    Report columns{{"slowest_stage", nullptr}};
    double slowest = 0;
    for (const std::string& stage : reported_stages()) {
        const std::vector<double> times = stage_milliseconds(frames, stage);
        columns[stage] = times.empty() ? Report() : Report(quantile(times, 0.5));
        const double total = std::accumulate(times.begin(), times.end(), 0.0);
        if (total <= slowest || (stage == "draw" && names_layers)) continue;
        slowest = total;
        columns["slowest_stage"] = fmt::format("{} {:.0f}%", stage, 100 * total / all_stages);
    }
    return columns;
}

} // namespace epi
