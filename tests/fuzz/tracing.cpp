// Fuzzes the tracer. The bytes serve as an EXIF block, and as the pixels of a picture.
#include "tracing/tracing.hpp"
#include "formats/pictures/decoding.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_tracing(std::string_view bytes, Job& job) {
    if (bytes.size() < 64) return;
    const int width = 1 + (bytes[0] & 15);
    const Size size{width, static_cast<int>(bytes.size() / 4) / width};
    const Raster raster{{size, {bytes.begin(), bytes.begin() + 4 * width * size.height}}, exif_orientation(bytes)};
    TraceOptions options{.method = static_cast<Tracing>((bytes[1] & 15) % 11),
                         .detail = least_tour_detail,
                         .vignette = (bytes[2] & 1) != 0};
    if ((bytes[2] & 2) != 0) options.crop = {bytes[3] & 3, bytes[4] & 3, 1 + (bytes[5] & 15), 1 + (bytes[6] & 15)};
    check_drawing(trace_picture(raster, options, job));
}

} // namespace epi
