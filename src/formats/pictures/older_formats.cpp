#include "formats/pictures/older_formats.hpp"
#include "base/error.hpp"
#include "formats/byte_reader.hpp"

#include <gif_lib.h>
#include <stb_image.h>
#include <tiffio.h>

#include <array>
#include <cstdarg>
#include <memory>

namespace epi {
namespace {

void read_gif_frame(GifFileType& gif, int clear_index, Image& image) {
    const auto require = [&](int status) {
        if (status == GIF_ERROR) throw Error("the GIF is damaged or cut off");
    };
    require(DGifGetImageDesc(&gif));
    const GifImageDesc& frame = gif.Image;
    const ColorMapObject* const map = frame.ColorMap != nullptr ? frame.ColorMap : gif.SColorMap;
    if (map == nullptr) throw Error("the GIF is damaged: it has no colours");
    image = blank_image(static_cast<std::size_t>(frame.Width), static_cast<std::size_t>(frame.Height));
    std::vector<GifPixelType> row(static_cast<std::size_t>(frame.Width));
    using Passes = std::vector<std::pair<int, int>>;
    for (const auto& [first, stride] : frame.Interlace ? Passes{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : Passes{{0, 1}})
        for (int y = first; y < frame.Height; y += stride) {
            require(DGifGetLine(&gif, row.data(), frame.Width));
            auto pixel = image.bytes.begin() + std::ptrdiff_t{4} * y * frame.Width;
            for (const GifPixelType index : row) {
                const GifColorType colour = index < map->ColorCount ? map->Colors[index] : GifColorType{};
                const std::uint8_t alpha = index == clear_index ? 0 : 255;
                pixel = std::ranges::copy(std::array{colour.Red, colour.Green, colour.Blue, alpha}, pixel).out;
            }
        }
}

int note_tiff_fault(TIFF* /*tiff*/, void* fault, const char* /*module*/, const char* format, va_list arguments) {
    std::array<char, 200> text{};
    if (fault != nullptr && static_cast<std::string*>(fault)->empty() &&
        std::vsnprintf(text.data(), text.size(), format, arguments) > 0)
        *static_cast<std::string*>(fault) = text.data();
    return 1;
}

TIFF* open_tiff(ByteReader& reader, std::string& fault) {
    const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                               TIFFOpenOptionsFree);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), note_tiff_fault, &fault);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), note_tiff_fault, nullptr);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), tmsize_t{1} << 30);
    return TIFFClientOpenExt(
        "picture", "rm", &reader,
        [](thandle_t from, void* to, tmsize_t count) {
            return static_cast<tmsize_t>(ByteReader::of(from).read(to, static_cast<std::size_t>(count)));
        },
        [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; },
        [](thandle_t from, toff_t offset, int origin) -> toff_t { return ByteReader::of(from).seek(offset, origin); },
        [](thandle_t) { return 0; }, [](thandle_t from) -> toff_t { return ByteReader::of(from).bytes.size(); },
        nullptr, nullptr, options.get());
}

} // namespace

bool is_animated_gif(std::string_view bytes) {
    const auto byte = [bytes](std::size_t at) -> std::size_t {
        return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
    };
    const auto colour_table = [&](std::size_t flags) {
        return byte(flags) < 128 ? 0 : std::size_t{6} << (byte(flags) & 7U);
    };
    int pictures = 0;
    for (std::size_t at = 13 + colour_table(10); pictures < 2 && (byte(at) == ',' || byte(at) == '!'); ++at) {
        pictures += byte(at) == ',' ? 1 : 0;
        at += byte(at) == ',' ? 11 + colour_table(at + 9) : 2;
        while (byte(at) != 0) at += byte(at) + 1;
    }
    return pictures > 1;
}

bool is_gif(std::string_view bytes) {
    return bytes.starts_with("GIF87a") || bytes.starts_with("GIF89a");
}

bool is_bmp(std::string_view bytes) {
    const std::size_t header = integer_at(bytes, 14, 4, false);
    return bytes.starts_with("BM") && header >= 12 && header <= 124;
}

bool is_tiff(std::string_view bytes) {
    const std::size_t version = integer_at(bytes, 2, 2, bytes.starts_with("MM"));
    return (bytes.starts_with("II") || bytes.starts_with("MM")) && (version == 42 || version == 43);
}

Raster decode_gif(std::string_view bytes) {
    ByteReader reader{bytes};
    const auto read = [](GifFileType* gif, GifByteType* to, int count) {
        return static_cast<int>(ByteReader::of(gif->UserData).read(to, static_cast<std::size_t>(count)));
    };
    const std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif(
        DGifOpen(&reader, read, nullptr), [](GifFileType* open) { DGifCloseFile(open, nullptr); });
    GraphicsControlBlock control{.TransparentColor = NO_TRANSPARENT_COLOR};
    for (GifRecordType record{}; gif && DGifGetRecordType(gif.get(), &record) == GIF_OK;) {
        if (record == IMAGE_DESC_RECORD_TYPE) {
            Raster raster;
            read_gif_frame(*gif, control.TransparentColor, raster.image);
            return raster;
        }
        int code = 0;
        GifByteType* block = nullptr;
        if (record != EXTENSION_RECORD_TYPE || DGifGetExtension(gif.get(), &code, &block) == GIF_ERROR) break;
        if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr) DGifExtensionToGCB(block[0], block + 1, &control);
        while (block != nullptr && DGifGetExtensionNext(gif.get(), &block) == GIF_OK) {
        }
    }
    throw Error("the GIF is damaged or cut off");
}

Raster decode_bmp(std::string_view bytes) {
    const bool old = integer_at(bytes, 14, 4, false) == 12;
    if (const std::size_t packing = old ? 0 : integer_at(bytes, 30, 4, false); packing != 0 && packing != 3)
        throw Error("this BMP is compressed; save it uncompressed, or as PNG");
    const std::size_t width = integer_at(bytes, 18, old ? 2 : 4, false);
    const auto rows =
        static_cast<std::int32_t>(old ? integer_at(bytes, 20, 2, false) : integer_at(bytes, 22, 4, false));
    const auto height = static_cast<std::size_t>(std::abs(std::int64_t{rows}));
    // The decoder would take missing rows for black.
    const std::size_t row_bytes = (width * integer_at(bytes, old ? 24 : 28, 2, false) + 31) / 32 * 4;
    if (row_bytes == 0 ||
        (bytes.size() + 3 - std::min(bytes.size(), integer_at(bytes, 10, 4, false))) / row_bytes < height)
        throw Error("the BMP is damaged or cut off");
    Raster raster{blank_image(width, height)};
    Size size;
    int channels = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()), static_cast<int>(bytes.size()),
                              &size.width, &size.height, &channels, 4),
        stbi_image_free);
    if (!pixels || size != raster.image.size) throw Error("the BMP is damaged, or of a rare kind; save it as PNG");
    std::copy_n(pixels.get(), raster.image.bytes.size(), raster.image.bytes.begin());
    return raster;
}

Raster decode_tiff(std::string_view bytes, std::size_t page) {
    ByteReader reader{bytes};
    std::string fault;
    const std::unique_ptr<TIFF, void (*)(TIFF*)> tiff(open_tiff(reader, fault), TIFFClose);
    if (!tiff) throw Error("the TIFF is damaged or cut off: {}", fault);
    if (page > 1 && TIFFSetDirectory(tiff.get(), static_cast<tdir_t>(page - 1)) == 0)
        throw Error("it has no page {}", page);
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint16_t orientation = ORIENTATION_TOPLEFT;
    TIFFGetField(tiff.get(), TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(tiff.get(), TIFFTAG_IMAGELENGTH, &height);
    TIFFGetField(tiff.get(), TIFFTAG_ORIENTATION, &orientation);
    Raster raster{blank_image(width, height), std::clamp<int>(orientation, 1, 8)};
    std::vector<std::uint32_t> pixels(raster.image.size.area());
    // Asked for its own orientation, libtiff leaves the rows as they are stored.
    if (TIFFReadRGBAImageOriented(tiff.get(), width, height, pixels.data(), orientation, 1) == 0)
        throw Error("the TIFF is damaged or cut off, or of a rare kind: {}", fault);
    auto byte = raster.image.bytes.begin();
    for (const std::uint32_t pixel : pixels) {
        const std::uint32_t alpha = TIFFGetA(pixel);
        for (const std::uint32_t part : {TIFFGetR(pixel), TIFFGetG(pixel), TIFFGetB(pixel)})
            *byte++ = static_cast<std::uint8_t>(std::min(255U, part * 255 / std::max(alpha, 1U)));
        *byte++ = static_cast<std::uint8_t>(alpha);
    }
    return raster;
}

} // namespace epi
