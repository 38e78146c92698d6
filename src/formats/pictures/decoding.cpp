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

Raster decode_png(std::string_view bytes) {
    png_image png{.version = PNG_IMAGE_VERSION};
    const std::unique_ptr<png_image, void (*)(png_image*)> freer(&png, png_image_free);
    const auto require = [&](int worked) {
        if (worked == 0) throw Error("the PNG is damaged or cut off: {}", static_cast<const char*>(png.message));
    };
    require(png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()));
    Raster raster{blank_image(png.width, png.height)};
    png.format = PNG_FORMAT_RGBA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    require(png_image_finish_read(&png, nullptr, raster.image.bytes.data(), 0, nullptr));
    for (std::size_t at = 8; at + 12 <= bytes.size(); at += 12 + integer_at(bytes, at, 4))
        if (bytes.substr(at + 4, 4) == "eXIf") raster.orientation = exif_orientation(bytes.substr(at + 8));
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
    int space = 0;
    const auto count = static_cast<unsigned long>(bytes.size());
    require(tjDecompressHeader3(decoder.get(), data_of(bytes), count, &width, &height, &subsampling, &space));
    Raster raster{blank_image(static_cast<std::size_t>(width), static_cast<std::size_t>(height))};
    std::vector<std::uint8_t>& pixels = raster.image.bytes;
    const bool inks = space == TJCS_CMYK || space == TJCS_YCCK;
    require(tjDecompress2(decoder.get(), data_of(bytes), count, pixels.data(), width, 0, height,
                          inks ? TJPF_CMYK : TJPF_RGBA, TJFLAG_LIMITSCANS));
    for (std::size_t i = 0; inks && i < pixels.size(); ++i) // Adobe stores the inks inverted
        pixels[i] = i % 4 == 3 ? 255 : static_cast<std::uint8_t>(pixels[i] * pixels[i | 3U] / 255);
    for (std::size_t at = 2; at + 10 <= bytes.size() && integer_at(bytes, at, 2) >= 0xFFDB;
         at += 2 + integer_at(bytes, at + 2, 2))
        if (integer_at(bytes, at, 2) == 0xFFE1 && bytes.substr(at + 4, 4) == "Exif")
            raster.orientation = exif_orientation(bytes.substr(at + 4));
    return raster;
}

/// An animation gives its first frame.
Raster decode_webp(std::string_view bytes) {
    const WebPData data{data_of(bytes), bytes.size()};
    const std::unique_ptr<WebPDemuxer, void (*)(WebPDemuxer*)> container(WebPDemux(&data), WebPDemuxDelete);
    WebPIterator frame{};
    if (!container || WebPDemuxGetFrame(container.get(), 1, &frame) == 0) throw Error("the WebP is damaged or cut off");
    Raster raster{blank_image(static_cast<std::size_t>(frame.width), static_cast<std::size_t>(frame.height))};
    if (WebPDecodeRGBAInto(frame.fragment.bytes, frame.fragment.size, raster.image.bytes.data(),
                           raster.image.bytes.size(), 4 * frame.width) == nullptr)
        throw Error("the WebP's pixels are damaged");
    if (WebPChunkIterator exif{}; WebPDemuxGetChunk(container.get(), "EXIF", 1, &exif) != 0)
        raster.orientation = exif_orientation({reinterpret_cast<const char*>(exif.chunk.bytes), exif.chunk.size});
    return raster;
}

} // namespace

Image blank_image(std::size_t width, std::size_t height) {
    if (width == 0 || height == 0) throw Error("the picture is damaged: it has no pixels");
    if (width * height > limits::pixels)
        throw Error("{}x{} is more than the limit of {} megapixels", width, height, limits::pixels / 1'000'000);
    return {{static_cast<int>(width), static_cast<int>(height)}, std::vector<std::uint8_t>(4 * width * height)};
}

int exif_orientation(std::string_view exif) {
    constexpr std::size_t orientation_tag = 0x112;
    if (exif.size() > 6 && exif.starts_with("Exif")) exif.remove_prefix(6);
    const bool big = exif.starts_with("MM");
    const std::size_t directory = integer_at(exif, 4, 4, big);
    for (std::size_t entry = 0; entry < integer_at(exif, directory, 2, big); ++entry) {
        const std::size_t at = directory + 2 + 12 * entry;
        const std::size_t value = integer_at(exif, at + 8, 2, big);
        if (integer_at(exif, at, 2, big) == orientation_tag && value >= 1 && value <= 8) return static_cast<int>(value);
    }
    return 1;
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
