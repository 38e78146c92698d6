#include "formats/pictures/older_formats.hpp"
#include "base/error.hpp"
#include "formats/byte_reader.hpp"

#include <gif_lib.h>
#include <tiffio.h>

#include <array>
#include <cstdarg>
#include <memory>

namespace epi {
namespace {

/// One pass over a GIF's rows. An interlaced GIF stores its rows in four passes.
struct GifPass {
    int first_row = 0;
    int row_step = 1;
};

std::vector<GifPass> gif_passes(bool interlaced) {
    if (!interlaced) return {GifPass{}};
    return {{.first_row = 0, .row_step = 8},
            {.first_row = 4, .row_step = 8},
            {.first_row = 2, .row_step = 4},
            {.first_row = 1, .row_step = 2}};
}

Image read_gif_frame(GifFileType& gif, int transparent_index) {
    const auto require = [](int status) {
        if (status == GIF_ERROR) throw Error("the GIF is damaged or cut off");
    };
    require(DGifGetImageDesc(&gif));
    const GifImageDesc& frame = gif.Image;
    const ColorMapObject* const palette = frame.ColorMap != nullptr ? frame.ColorMap : gif.SColorMap;
    if (palette == nullptr) throw Error("the GIF is damaged: it has no colours");
    Image image = blank_image(static_cast<std::size_t>(frame.Width), static_cast<std::size_t>(frame.Height));
    std::vector<GifPixelType> row(static_cast<std::size_t>(frame.Width));
    for (const GifPass& pass : gif_passes(frame.Interlace))
        for (int y = pass.first_row; y < frame.Height; y += pass.row_step) {
            require(DGifGetLine(&gif, row.data(), frame.Width));
            auto pixel = image.bytes.begin() + std::ptrdiff_t{4} * y * frame.Width;
            for (const GifPixelType index : row) {
                const GifColorType colour = index < palette->ColorCount ? palette->Colors[index] : GifColorType{};
                const std::uint8_t alpha = index == transparent_index ? 0 : 255;
                pixel = std::ranges::copy(std::array{colour.Red, colour.Green, colour.Blue, alpha}, pixel).out;
            }
        }
    return image;
}

/// Returns the size in bytes of the palette that the flags of a GIF's header or of one frame announce.
std::size_t gif_palette_size(std::size_t flags) {
    constexpr std::size_t has_palette = 0x80;
    constexpr std::size_t size_bits = 0x07;
    if ((flags & has_palette) == 0) return 0;
    const std::size_t colours = std::size_t{2} << (flags & size_bits);
    return 3 * colours;
}

/// Stores libtiff's first message in the std::string at `user_data`. If that is null, the message is dropped.
int record_tiff_message(TIFF* /*tiff*/, void* user_data, const char* /*module*/, const char* format,
                        va_list arguments) {
    constexpr int handled = 1; // This keeps libtiff from printing the message.
    auto* const message = static_cast<std::string*>(user_data);
    if (message == nullptr || !message->empty()) return handled;
    std::array<char, 200> text{};
    if (std::vsnprintf(text.data(), text.size(), format, arguments) > 0) *message = text.data();
    return handled;
}

/// Returns null on failure. `reader` and `first_error` must outlive the result.
TIFF* open_tiff(ByteReader& reader, std::string& first_error) {
    constexpr tmsize_t max_allocation = tmsize_t{1} << 30;
    const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                               TIFFOpenOptionsFree);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), record_tiff_message, &first_error);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), record_tiff_message, nullptr);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), max_allocation);
    const auto read = [](thandle_t handle, void* destination, tmsize_t count) {
        return static_cast<tmsize_t>(
            ByteReader::from_handle(handle).read(destination, static_cast<std::size_t>(count)));
    };
    const auto write = [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; };
    const auto seek = [](thandle_t handle, toff_t offset, int origin) -> toff_t {
        return ByteReader::from_handle(handle).seek(offset, origin);
    };
    const auto close = [](thandle_t) { return 0; };
    const auto size = [](thandle_t handle) -> toff_t { return ByteReader::from_handle(handle).bytes.size(); };
    // The mode "rm" reads without mapping the file into memory.
    return TIFFClientOpenExt("picture", "rm", &reader, read, write, seek, close, size, nullptr, nullptr, options.get());
}

} // namespace

bool is_animated_gif(std::string_view bytes) {
    constexpr std::size_t header_size = 13;
    constexpr std::size_t header_flags_offset = 10;
    constexpr std::size_t frame_marker = ',';
    constexpr std::size_t frame_header_size = 11; // This includes the byte that gives the LZW code size.
    constexpr std::size_t frame_flags_offset = 9;
    constexpr std::size_t extension_marker = '!';
    constexpr std::size_t extension_header_size = 2;
    const auto byte_at = [bytes](std::size_t offset) { return integer_at(bytes, offset, 1); };

    std::size_t offset = header_size + gif_palette_size(byte_at(header_flags_offset));
    int frames = 0;
    while (frames < 2) {
        if (byte_at(offset) == frame_marker) {
            ++frames;
            offset += frame_header_size + gif_palette_size(byte_at(offset + frame_flags_offset));
        } else if (byte_at(offset) == extension_marker) {
            offset += extension_header_size;
        } else {
            return false;
        }
        // The data is a series of blocks that each begin with their length. A length of 0 ends it.
        while (byte_at(offset) != 0) offset += byte_at(offset) + 1;
        ++offset;
    }
    return true;
}

bool is_gif(std::string_view bytes) {
    return bytes.starts_with("GIF87a") || bytes.starts_with("GIF89a");
}

ByteOrder tiff_byte_order(std::string_view bytes) {
    return bytes.starts_with("MM") ? ByteOrder::big_endian : ByteOrder::little_endian;
}

bool is_tiff(std::string_view bytes) {
    constexpr std::size_t classic_tiff = 42;
    constexpr std::size_t big_tiff = 43;
    if (!bytes.starts_with("II") && !bytes.starts_with("MM")) return false;
    const std::size_t version = integer_at(bytes, 2, 2, tiff_byte_order(bytes));
    return version == classic_tiff || version == big_tiff;
}

Raster decode_gif(std::string_view bytes) {
    ByteReader reader{bytes};
    const auto read = [](GifFileType* file, GifByteType* destination, int count) {
        return static_cast<int>(
            ByteReader::from_handle(file->UserData).read(destination, static_cast<std::size_t>(count)));
    };
    const auto close = [](GifFileType* file) { DGifCloseFile(file, nullptr); };
    const std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif(DGifOpen(&reader, read, nullptr), close);
    // Extensions come before the first frame, and one of them may name its transparent colour.
    GraphicsControlBlock control{.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType record{};
    while (gif && DGifGetRecordType(gif.get(), &record) == GIF_OK) {
        if (record == IMAGE_DESC_RECORD_TYPE) return {.image = read_gif_frame(*gif, control.TransparentColor)};
        if (record != EXTENSION_RECORD_TYPE) break;
        int code = 0;
        GifByteType* block = nullptr; // The first byte of a block is its length.
        if (DGifGetExtension(gif.get(), &code, &block) == GIF_ERROR) break;
        if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr) DGifExtensionToGCB(block[0], block + 1, &control);
        while (block != nullptr)
            if (DGifGetExtensionNext(gif.get(), &block) != GIF_OK) break;
    }
    throw Error("the GIF is damaged or cut off");
}

Raster decode_tiff(std::string_view bytes, std::size_t page) {
    ByteReader reader{bytes};
    std::string first_error;
    const std::unique_ptr<TIFF, void (*)(TIFF*)> tiff(open_tiff(reader, first_error), TIFFClose);
    if (!tiff) throw Error("the TIFF is damaged or cut off: {}", first_error);
    if (page > 1 && TIFFSetDirectory(tiff.get(), static_cast<tdir_t>(page - 1)) == 0)
        throw Error("it has no page {}", page);
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint16_t orientation = ORIENTATION_TOPLEFT;
    TIFFGetField(tiff.get(), TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(tiff.get(), TIFFTAG_IMAGELENGTH, &height);
    TIFFGetField(tiff.get(), TIFFTAG_ORIENTATION, &orientation);
    Raster raster{.image = blank_image(width, height), .orientation = std::clamp<int>(orientation, 1, 8)};
    std::vector<std::uint32_t> pixels(raster.image.size.area());
    // When it is asked for the file's orientation, libtiff leaves the rows as they are stored.
    constexpr int stop_on_error = 1;
    if (TIFFReadRGBAImageOriented(tiff.get(), width, height, pixels.data(), orientation, stop_on_error) == 0)
        throw Error("the TIFF is damaged or cut off, or of a rare kind: {}", first_error);
    // libtiff gives premultiplied alpha, and a Raster has straight alpha.
    auto byte = raster.image.bytes.begin();
    for (const std::uint32_t pixel : pixels) {
        const std::uint32_t alpha = TIFFGetA(pixel);
        for (const std::uint32_t channel : {TIFFGetR(pixel), TIFFGetG(pixel), TIFFGetB(pixel)})
            *byte++ = static_cast<std::uint8_t>(std::min(255U, channel * 255 / std::max(alpha, 1U)));
        *byte++ = static_cast<std::uint8_t>(alpha);
    }
    return raster;
}

} // namespace epi
