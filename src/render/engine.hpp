#pragma once

#include "draw/display_list.hpp"
#include "gpu/options.hpp"
#include "series/native_fft.hpp"
#include "stages/options.hpp"

#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

namespace epi {

class Device;

enum class Precision {
    automatic, ///< double
    single,
    double_,
};

struct EngineOptions {
    DeviceOptions device; ///< the choice "reference" computes on the CPU, and draws on the best device
    RenderOptions render;
    Precision precision = Precision::automatic;
};

/// The device and the transform that the options ask for, each opened when first needed.
/// This header has no Vulkan in it, so that commands which never draw compile and run without.
class Engine final : public Fft {
public:
    explicit Engine(EngineOptions options) : options_(std::move(options)) {}

    [[nodiscard]] const EngineOptions& options() const { return options_; }
    [[nodiscard]] bool is_reference() const { return options_.device.choice == "reference"; }
    /// A new one once it has been lost. Any thread may ask.
    [[nodiscard]] std::shared_ptr<Device> device() const;
    [[nodiscard]] std::string device_name() const;

    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override {
        fft_for(batch.size()).forward(batch, length, cancellation);
    }
    void convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                  const Cancellation& cancellation) override {
        fft_for(signals.size()).convolve(signals, kernels, length, cancellation);
    }
    /// For the tables of trails, which need double precision whatever the options say.
    [[nodiscard]] Fft& table_fft() const { return table_fft_; }

    /// Every partial sum of the first `count` terms of each curve.
    [[nodiscard]] std::vector<std::vector<Point>> joints(const std::shared_ptr<const Series>& series, std::size_t count,
                                                         double time) const;

    /// The joints that a picture at `scale` pixels to the unit is made of, with all its shortcuts.
    [[nodiscard]] std::vector<std::vector<Point>> joints_drawn(const ChainDraw& chain, double scale,
                                                               const std::optional<RenderOptions>& options = {}) const;

    /// How many recordings of so many terms the device has room for at once; at least one.
    [[nodiscard]] std::size_t recordings_that_fit(std::size_t terms, Size size) const;

private:
    /// The engine's own choice, but for what is not worth a plan or not precise enough.
    class TableFft final : public Fft {
    public:
        explicit TableFft(const Engine& engine) : engine_(engine) {}
        void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override;

    private:
        const Engine& engine_;
    };

    [[nodiscard]] Fft& fft_for(std::size_t values) const;

    EngineOptions options_;
    mutable std::mutex device_mutex_;
    mutable std::shared_ptr<Device> device_;
    mutable std::mutex fft_mutex_;
    mutable std::unique_ptr<Fft> device_fft_;
    mutable NativeFft native_fft_;
    mutable ReferenceFft reference_fft_;
    mutable TableFft table_fft_{*this};
};

/// Whether the device that the options choose has shaderFloat64.
bool has_float64(const EngineOptions& options);

/// The options for opening the device, with "reference" taken out.
DeviceOptions drawing_device(const EngineOptions& options);

} // namespace epi
