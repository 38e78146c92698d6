#include "render/engine.hpp"
#include "base/error.hpp"
#include "gpu/device_fft.hpp"
#include "render/offscreen.hpp"
#include "series/reference.hpp"
#include "stages/joints.hpp"

namespace epi {
namespace {

/// The CPU transforms fewer values in less time than a plan takes to load.
constexpr std::size_t worth_a_plan = std::size_t{1} << 20;

} // namespace

DeviceOptions drawing_device(const EngineOptions& options) {
    DeviceOptions device = options.device;
    if (device.choice == "reference") device.choice.clear();
    return device;
}

bool has_float64(const EngineOptions& options) {
    return Engine(options).device()->float64();
}

std::shared_ptr<Device> Engine::device() const {
    const std::scoped_lock lock(device_mutex_);
    if (!device_ || device_->lost()) device_ = std::make_shared<Device>(drawing_device(options_));
    return device_;
}

std::string Engine::device_name() const {
    return device()->name();
}

Fft& Engine::fft_for(std::size_t values) const {
    if (is_reference()) return reference_fft_;
    const bool doubles = options_.precision != Precision::single;
    const Placement asked = options_.render.fft;
    if (!doubles && asked == Placement::cpu)
        throw UsageError("the CPU transforms in double precision; leave out --precision single");
    if (asked == Placement::cpu) return native_fft_;
    const bool must = asked == Placement::device || !doubles;
    // A device that was named is opened in any case, so that a wrong name is noticed.
    if (!must && values < worth_a_plan && options_.precision == Precision::automatic && options_.device.choice.empty())
        return native_fft_;
    const auto opened = device();
    if (doubles && !opened->float64() && (must || options_.precision == Precision::double_))
        throw Error("{} has no shaderFloat64; leave out {}", opened->name(),
                    must ? "--fft device, or add --precision single" : "--precision double");
    if (!must && (values < worth_a_plan || opened->is_cpu() || !opened->float64())) return native_fft_;
    const std::scoped_lock lock(fft_mutex_);
    if (!device_fft_) device_fft_ = std::make_unique<DeviceFft>(opened, doubles);
    return *device_fft_;
}

void Engine::TableFft::forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) {
    const bool own =
        batch.size() >= worth_a_plan && engine_.options_.precision != Precision::single && !engine_.is_reference();
    (own ? engine_.fft_for(batch.size()) : engine_.native_fft_).forward(batch, length, cancellation);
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
    // As for a picture in which a billionth of the series can be seen.
    return joints_drawn({.series = series, .count = count, .time = time}, 1e9 / TermSurvey(*series).extent(), options);
}

std::vector<std::vector<Point>> Engine::joints_drawn(const ChainDraw& chain, double scale,
                                                     const std::optional<RenderOptions>& options) const {
    const auto opened = device();
    const RenderOptions chosen = resolved(options.value_or(options_.render), *opened);
    const auto prepared = std::make_shared<const PreparedChain>(
        *opened, chosen, chain, PreparedChain::Needs(chain, {{}, scale}), nullptr, Cancellation());
    Kernels kernels = kernels_for(*opened, chosen);
    gpu::Chain stages(kernels);
    return all_joints(*opened, stages, prepared, chain);
}

std::size_t Engine::recordings_that_fit(std::size_t terms, Size size) const {
    constexpr std::size_t for_driver_and_transform = std::size_t{256} << 20;
    // Each frame in flight has an image, and a copy for the host.
    const std::size_t each =
        for_driver_and_transform + PreparedChain::most_bytes(terms) + Offscreen::depth * 2 * 4 * size.area();
    return std::max<std::size_t>(1, device()->memory().room() / each);
}

} // namespace epi
