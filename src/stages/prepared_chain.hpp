#pragma once

#include "draw/display_list.hpp"
#include "gpu/kernels.hpp"
#include "stages/options.hpp"
#include "stages/planning/slices.hpp"
#include "stages/term_buffers.hpp"

#include <memory>
#include <vector>

namespace epi {

/// With the scan, the workgroup and the place of the transforms chosen for the device.
RenderOptions resolved(RenderOptions options, const Device& device);
Kernels kernels_for(Device& device, const RenderOptions& options);

/// All that a chain's stages need and that time does not change. It holds for half an octave of scale.
struct PreparedChain {
    /// What of a chain and its view matters here.
    struct Needs {
        Needs(const ChainDraw& chain, const ViewTransform& view);
        bool operator==(const Needs&) const = default;

        std::size_t count;
        double scale;
        bool may_band;
        SliceLimits limits;
    };

    /// `options` are resolved. Whatever `previous` has that still holds is shared.
    PreparedChain(Device& device, const RenderOptions& options, const ChainDraw& chain, const Needs& wanted,
                  const PreparedChain* previous, const Cancellation& cancellation);

    /// A chain with the time and inks of `chain`, but the terms that were prepared.
    [[nodiscard]] ChainDraw own(ChainDraw chain) const;
    /// The device's memory that so many terms can take, at any zoom.
    static std::size_t most_bytes(std::size_t terms);

    std::shared_ptr<const Series> series;
    std::shared_ptr<const Series> target;
    Needs needs;
    std::shared_ptr<const TermSurvey> survey;
    std::shared_ptr<const BandLayout> bands; ///< null where they would not pay
    std::unique_ptr<const ChainPlan> plan;
    std::vector<Slice> slices;
    bool on_cpu = false;
    bool splats = false;

    std::shared_ptr<const std::vector<std::uint32_t>> cpu_tables;
    std::shared_ptr<const TermBuffers> terms;
    BufferPtr sides;
    BufferPtr tables;

private:
    void make_plan(const RenderOptions& options, const PreparedChain* previous, const Cancellation& cancellation);
    void make_tables(Device& device, const RenderOptions& options, const PreparedChain* previous,
                     const Cancellation& cancellation);
};

} // namespace epi
