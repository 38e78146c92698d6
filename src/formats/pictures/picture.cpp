#include "formats/pictures/picture.hpp"

#include "formats/pictures/decoding.hpp"
#include "tracing/backdrop.hpp"
#include "tracing/tracing.hpp"

namespace epi {

Drawing read_picture_file(const InputFile& file, const ReadOptions& options, Job& job) {
    Raster raster = decode_raster(file.bytes(), options.page, job.warnings);
    const CleanedPicture cleaned = without_backdrop(std::move(raster), options.trace, job);
    // What is left of the ruling must not make a drawing pass for a photograph.
    TraceOptions trace = options.trace;
    if (cleaned.was_ruled && trace.method == Tracing::automatic) trace.method = Tracing::shapes;
    return trace_picture(cleaned.raster, trace, job);
}

} // namespace epi
