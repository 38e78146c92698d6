#include "render/engine.hpp"
#include "base/error.hpp"
#include "gpu/device_fft.hpp"
#include "render/chain_stage.hpp"
#include "render/offscreen.hpp"
#include "series/reference.hpp"

namespace epi {

DeviceOptions drawing_device(const EngineOptions& options) {
    DeviceOptions device = options.device;
    if (device.choice == "reference") device.choice.clear();
    return device;
}

std::shared_ptr<Device> Engine::device() const {
    const std::scoped_lock lock(device_mutex_);
    if (!device_ || device_->lost()) device_ = std::make_shared<Device>(drawing_device(options_));
    return device_;
}

std::string Engine::device_name() const {
    return device()->name();
}

Fft& Engine::fft() const {
    if (fft_) return *fft_;
    const bool doubles = options_.precision != Precision::single;
    if (is_reference() || (options_.precision == Precision::automatic && !device()->float64()))
        fft_ = std::make_unique<ReferenceFft>();
    else if (doubles && !device()->float64())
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
    const auto opened = device();
    Pipelines pipelines(*opened, options, nullptr);
    // As for a picture in which a billionth of the series can be seen.
    return ChainStage(pipelines).joints(*opened, {.series = series, .count = count, .time = time},
                                        1e9 / TermSurvey(*series).extent());
}

std::vector<std::vector<Point>> Engine::joints_drawn(const ChainDraw& chain, double scale,
                                                     const std::optional<RenderOptions>& options) const {
    const auto opened = device();
    Pipelines pipelines(*opened, options.value_or(options_.render), nullptr);
    return ChainStage(pipelines).joints(*opened, chain, scale);
}

std::size_t Engine::recordings_that_fit(std::size_t terms, Size size) const {
    constexpr std::size_t for_driver_and_transform = std::size_t{256} << 20;
    // Each frame in flight has an image, and a copy for the host.
    const std::size_t each =
        for_driver_and_transform + ChainStage::most_bytes(terms) + Offscreen::depth * 2 * 4 * size.area();
    return std::max<std::size_t>(1, device()->memory().room() / each);
}

} // namespace epi
