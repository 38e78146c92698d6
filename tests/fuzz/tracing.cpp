// Fuzzes the tracer. The bytes serve as an EXIF block, and as the pixels of a picture.
#include "tracing/tracing.hpp"
#include "formats/pictures/decoding.hpp"
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& job) {
    if (bytes.size() < 64) return;
    const int width = 1 + (bytes[0] & 15);
    const Size size{width, static_cast<int>(bytes.size() / 4) / width};
    const Raster raster{{size, {bytes.begin(), bytes.begin() + 4 * width * size.height}}, exif_orientation(bytes)};
    check_drawing(trace_picture(raster, {.method = static_cast<Tracing>((bytes[1] & 15) % 9)}, job));
}
