#include "formats/pictures/decoding.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "formats/byte_reader.hpp"
#include "formats/pictures/bmp.hpp"
#include "formats/pictures/jpeg.hpp"
#include "formats/pictures/older_formats.hpp"
#include "formats/pictures/png.hpp"

#include <webp/decode.h>
#include <webp/demux.h>

#include <memory>
#include <vector>

namespace epi {
namespace {

bool is_webp(std::string_view bytes) {
    return bytes.size() >= 12 && bytes.starts_with("RIFF") && bytes.substr(8, 4) == "WEBP";
}
const std::uint8_t* data_of(std::string_view bytes) {
    return reinterpret_cast<const std::uint8_t*>(bytes.data());
}

Raster decode_webp(std::string_view bytes) {
    const WebPData data{data_of(bytes), bytes.size()};
    const std::unique_ptr<WebPDemuxer, void (*)(WebPDemuxer*)> container(WebPDemux(&data), WebPDemuxDelete);
    WebPIterator frame{};
    if (!container || WebPDemuxGetFrame(container.get(), 1, &frame) == 0) throw Error("the WebP is damaged or cut off");
    Raster raster{blank_image(static_cast<std::size_t>(frame.width), static_cast<std::size_t>(frame.height))};
    if (WebPDecodeRGBAInto(frame.fragment.bytes, frame.fragment.size, raster.image.bytes.data(),
                           raster.image.bytes.size(), 4 * frame.width) == nullptr)
        throw Error("the WebP's pixels are damaged");
    WebPChunkIterator exif{};
    if (WebPDemuxGetChunk(container.get(), "EXIF", 1, &exif) != 0)
        raster.orientation = exif_orientation({reinterpret_cast<const char*>(exif.chunk.bytes), exif.chunk.size});
    return raster;
}

} // namespace

Image blank_image(std::size_t width, std::size_t height) {
    if (width == 0 || height == 0) throw Error("the picture is damaged: it has no pixels");
    if (width * height > limits::pixels)
        throw Error("{}x{} is more than the limit of {} megapixels", width, height, limits::pixels / 1'000'000);
    return {.size = {.width = static_cast<int>(width), .height = static_cast<int>(height)},
            .bytes = std::vector<std::uint8_t>(4 * width * height)};
}

int exif_orientation(std::string_view exif) {
    constexpr std::size_t orientation_tag = 0x112;
    constexpr std::size_t prefix_size = 6; // JPEG puts "Exif" and two zeros in front of the block.
    constexpr std::size_t entry_size = 12;
    constexpr std::size_t value_offset = 8;
    if (exif.size() > prefix_size && exif.starts_with("Exif")) exif.remove_prefix(prefix_size);
    // The block is laid out as a TIFF file: a header points to a directory, which is a count and then the entries.
    const ByteOrder order = tiff_byte_order(exif);
    const std::size_t directory = integer_at(exif, 4, 4, order);
    const std::size_t entry_count = integer_at(exif, directory, 2, order);
    for (std::size_t index = 0; index < entry_count; ++index) {
        const std::size_t entry = directory + 2 + entry_size * index;
        const std::size_t tag = integer_at(exif, entry, 2, order);
        const std::size_t value = integer_at(exif, entry + value_offset, 2, order);
        if (tag == orientation_tag && value >= 1 && value <= 8) return static_cast<int>(value);
    }
    return upright_orientation;
}

bool is_raster(std::string_view bytes) {
    return is_png(bytes) || is_jpeg(bytes) || is_webp(bytes) || is_gif(bytes) || is_bmp(bytes) || is_tiff(bytes);
}

Raster decode_raster(std::string_view bytes, std::size_t page, Warnings& warnings) {
    if (page > 1 && !is_tiff(bytes)) throw Error("it has no page {}", page);
    if (is_png(bytes)) return decode_png(bytes);
    if (is_jpeg(bytes)) return decode_jpeg(bytes, warnings);
    if (is_webp(bytes)) return decode_webp(bytes);
    if (is_gif(bytes)) return decode_gif(bytes);
    if (is_bmp(bytes)) return decode_bmp(bytes, warnings);
    if (is_tiff(bytes)) return decode_tiff(bytes, page);
    throw Error("it is no PNG, JPEG, WebP, GIF, BMP or TIFF picture");
}

Raster decode_raster(std::string_view bytes, std::size_t page) {
    Warnings ignored;
    return decode_raster(bytes, page, ignored);
}

} // namespace epi
