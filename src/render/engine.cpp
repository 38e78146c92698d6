#include "render/engine.hpp"
#include "base/error.hpp"
#include "gpu/device_fft.hpp"
#include "render/chain_stage.hpp"
#include "series/reference.hpp"

namespace epi {

DeviceOptions drawing_device(const EngineOptions& options) {
    DeviceOptions device = options.device;
    if (device.choice == "reference") device.choice.clear();
    return device;
}

Engine::Engine(EngineOptions options, std::shared_ptr<Device> device)
    : options_(std::move(options)), device_(std::move(device)) {}

Device& Engine::device() const {
    if (!device_) device_ = std::make_shared<Device>(drawing_device(options_));
    return *device_;
}

std::string Engine::device_name() const {
    return device().name();
}

Fft& Engine::fft() const {
    if (fft_) return *fft_;
    const bool doubles = options_.precision != Precision::single;
    if (is_reference() || (options_.precision == Precision::automatic && !device().float64()))
        fft_ = std::make_unique<ReferenceFft>();
    else if (doubles && !device().float64())
        throw Error("{} has no shaderFloat64; leave out --precision double", device_name());
    else
        fft_ = std::make_unique<DeviceFft>(device(), doubles);
    return *fft_;
}

std::vector<std::vector<Point>> Engine::joints(const std::shared_ptr<const Series>& series, std::size_t count,
                                               double time) const {
    if (is_reference()) {
        std::vector<std::vector<Point>> sums;
        for (const Chain& chain : series->curves) sums.push_back(partial_sums(chain.first(count), time));
        return sums;
    }
    RenderOptions options = options_.render;
    options.culling = false;
    Pipelines pipelines(device(), options, nullptr);
    // As for a picture in which a billionth of the series can be seen.
    return ChainStage(pipelines).joints(device(), {.series = series, .count = count, .time = time},
                                        1e9 / TermSurvey(*series).extent());
}

std::vector<std::vector<Point>> Engine::joints_drawn(const ChainDraw& chain, double scale) const {
    Pipelines pipelines(device(), options_.render, nullptr);
    return ChainStage(pipelines).joints(device(), chain, scale);
}

} // namespace epi
