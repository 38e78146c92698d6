#pragma once

#include "base/error.hpp"
#include "system/files.hpp"

#include <cstdint>

namespace epi {

enum class ScanVariant {
    automatic,   ///< `rows` on a CPU, `interleaved` on anything else
    rows,        ///< each invocation reads its terms in a row, and scans without barriers
    interleaved, ///< neighbouring invocations read neighbouring terms, and workgroups scan in shared memory
};

/// Where work is done.
enum class Placement { automatic, device, cpu };

enum class Splatting {
    automatic, ///< where there are many small things to draw
    on,
    off,
};

/// Choices that change the speed and not, beyond a quarter of a pixel, the picture.
struct RenderOptions {
    ScanVariant scan = ScanVariant::automatic;
    std::uint32_t workgroup = 0; ///< 0 chooses by device
    bool culling = true;
    Path shader_folder;                     ///< when given, shaders are compiled from here, and again when they change
    Placement chain = Placement::automatic; ///< the stages from `bands` to `splat`
    Splatting splatting = Splatting::automatic;
    Placement fft = Placement::automatic; ///< of the analysis, and of the tables of trails and bands
};

/// The device has no room for a chain.
class TooManyTerms : public Error {
public:
    template <class... Args>
    TooManyTerms(std::size_t that_fit, fmt::format_string<Args...> format, Args&&... args)
        : Error(format, std::forward<Args>(args)...), fit(that_fit) {}

    std::size_t fit; ///< of each curve
};

/// The work behind one frame.
struct FrameWork {
    std::size_t terms = 0;
    std::size_t evaluated = 0; ///< terms rotated one by one
    std::size_t bands = 0;     ///< runs of terms that were interpolated instead
    std::size_t circles = 0;
    std::size_t links = 0;
    std::size_t lines = 0;
    std::size_t splatted = 0; ///< of the circles and links
    double cpu_seconds = 0;   ///< in the stages that the CPU took
    std::size_t dispatches = 0;
    std::size_t draws = 0;
    std::size_t submissions = 0;
};

} // namespace epi
