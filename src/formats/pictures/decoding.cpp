#include "formats/pictures/decoding.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "formats/byte_reader.hpp"
#include "formats/pictures/older_formats.hpp"

#include <png.h>
#include <turbojpeg.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include <memory>
#include <vector>

namespace epi {
namespace {

constexpr int upright_orientation = 1;

bool is_png(std::string_view bytes) {
    return bytes.starts_with("\x89PNG");
}
bool is_jpeg(std::string_view bytes) {
    return bytes.starts_with("\xFF\xD8\xFF");
}
bool is_webp(std::string_view bytes) {
    return bytes.size() >= 12 && bytes.starts_with("RIFF") && bytes.substr(8, 4) == "WEBP";
}
const std::uint8_t* data_of(std::string_view bytes) {
    return reinterpret_cast<const std::uint8_t*>(bytes.data());
}

/// Returns the orientation from a PNG's eXIf chunk. A chunk is a length, a type, data and a checksum.
int png_orientation(std::string_view bytes) {
    constexpr std::size_t signature_size = 8;
    constexpr std::size_t data_offset = 8;
    constexpr std::size_t empty_chunk_size = 12;
    int orientation = upright_orientation;
    std::size_t chunk = signature_size;
    while (chunk + empty_chunk_size <= bytes.size()) {
        const std::size_t data_size = integer_at(bytes, chunk, 4);
        const std::string_view type = bytes.substr(chunk + 4, 4);
        if (type == "eXIf") orientation = exif_orientation(bytes.substr(chunk + data_offset));
        chunk += empty_chunk_size + data_size;
    }
    return orientation;
}

/// Returns the orientation from a JPEG's APP1 segment. A segment is a marker, a length that counts itself, and data.
int jpeg_orientation(std::string_view bytes) {
    constexpr std::size_t marker_size = 2;
    constexpr std::size_t data_offset = 4;
    constexpr std::size_t min_exif_segment_size = 10;
    constexpr std::size_t app1_marker = 0xFFE1;
    constexpr std::size_t min_metadata_marker = 0xFFDB; // Lower markers describe the pixels, which follow the metadata.
    int orientation = upright_orientation;
    std::size_t segment = marker_size;
    while (segment + min_exif_segment_size <= bytes.size()) {
        const std::size_t marker = integer_at(bytes, segment, marker_size);
        if (marker < min_metadata_marker) break;
        const std::string_view data = bytes.substr(segment + data_offset);
        if (marker == app1_marker && data.starts_with("Exif")) orientation = exif_orientation(data);
        segment += marker_size + integer_at(bytes, segment + marker_size, 2);
    }
    return orientation;
}

/// Converts CMYK pixels in place. Adobe's JPEGs store each ink inverted, so 255 means no ink.
void inverted_cmyk_to_rgba(std::vector<std::uint8_t>& pixels) {
    for (std::size_t pixel = 0; pixel < pixels.size(); pixel += 4) {
        const std::uint8_t black = pixels[pixel + 3];
        for (std::size_t i = pixel; i < pixel + 3; ++i) pixels[i] = static_cast<std::uint8_t>(pixels[i] * black / 255);
        pixels[pixel + 3] = 255;
    }
}

Raster decode_png(std::string_view bytes) {
    png_image png{.version = PNG_IMAGE_VERSION};
    const std::unique_ptr<png_image, void (*)(png_image*)> cleanup(&png, png_image_free);
    const auto require = [&](int succeeded) {
        if (succeeded == 0) throw Error("the PNG is damaged or cut off: {}", static_cast<const char*>(png.message));
    };
    require(png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()));
    Raster raster{blank_image(png.width, png.height)};
    png.format = PNG_FORMAT_RGBA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    require(png_image_finish_read(&png, nullptr, raster.image.bytes.data(), 0, nullptr));
    raster.orientation = png_orientation(bytes);
    return raster;
}

Raster decode_jpeg(std::string_view bytes) {
    const std::unique_ptr<void, int (*)(tjhandle)> decoder(tjInitDecompress(), tjDestroy);
    const auto require = [&](int status) {
        const std::string_view message = tjGetErrorStr2(decoder.get());
        // Many cameras leave stray bytes between segments, which harm nothing.
        if (status != 0 && message.find("extraneous") == std::string_view::npos)
            throw Error("the JPEG is damaged or cut off: {}", message);
    };
    int width = 0;
    int height = 0;
    int subsampling = 0;
    int colour_space = 0;
    const auto byte_count = static_cast<unsigned long>(bytes.size());
    require(
        tjDecompressHeader3(decoder.get(), data_of(bytes), byte_count, &width, &height, &subsampling, &colour_space));
    Raster raster{blank_image(static_cast<std::size_t>(width), static_cast<std::size_t>(height))};
    std::vector<std::uint8_t>& pixels = raster.image.bytes;
    const bool is_cmyk = colour_space == TJCS_CMYK || colour_space == TJCS_YCCK;
    require(tjDecompress2(decoder.get(), data_of(bytes), byte_count, pixels.data(), width, 0, height,
                          is_cmyk ? TJPF_CMYK : TJPF_RGBA, TJFLAG_LIMITSCANS));
    if (is_cmyk) inverted_cmyk_to_rgba(pixels);
    raster.orientation = jpeg_orientation(bytes);
    return raster;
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

Raster decode_raster(std::string_view bytes, std::size_t page) {
    if (page > 1 && !is_tiff(bytes)) throw Error("it has no page {}", page);
    if (is_png(bytes)) return decode_png(bytes);
    if (is_jpeg(bytes)) return decode_jpeg(bytes);
    if (is_webp(bytes)) return decode_webp(bytes);
    if (is_gif(bytes)) return decode_gif(bytes);
    if (is_bmp(bytes)) return decode_bmp(bytes);
    if (is_tiff(bytes)) return decode_tiff(bytes, page);
    throw Error("it is no PNG, JPEG, WebP, GIF, BMP or TIFF picture");
}

} // namespace epi
