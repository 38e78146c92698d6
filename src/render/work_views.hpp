// The views that show the renderer's work, and their colours. This header does not include Vulkan's.
#pragma once

#include "base/colour.hpp"
#include "stages/options.hpp"

#include <array>
#include <vector>

namespace epi {

struct LegendEntry {
    const char* label;
    Colour colour;
};

/// What a front end needs to offer a view and to explain it. The renderer draws no text.
struct WorkViewInfo {
    WorkView view;
    const char* name; ///< The value of --work-view.
    const char* help;
    std::vector<LegendEntry> legend;
};

/// Returns all views, in the order of the enumeration.
std::vector<WorkViewInfo> work_views();

/// The view `overdraw` starts from white, and each fragment multiplies a pixel's channels by these factors.
inline constexpr Colour no_overdraw_colour = Colour::hex(0xffffff);
inline constexpr std::array overdraw_factors{0.97F, 0.86F, 0.55F, 1.0F};

inline constexpr Colour diagram_background = Colour::hex(0x1b2030);
/// The terms at the end of a chain that are too small to be evaluated.
inline constexpr LegendEntry dropped_terms{"dropped", Colour::hex(0x4a5268)};

/// What culling does with a block. These are the indices of `block_fates`.
enum class BlockFate { walked, merged, out_of_view };
inline constexpr std::array<LegendEntry, 3> block_fates{{{"culled term by term", Colour::hex(0xffb43c)},
                                                         {"one link", Colour::hex(0x46c88c)},
                                                         {"out of view", Colour::hex(0x5a8cf0)}}};

/// How a block's sum is found. These are the indices of `evaluations`.
enum class Evaluation { fixed_point, floats, band };
inline constexpr std::array<LegendEntry, 3> evaluations{{{"rotated in fixed point", Colour::hex(0xf0648c)},
                                                         {"rotated in floats", Colour::hex(0xffb43c)},
                                                         {"in a band", Colour::hex(0x46c88c)}}};

} // namespace epi
