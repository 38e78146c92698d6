// The Vulkan device and the FFT that the options ask for.
//
// This header does not include Vulkan, so code that never draws compiles without it.
#pragma once

#include "draw/display_list.hpp"
#include "gpu/options.hpp"
#include "series/native_fft.hpp"
#include "stages/options.hpp"
#include "system/profiler.hpp"

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

namespace epi {

class Device;
class DeviceFft;

/// The precision of the transform that computes coefficients.
enum class Precision {
    automatic, ///< Double precision, on the CPU if the device has none.
    single,
    double_,
};

struct EngineOptions {
    DeviceOptions device; ///< The choice "reference" computes with plain CPU code, and draws on the best device.
    RenderOptions render;
    Precision precision = Precision::automatic;
};

/// Opens the device and the FFT when each is first needed. As an Fft, it sends each transform to the device or to the
/// CPU. Transforms need no Vulkan driver unless the options name a device, a precision, or the device as their place.
class Engine final : public Fft {
public:
    explicit Engine(EngineOptions options) : options_(std::move(options)) {}

    [[nodiscard]] EngineOptions options() const;
    /// Changes the options for the transforms and recordings that start from now on. Any thread may call this.
    void set_options(const RenderOptions& render, Precision precision);
    [[nodiscard]] bool is_reference() const { return options_.device.choice == "reference"; }
    /// Gives the engine the window's device, or takes it away if `window_device` is null. Work that is under way
    /// finishes on the device that it has.
    ///
    /// A present may hold its queue for as long as the window is hidden, so the engine uses only the second queue.
    /// Where no second queue can do the work, transforms go to the CPU if the options allow that. The rest, such as an
    /// export, then opens a logical device of its own.
    void share(std::shared_ptr<Device> window_device);
    /// Returns the device, and opens it again if it has been lost. Throws if there is none. Any thread may call this.
    [[nodiscard]] std::shared_ptr<Device> device() const;
    [[nodiscard]] std::string device_name() const;

    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override {
        const ProfileSpan span(profiler(), "transform");
        fft_for(batch.size())->forward(batch, length, cancellation);
    }
    void convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                  const Cancellation& cancellation) override {
        const ProfileSpan span(profiler(), "convolve");
        fft_for(signals.size())->convolve(signals, kernels, length, cancellation);
    }
    [[nodiscard]] std::shared_ptr<Profiler> profiler() const override { return options_.device.profiler; }
    /// The FFT for the tables of trails. It has double precision whatever the options say.
    [[nodiscard]] Fft& table_fft() const { return table_fft_; }

    /// Returns every partial sum of the first `count` terms of each curve.
    [[nodiscard]] std::vector<std::vector<Point>> joints(const std::shared_ptr<const Series>& series, std::size_t count,
                                                         double time) const;

    /// Returns the joints that the renderer would draw at `scale` pixels to the unit. Terms that are too small to see
    /// are dropped or summed in bands, so their joints are missing. `options` replaces the engine's own.
    [[nodiscard]] std::vector<std::vector<Point>> joints_drawn(const ChainDraw& chain, double scale,
                                                               const std::optional<RenderOptions>& options = {}) const;

    /// Returns how many recordings of this size fit in the device's memory at once. The result is at least 1.
    [[nodiscard]] std::size_t recordings_that_fit(std::size_t terms, Size size) const;

private:
    /// Uses the engine's FFT for large transforms in double precision, and the fast CPU one for all others.
    class TableFft final : public Fft {
    public:
        explicit TableFft(const Engine& engine) : engine_(engine) {}
        void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override;
        [[nodiscard]] std::shared_ptr<Profiler> profiler() const override { return engine_.profiler(); }

    private:
        const Engine& engine_;
    };

    [[nodiscard]] std::shared_ptr<Device> open_device(bool may_fall_back) const;
    /// Like device(), but returns null if the machine has no driver. After one failure it does not try again.
    [[nodiscard]] std::shared_ptr<Device> device_if_any() const;
    /// Returns the device from share(), or null if there is none or it is lost.
    [[nodiscard]] std::shared_ptr<Device> window_device() const;
    /// Returns the device that should transform so many values, or null for the CPU.
    [[nodiscard]] std::shared_ptr<Device> transforming_device(std::size_t values, const EngineOptions& options) const;
    /// Keep the result during the transform, because the device's FFT is replaced when the device is.
    [[nodiscard]] std::shared_ptr<Fft> fft_for(std::size_t values) const;
    /// The caller holds `fft_mutex_`.
    void drop_device_fft() const;

    mutable std::mutex options_mutex_; ///< It guards `options_`, except for those of the device, which never change.
    EngineOptions options_;
    mutable std::mutex device_mutex_;
    std::shared_ptr<Device> window_device_;
    mutable std::shared_ptr<Device> device_; ///< The one that the engine opened itself.
    mutable std::atomic<bool> found_no_device_ = false;
    mutable std::mutex fft_mutex_;
    mutable std::shared_ptr<DeviceFft> device_fft_;
    mutable bool device_fft_has_doubles_ = true;
    mutable int failed_device_ffts_ = 0;
    std::shared_ptr<Fft> native_fft_ = std::make_shared<NativeFft>();
    std::shared_ptr<Fft> reference_fft_ = std::make_shared<ReferenceFft>();
    mutable TableFft table_fft_{*this};
};

/// Whether the device that the options choose has shaderFloat64.
bool has_float64(const EngineOptions& options);

/// The options for opening the device. The choice "reference" becomes the best device.
DeviceOptions drawing_device(const EngineOptions& options);

} // namespace epi
