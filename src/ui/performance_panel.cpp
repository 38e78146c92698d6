// The panel that the button Meters opens: the time and the work of the last frames.
#include "base/text.hpp"
#include "render/stage_names.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <vector>

namespace epi {

void draw_performance_panel(UiState& state) {
    const Performance& performance = state.performance;
    ui::heading("Frame time");
    const std::vector<float> times(performance.frame_milliseconds.begin(), performance.frame_milliseconds.end());
    const std::string mean = fmt::format("{:.1f} ms", 1e3 / std::max(1e-3, performance.frames_per_second()));
    ImGui::PlotLines("##frames", times.data(), static_cast<int>(times.size()), 0, mean.c_str(), 0,
                     times.empty() ? 1 : 1.4F * std::ranges::max(times),
                     {ImGui::GetContentRegionAvail().x, ui::em(4.5F)});
    ImGui::Checkbox("Wait for vsync", &state.vsync);

    ui::heading("On the device");
    for (const char* stage : device_stage_names)
        if (const auto found = performance.stage_seconds.find(stage); found != performance.stage_seconds.end())
            ui::figure(stage, fmt::format("{:.2f} ms", 1e3 * found->second));

    const FrameWork& work = performance.work;
    if (work.cpu_seconds > 0) ui::figure("in native code", fmt::format("{:.2f} ms", 1e3 * work.cpu_seconds));
    ui::heading("Work");
    for (const auto& [name, count] : {std::pair{"terms", work.terms},
                                      {"evaluated", work.evaluated},
                                      {"bands", work.bands},
                                      {"circles drawn", work.circles},
                                      {"links drawn", work.links},
                                      {"curve pieces", work.lines},
                                      {"of all, splatted", work.splatted}})
        ui::figure(name, grouped(count));
    ui::figure("buffers", fmt::format("{:.1f} MiB", static_cast<double>(performance.buffer_bytes) / (1U << 20U)));
    ui::note(performance.device);
}

} // namespace epi
