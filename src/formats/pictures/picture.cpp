#include "formats/pictures/picture.hpp"

#include "formats/pictures/decoding.hpp"
#include "tracing/backdrop.hpp"
#include "tracing/tracing.hpp"

namespace epi {

Drawing read_picture_file(const InputFile& file, const ReadOptions& options, Job& job) {
    Raster raster = decode_raster(file.bytes(), options.page, job.warnings);
    return trace_picture(without_backdrop(std::move(raster), options.trace, job), options.trace, job);
}

} // namespace epi
