// The slow preparation that comes before the frames of the CPU's twins: planning, and making the bands' tables. The
// shaders' counterpart is in resident_chain.hpp.
#pragma once

#include "draw/display_list.hpp"
#include "gpu/kernels.hpp"
#include "stages/options.hpp"
#include "stages/planning/slices.hpp"

#include <memory>
#include <vector>

namespace epi {

/// With fewer terms to evaluate, bands are not worth the time that their tables take.
constexpr std::size_t min_terms_for_bands = std::size_t{1} << 17;
/// With fewer small terms, drawing triangles costs less than shading whole tiles of cells.
constexpr std::size_t min_terms_for_splatting = std::size_t{1} << 12;
/// A chain with this many terms to evaluate is splatted, whatever their sizes are.
constexpr std::size_t min_terms_in_heavy_chain = std::size_t{1} << 17;

/// Returns `options` with the automatic choices made for this device. Only `chain` and `splatting` may stay automatic.
/// The twins then run the stages, and each chain is splatted or not as suits it.
RenderOptions resolved(RenderOptions options, const Device& device);
/// Returns the kernels that suit `options`, which come from resolved().
Kernels kernels_for(Device& device, const RenderOptions& options);

/// Everything that a chain's twins need, and that does not depend on time or on where the camera is. One preparation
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
    /// This may run on any thread.
    PreparedChain(const Device& device, const RenderOptions& options, const ChainDraw& chain, const Needs& wanted,
                  const PreparedChain* previous, const Cancellation& cancellation);
    /// Lets the twins run on the shaders' blocks, so that the two can be compared. `fixed_plan` is from cpu::plan(),
    /// and the layout may be null. There are no slices.
    PreparedChain(const ChainDraw& chain, const Needs& wanted, std::shared_ptr<const TermSurvey> surveyed,
                  std::shared_ptr<const BandLayout> fixed_layout, ChainPlan fixed_plan);

    /// Returns `chain` changed to fit this preparation, so that an old one can be drawn while a new one is being made.
    /// The result has the prepared terms, and lacks the parts of the style for which no room was planned.
    [[nodiscard]] ChainDraw own(ChainDraw chain) const;

    std::shared_ptr<const Series> series;
    std::shared_ptr<const Series> target; ///< The series that a morph leads to, or null.
    Needs needs;
    std::shared_ptr<const TermSurvey> survey;
    std::shared_ptr<const BandLayout> band_layout; ///< It is null if bands are not allowed, or would not save time.
    std::unique_ptr<const ChainPlan> plan;
    std::vector<Slice> slices;
    bool splats = false; ///< True if small circles and links should be splatted.

    /// The bands' tables. They are present if the plan uses bands.
    std::shared_ptr<const std::vector<std::uint32_t>> cpu_tables;

private:
    void make_plan(const RenderOptions& options, const PreparedChain* previous, const Cancellation& cancellation);
    void make_tables(const PreparedChain* previous, const Cancellation& cancellation);
};

} // namespace epi
