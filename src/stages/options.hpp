// The renderer's options, its statistics, and its error for too many terms. This header does not include Vulkan's.
#pragma once

#include "base/error.hpp"
#include "system/files.hpp"

#include <cstdint>

namespace epi {

/// Whether a piece of work runs in shaders on the Vulkan device, or in the program's own code on the CPU.
enum class Placement { automatic, device, cpu };

/// Whether small circles and links are rasterised by the stage `splat`, and not by the graphics pipeline.
enum class Splatting {
    automatic, ///< They are splatted where there are many of them, and always if `chain` is set to `cpu`.
    on,
    off,
};

/// How the shaders add up the terms of a block, and scan the blocks' sums.
enum class ScanVariant {
    automatic,   ///< The same as `interleaved`.
    rows,        ///< Each invocation reads consecutive values, and needs no barriers.
    interleaved, ///< Neighbouring invocations read neighbouring values, and add them up in shared memory.
};

/// What a frame shows: the picture, or the work that makes it. render/work_views.hpp describes each.
enum class WorkView { picture, overdraw, blocks, bands, pieces };

/// Choices that change the speed of rendering. But for `work_view`, they move nothing in the picture by more than a
/// quarter of a pixel.
struct RenderOptions {
    std::uint32_t workgroup = 128; ///< The invocations in a workgroup. Every device allows the default.
    bool culling = true;           ///< If false, every term is evaluated and drawn, however small it is.
    /// If this is not empty, shaders are compiled from this folder, and compiled again whenever they change.
    Path shader_folder;
    Placement chain = Placement::automatic; ///< Where the stages of chains, trails and 3D run.
    Splatting splatting = Splatting::automatic;
    /// Where the transforms run, for the analysis and for the tables of trails and bands.
    Placement fft = Placement::automatic;
    ScanVariant scan = ScanVariant::automatic;
    WorkView work_view = WorkView::picture;

    bool operator==(const RenderOptions&) const = default;
};

/// The device does not have enough memory to draw a chain.
class TooManyTerms : public DeviceError {
public:
    template <class... Args>
    TooManyTerms(std::size_t that_fit, fmt::format_string<Args...> format, Args&&... args)
        : DeviceError(format, std::forward<Args>(args)...), fit(that_fit) {}

    std::size_t fit; ///< A number of terms for each curve that would fit.
};

/// Statistics about the work that one frame took. If shaders plan a chain, `evaluated` and `bands` are close estimates.
struct FrameWork {
    std::size_t terms = 0;     ///< The terms in all chains.
    std::size_t evaluated = 0; ///< The terms that were rotated one by one.
    std::size_t bands = 0;     ///< The bands that were interpolated in place of their terms.
    std::size_t circles = 0;   ///< The circles that were left after culling.
    std::size_t links = 0;     ///< The links that were left after culling and merging.
    std::size_t lines = 0;     ///< The line segments of trails, curves and other lines.
    std::size_t splatted = 0;  ///< Those circles, links and lines that were splatted.
    double cpu_seconds = 0;    ///< The time taken by the stages that ran on the CPU.
    std::size_t dispatches = 0;
    std::size_t draws = 0;
    std::size_t submissions = 0;
};

} // namespace epi
