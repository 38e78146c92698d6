// The slow preparation that comes before a chain's frames: planning, making the bands' tables and uploading the terms.
#pragma once

#include "draw/display_list.hpp"
#include "gpu/kernels.hpp"
#include "stages/options.hpp"
#include "stages/planning/slices.hpp"
#include "stages/term_buffers.hpp"

#include <memory>
#include <vector>

namespace epi {

/// Returns `options` with the automatic choices made for this device. Only `chain` and `splatting` may stay automatic,
/// and PreparedChain then decides them for each chain.
RenderOptions resolved(RenderOptions options, const Device& device);
/// Returns the kernels that suit `options`, which come from resolved().
Kernels kernels_for(Device& device, const RenderOptions& options);

/// Everything that a chain's stages need, and that does not depend on time or on where the camera is. One preparation
/// serves half an octave of zoom.
struct PreparedChain {
    /// The facts about a chain and its view that a preparation depends on, apart from the series and the target. While
    /// those two stay the same and the Needs are equal, the preparation can be used again.
    struct Needs {
        Needs(const ChainDraw& chain, const ViewTransform& view);
        bool operator==(const Needs&) const = default;

        std::size_t count;  ///< The number of terms that are wanted of each curve.
        double scale;       ///< The view's pixels per unit, rounded up to a power of the square root of 2.
        bool may_band;      ///< False for a morph or a highlight, which need the terms one by one.
        SliceLimits limits; ///< The part of the limits that comes from the style and the view's size.
    };

    /// `options` come from resolved(). `previous` may be null; otherwise, its parts that are still valid are shared.
    /// This waits for the device, and may run on any thread. Throws vk::OutOfDeviceMemoryError if the data does not
    /// fit.
    PreparedChain(Device& device, const RenderOptions& options, const ChainDraw& chain, const Needs& wanted,
                  const PreparedChain* previous, const Cancellation& cancellation);

    /// Returns `chain` changed to fit this preparation, so that an old one can be drawn while a new one is being made.
    /// The result has the prepared terms, and lacks the parts of the style for which no room was planned.
    [[nodiscard]] ChainDraw own(ChainDraw chain) const;
    /// Returns an upper estimate of the device memory that so many terms take, at any zoom.
    static std::size_t max_device_bytes(std::size_t terms);

    std::shared_ptr<const Series> series;
    std::shared_ptr<const Series> target; ///< The series that a morph leads to, or null.
    Needs needs;
    std::shared_ptr<const TermSurvey> survey;
    std::shared_ptr<const BandLayout> band_layout; ///< It is null if bands are not allowed, or would not save time.
    std::unique_ptr<const ChainPlan> plan;
    std::vector<Slice> slices;
    bool on_cpu = false; ///< True if the CPU's twins run the stages, and false if the shaders do.
    bool splats = false; ///< True if small circles and links should be splatted.

    /// The bands' tables for the CPU. They are present if `on_cpu` is true and the plan uses bands.
    std::shared_ptr<const std::vector<std::uint32_t>> cpu_tables;
    /// The terms on the device. They are present if `on_cpu` is false.
    std::shared_ptr<const TermBuffers> terms;
    /// The bands' sides and tables on the device. They are present if `on_cpu` is false and the plan uses bands.
    BufferPtr sides;
    BufferPtr tables;

private:
    void make_plan(const RenderOptions& options, const PreparedChain* previous, const Cancellation& cancellation);
    /// Sets `on_cpu` and `splats`.
    void choose_placement(const RenderOptions& options);
    void make_tables(Device& device, const RenderOptions& options, const PreparedChain* previous,
                     const Cancellation& cancellation);
    /// Returns true if `terms` already holds every term that the plan reads.
    [[nodiscard]] bool has_planned_terms() const;
};

} // namespace epi
