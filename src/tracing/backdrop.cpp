#include "tracing/backdrop.hpp"

#include "tracing/checkerboard.hpp"
#include "tracing/ruling.hpp"

#include <algorithm>
#include <array>

namespace epi {

CleanedPicture without_backdrop(Raster raster, const TraceOptions& options, Job& job) {
    constexpr std::array literal_methods{Tracing::outline, Tracing::centreline, Tracing::edges, Tracing::classic};
    CleanedPicture cleaned{.raster = std::move(raster)};
    if (std::ranges::count(literal_methods, options.method) > 0) return cleaned;
    if (erase_checkerboard(cleaned.raster.image, job.cancellation)) {
        job.warnings.add("the checkerboard behind it is taken as transparent (--trace edges keeps it)");
    } else if (erase_ruling(cleaned.raster.image, job.cancellation)) {
        cleaned.was_ruled = true;
        job.warnings.add("the paper's ruling is ignored (--trace edges keeps it)");
    }
    return cleaned;
}

} // namespace epi
