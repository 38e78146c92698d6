// Writes JPEG files for the tests of pictures.
#pragma once

#include "base/image.hpp"

#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>

// This needs <cstdio> before it.
#include <jpeglib.h>

namespace epi::test {

/// `sampling` is the number of pixels that share one sample of colour. The image's alpha is ignored.
inline std::string jpeg_of(Image image, int quality, Size sampling = {1, 1}) {
    jpeg_error_mgr errors{};
    jpeg_compress_struct jpeg{.err = jpeg_std_error(&errors)};
    jpeg_create_compress(&jpeg);
    unsigned char* data = nullptr;
    unsigned long size = 0;
    jpeg_mem_dest(&jpeg, &data, &size);
    jpeg.image_width = image.size.width;
    jpeg.image_height = image.size.height;
    jpeg.input_components = 4;
    jpeg.in_color_space = JCS_EXT_RGBA;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, quality, TRUE);
    jpeg.comp_info[0].h_samp_factor = sampling.width;
    jpeg.comp_info[0].v_samp_factor = sampling.height;
    jpeg_start_compress(&jpeg, TRUE);
    while (jpeg.next_scanline < jpeg.image_height) {
        JSAMPROW row = &image.bytes[std::size_t{4} * jpeg.image_width * jpeg.next_scanline];
        jpeg_write_scanlines(&jpeg, &row, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    const std::unique_ptr<unsigned char, void (*)(void*)> owner(data, std::free);
    return {data, data + size};
}

} // namespace epi::test
