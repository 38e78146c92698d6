#include "export/frames/png.hpp"
#include "base/error.hpp"

#include <png.h>

namespace epi {

std::string encode_png(ImageView image, PngEffort effort) {
    png_image png{.version = PNG_IMAGE_VERSION,
                  .width = static_cast<png_uint_32>(image.size.width),
                  .height = static_cast<png_uint_32>(image.size.height),
                  .format = PNG_FORMAT_RGBA,
                  .flags = effort == PngEffort::fast ? PNG_IMAGE_FLAG_FAST : 0U};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&png, bytes.data(), &size, 0, image.bytes.data(), 0, nullptr) == 0)
        throw Error("cannot make a PNG: {}", static_cast<const char*>(png.message));
    bytes.resize(size);
    return bytes;
}

void write_png(const Path& path, ImageView image, PngEffort effort) {
    write_file(path, encode_png(image, effort));
}

} // namespace epi
