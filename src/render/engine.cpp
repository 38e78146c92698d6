#include "render/engine.hpp"
#include "base/error.hpp"
#include "gpu/cpu_paths.hpp"
#include "gpu/device_fft.hpp"
#include "render/offscreen.hpp"
#include "series/reference.hpp"
#include "stages/joints.hpp"

namespace epi {
namespace {

/// The CPU transforms fewer values than this in less time than the device needs to load its FFT plan.
constexpr std::size_t least_values_for_device = std::size_t{1} << 20;
/// After so many failures the CPU does all transforms, because they may be what makes the device fail.
constexpr int most_failed_device_ffts = 2;

} // namespace

DeviceOptions drawing_device(const EngineOptions& options) {
    DeviceOptions device = options.device;
    if (device.choice == "reference") device.choice.clear();
    return device;
}

bool has_float64(const EngineOptions& options) {
    return Engine(options).device()->float64();
}

EngineOptions Engine::options() const {
    const std::scoped_lock lock(options_mutex_);
    return options_;
}

void Engine::set_options(const RenderOptions& render, Precision precision) {
    const std::scoped_lock lock(options_mutex_);
    options_.render = render;
    options_.precision = precision;
}

void Engine::share(std::shared_ptr<Device> window_device) {
    const std::scoped_lock lock(device_mutex_, fft_mutex_);
    window_device_ = std::move(window_device);
    device_.reset();
    drop_device_fft();
}

std::shared_ptr<Device> Engine::window_device() const {
    const std::scoped_lock lock(device_mutex_);
    return window_device_ && !window_device_->lost() ? window_device_ : nullptr;
}

std::shared_ptr<Device> Engine::device() const {
    return open_device(/*may_fall_back=*/true);
}

std::shared_ptr<Device> Engine::open_device(bool may_fall_back) const {
    if (auto shared = window_device(); shared && shared->has_second_queue(QueueUse::general)) return shared;
    const std::scoped_lock lock(device_mutex_);
    if (device_ && !device_->lost()) return device_;
    DeviceOptions wanted = drawing_device(options_);
    wanted.may_fall_back = may_fall_back;
    device_ = std::make_shared<Device>(wanted);
    return device_;
}

std::string Engine::device_name() const {
    const std::shared_ptr<Device> shared = window_device();
    return (shared ? shared : device())->name();
}

std::shared_ptr<Device> Engine::device_if_any() const {
    if (found_no_device_) return nullptr;
    try {
        return open_device(/*may_fall_back=*/false);
    } catch (const Error&) {
        found_no_device_ = true;
    } catch (const vk::SystemError&) {
        found_no_device_ = true;
    }
    return nullptr;
}

std::shared_ptr<Device> Engine::transforming_device(std::size_t values, const EngineOptions& options) const {
    const bool doubles = options.precision != Precision::single;
    const Placement placement = options.render.fft;
    if (!doubles && placement == Placement::cpu)
        throw UsageError("the CPU transforms in double precision; leave out --precision single");
    if (placement == Placement::cpu) return nullptr;

    // When the options ask nothing of a device, a missing one is no failure. Otherwise it is opened even for a small
    // transform, so that a wrong name or a missing feature is noticed.
    const bool device_is_optional =
        placement == Placement::automatic && options.precision == Precision::automatic && options.device.choice.empty();
    const bool is_small = values < least_values_for_device;
    if (device_is_optional && is_small) return nullptr;
    std::shared_ptr<Device> opened = window_device();
    const bool only_queue_presents = opened && !opened->has_second_queue(QueueUse::background);
    if (!opened) opened = device_is_optional ? device_if_any() : device();
    if (!opened) return nullptr;

    const bool must_use_device = placement == Placement::device || !doubles;
    if (doubles && !opened->float64() && (must_use_device || options.precision == Precision::double_))
        throw DeviceError("{} has no shaderFloat64; leave out {}", opened->name(),
                          must_use_device ? "--fft device, or add --precision single" : "--precision double");
    if (must_use_device) return only_queue_presents ? device() : opened;
    const bool cpu_is_better =
        is_small || cpu_paths(*opened).transforms_on_host || !opened->float64() || only_queue_presents;
    return cpu_is_better ? nullptr : opened;
}

std::shared_ptr<Fft> Engine::fft_for(std::size_t values) const {
    if (is_reference()) return reference_fft_;
    const EngineOptions present = options();
    const std::shared_ptr<Device> chosen = transforming_device(values, present);
    if (!chosen) return native_fft_;

    const std::scoped_lock lock(fft_mutex_);
    const bool doubles = present.precision != Precision::single;
    if (device_fft_ && (!device_fft_->runs_on(*chosen) || device_fft_has_doubles_ != doubles)) drop_device_fft();
    if (failed_device_ffts_ >= most_failed_device_ffts) return native_fft_;
    if (!device_fft_) device_fft_ = std::make_shared<DeviceFft>(chosen, doubles);
    device_fft_has_doubles_ = doubles;
    return device_fft_;
}

void Engine::drop_device_fft() const {
    if (device_fft_ && !device_fft_->trusted()) ++failed_device_ffts_;
    device_fft_.reset();
}

void Engine::TableFft::forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) {
    const ProfileSpan span(profiler(), "transform");
    const bool engine_chooses = batch.size() >= least_values_for_device &&
                                engine_.options().precision != Precision::single && !engine_.is_reference();
    const std::shared_ptr<Fft> fft = engine_chooses ? engine_.fft_for(batch.size()) : engine_.native_fft_;
    fft->forward(batch, length, cancellation);
}

std::vector<std::vector<Point>> Engine::joints(const std::shared_ptr<const Series>& series, std::size_t count,
                                               double time) const {
    if (is_reference()) {
        std::vector<std::vector<Point>> sums;
        for (const Chain& chain : series->curves) sums.push_back(partial_sums(chain.first(count), time));
        return sums;
    }
    RenderOptions options = this->options().render;
    options.culling = false;
    // At this scale the plan rotates every term that matters in fixed point, which gives the most accurate joints.
    const double scale = 1e9 / TermSurvey(*series).extent();
    return joints_drawn({.series = series, .count = count, .time = time}, scale, options);
}

std::vector<std::vector<Point>> Engine::joints_drawn(const ChainDraw& chain, double scale,
                                                     const std::optional<RenderOptions>& options) const {
    const auto opened = device();
    const RenderOptions chosen = resolved(options.value_or(this->options().render), *opened);
    if (chosen.chain != Placement::device) {
        const PreparedChain::Needs needs(chain, {.scale = scale});
        return cpu::all_joints(PreparedChain(*opened, chosen, chain, needs, nullptr, Cancellation()), chain);
    }
    const auto terms = std::make_shared<const ResidentTerms>(*opened, chain.series, chain.target, Cancellation());
    const auto resident =
        std::make_shared<const ResidentChain>(*opened, chosen, terms, /*may_band=*/true, Cancellation());
    Kernels kernels = kernels_for(*opened, chosen);
    gpu::Chain stages(kernels);
    stages.set_frame(*opened, resident, chain, scale, chosen.culling);
    return gpu::all_joints(*opened, stages, chain);
}

std::size_t Engine::recordings_that_fit(std::size_t terms, Size size) const {
    constexpr std::size_t for_driver_and_transform = std::size_t{256} << 20;
    // This covers the image, the stages' buffers, and the frames in flight and in the writer's queue, all as RGBA8.
    const std::size_t for_frames = Offscreen::most_in_flight * 2 * 4 * size.area();
    const std::size_t each = for_driver_and_transform + ResidentChain::max_device_bytes(terms) + for_frames;
    return std::max<std::size_t>(1, device()->memory().room() / each);
}

} // namespace epi
