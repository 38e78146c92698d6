#include "tracing/backdrop.hpp"

#include "tracing/checkerboard.hpp"
#include "tracing/ruling.hpp"

#include <algorithm>
#include <array>

namespace epi {

Raster without_backdrop(Raster raster, const TraceOptions& options, Job& job) {
    constexpr std::array literal_methods{Tracing::outline, Tracing::centreline, Tracing::edges, Tracing::classic};
    if (std::ranges::count(literal_methods, options.method) > 0) return raster;
    if (erase_checkerboard(raster.image, job.cancellation))
        job.warnings.add("the checkerboard behind it is taken as transparent (--trace edges keeps it)");
    else if (erase_ruling(raster.image, job.cancellation))
        job.warnings.add("the paper's ruling is ignored (--trace edges keeps it)");
    return raster;
}

} // namespace epi
