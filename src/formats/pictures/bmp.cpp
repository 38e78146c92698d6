// A BMP is a file header of 14 bytes, an information header whose size tells its version, a palette, and the pixels.
// Rows are stored from the bottom, unless the height is negative. All numbers are little-endian.

#include "formats/pictures/bmp.hpp"

#include "base/error.hpp"
#include "formats/byte_reader.hpp"
#include "formats/pictures/decoding.hpp"
#include "formats/pictures/jpeg.hpp"
#include "formats/pictures/png.hpp"

#include <array>
#include <cstring>

namespace epi {
namespace {

constexpr std::size_t bmp_file_header_size = 14;
constexpr std::size_t os2_first_header_size = 12; ///< The oldest header has sides of 16 bits, and 3-byte colours.
constexpr std::size_t windows_first_header_size = 40;
constexpr std::size_t max_bmp_header_size = 124;

using BmpPixel = std::array<std::uint8_t, 4>; ///< Red, green, blue and alpha.

enum class BmpCoding { plain, run_lengths, bit_fields, jpeg, png };

[[noreturn]] void refuse_damaged_bmp() {
    throw Error("the BMP is damaged or cut off");
}

std::size_t bmp_integer(std::string_view bytes, std::size_t offset, std::size_t width) {
    return integer_at(bytes, offset, width, ByteOrder::little_endian);
}

/// Returns the offset of the file header. An OS/2 bitmap array has a header of the same size before it.
std::size_t bmp_start(std::string_view bytes) {
    return bytes.starts_with("BA") ? bmp_file_header_size : 0;
}

/// OS/2 gives the numbers 3 and 4 other meanings than Windows does, and the depth tells them apart.
BmpCoding bmp_coding(std::size_t compression, std::size_t depth) {
    constexpr std::array depths{1U, 2U, 4U, 8U, 16U, 24U, 32U};
    if (compression == 0 && std::ranges::count(depths, depth) > 0) return BmpCoding::plain;
    if ((compression == 1 && depth == 8) || (compression == 2 && depth == 4) || (compression == 4 && depth == 24))
        return BmpCoding::run_lengths;
    if ((compression == 3 || compression == 6) && (depth == 16 || depth == 32)) return BmpCoding::bit_fields;
    if (compression == 4) return BmpCoding::jpeg;
    if (compression == 5) return BmpCoding::png;
    throw Error("a BMP with compression {} and {} bits a pixel cannot be read; save it as PNG", compression, depth);
}

struct BmpHeader {
    std::size_t width = 0;
    std::size_t height = 0;
    bool from_top = false;
    std::size_t depth = 0; ///< The number of bits in a pixel.
    BmpCoding coding = BmpCoding::plain;
    std::array<std::size_t, 4> masks{}; ///< The bits of each channel, if a pixel has more than 8.
    std::array<BmpPixel, 256> palette{};
    std::string_view pixels;

    /// Returns the colour for the bits of one pixel.
    [[nodiscard]] BmpPixel colour_of(std::size_t bits) const {
        if (depth <= 8) return palette.at(bits);
        BmpPixel pixel{0, 0, 0, 255};
        for (std::size_t channel = 0; channel < masks.size(); ++channel) {
            const std::size_t mask = masks[channel];
            if (mask != 0) pixel[channel] = static_cast<std::uint8_t>(((bits & mask) * 255 + mask / 2) / mask);
        }
        return pixel;
    }

    /// Returns the colour of pixel `index` of packed pixels. The first pixel has the highest bits of its byte.
    [[nodiscard]] BmpPixel colour_at(std::string_view packed, std::size_t index) const {
        const std::size_t bit = index * depth;
        if (depth >= 8) return colour_of(bmp_integer(packed, bit / 8, depth / 8));
        return colour_of((bmp_integer(packed, bit / 8, 1) >> (8 - depth - bit % 8)) & ((1U << depth) - 1));
    }
};

/// `info` runs from the information header to the end of the file.
std::array<std::size_t, 4> read_bmp_masks(std::string_view info, const BmpHeader& header) {
    if (header.coding != BmpCoding::bit_fields) {
        if (header.depth == 16) return {0x7C00, 0x03E0, 0x001F, 0};
        return {0xFF0000, 0x00FF00, 0x0000FF, header.depth == 32 ? 0xFF000000 : 0};
    }
    // The masks follow the first 40 bytes, whether or not the header's size includes them.
    constexpr std::size_t size_with_alpha = 56;
    constexpr std::size_t alpha_bit_fields = 6;
    const bool has_alpha = bmp_integer(info, 0, 4) >= size_with_alpha || bmp_integer(info, 16, 4) == alpha_bit_fields;
    const auto mask = [info](std::size_t index) { return bmp_integer(info, windows_first_header_size + 4 * index, 4); };
    return {mask(0), mask(1), mask(2), has_alpha ? mask(3) : 0};
}

/// Each entry starts with blue, green and red. Colours that the table lacks are black.
std::array<BmpPixel, 256> read_bmp_palette(std::string_view table, std::size_t entry_size) {
    std::array<BmpPixel, 256> palette{};
    for (std::size_t index = 0; index < palette.size(); ++index) {
        const auto byte = [&](std::size_t offset) {
            return static_cast<std::uint8_t>(bmp_integer(table, entry_size * index + offset, 1));
        };
        palette[index] = {byte(2), byte(1), byte(0), 255};
    }
    return palette;
}

BmpHeader read_bmp_header(std::string_view bytes) {
    const std::size_t info_offset = bmp_start(bytes) + bmp_file_header_size;
    const std::size_t info_size = bmp_integer(bytes, info_offset, 4);
    const std::size_t palette_offset = info_offset + info_size;
    const std::size_t pixels_offset = bmp_integer(bytes, info_offset - 4, 4);
    if (pixels_offset < palette_offset || pixels_offset > bytes.size()) refuse_damaged_bmp();

    // The second OS/2 header may end after any field, and the fields that it leaves out are 0.
    const std::string_view info = bytes.substr(info_offset, info_size);
    const bool is_oldest = info_size == os2_first_header_size;
    const std::size_t side_size = is_oldest ? 2 : 4;
    const std::int64_t signed_height = static_cast<std::int32_t>(bmp_integer(info, 4 + side_size, side_size));
    BmpHeader header{.width = bmp_integer(info, 4, side_size),
                     .height = static_cast<std::size_t>(std::abs(signed_height)),
                     .from_top = signed_height < 0,
                     .depth = bmp_integer(info, 6 + 2 * side_size, 2),
                     .pixels = bytes.substr(pixels_offset)};
    header.coding = bmp_coding(bmp_integer(info, 16, 4), header.depth);
    header.masks = read_bmp_masks(bytes.substr(info_offset), header);
    header.palette = read_bmp_palette(bytes.substr(palette_offset, pixels_offset - palette_offset), is_oldest ? 3 : 4);
    return header;
}

/// `row` counts in the order of the file. A pixel outside the picture is ignored.
void set_bmp_pixel(Image& image, const BmpHeader& header, std::size_t column, std::size_t row, BmpPixel colour) {
    if (column >= header.width || row >= header.height) return;
    const std::size_t y = header.from_top ? row : header.height - 1 - row;
    std::memcpy(&image.bytes[4 * (y * header.width + column)], colour.data(), colour.size());
}

/// Many programs leave the alpha of every pixel at 0, and mean an opaque picture.
void ignore_unused_alpha(Image& image) {
    for (std::size_t alpha = 3; alpha < image.bytes.size(); alpha += 4)
        if (image.bytes[alpha] != 0) return;
    for (std::size_t alpha = 3; alpha < image.bytes.size(); alpha += 4) image.bytes[alpha] = 255;
}

Image read_bmp_rows(const BmpHeader& header) {
    // Rows are padded to whole 32-bit words, but the last row may lack its padding.
    constexpr std::size_t max_padding = 3;
    const std::size_t row_size = (header.width * header.depth + 31) / 32 * 4;
    if (row_size == 0 || (header.pixels.size() + max_padding) / row_size < header.height) refuse_damaged_bmp();
    Image image = blank_image(header.width, header.height);
    for (std::size_t row = 0; row < header.height; ++row) {
        const std::string_view packed = header.pixels.substr(row * row_size);
        for (std::size_t column = 0; column < header.width; ++column)
            set_bmp_pixel(image, header, column, row, header.colour_at(packed, column));
    }
    ignore_unused_alpha(image);
    return image;
}

/// Decodes run lengths. A count above 0 repeats the pixel that follows it, or the two pixels if they have 4 bits.
/// A count of 0 is followed by a command, or by a number of pixels that are stored as they are.
class BmpRunDecoder {
public:
    explicit BmpRunDecoder(const BmpHeader& header)
        : header_(header), rest_(header.pixels), image_(blank_image(header.width, header.height)) {}

    Image decode() {
        // Pixels that the runs skip have the palette's first colour.
        for (std::size_t pixel = 0; pixel < image_.bytes.size(); pixel += 4)
            std::memcpy(&image_.bytes[pixel], header_.palette.front().data(), 4);
        while (!is_complete()) {
            const std::size_t count = take_byte();
            if (count > 0)
                repeat_pixels(count);
            else
                obey(take_byte());
        }
        return std::move(image_);
    }

private:
    [[nodiscard]] bool is_complete() const {
        return row_ >= header_.height || (row_ + 1 == header_.height && column_ >= header_.width);
    }

    std::string_view take(std::size_t size) {
        if (rest_.size() < size) refuse_damaged_bmp();
        const std::string_view taken = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return taken;
    }

    std::size_t take_byte() { return bmp_integer(take(1), 0, 1); }

    void repeat_pixels(std::size_t count) {
        const std::string_view packed = take((header_.depth + 7) / 8);
        const std::size_t period = header_.depth == 4 ? 2 : 1;
        for (std::size_t i = 0; i < count; ++i) append(header_.colour_at(packed, i % period));
    }

    void copy_pixels(std::size_t count) {
        const std::size_t padded_size = (count * header_.depth + 15) / 16 * 2;
        const std::string_view packed = take(padded_size);
        for (std::size_t i = 0; i < count; ++i) append(header_.colour_at(packed, i));
    }

    void append(BmpPixel colour) {
        set_bmp_pixel(image_, header_, column_, row_, colour);
        ++column_;
    }

    void obey(std::size_t command) {
        constexpr std::size_t end_of_row = 0;
        constexpr std::size_t end_of_picture = 1;
        constexpr std::size_t skip = 2;
        if (command == end_of_row) {
            column_ = 0;
            ++row_;
        } else if (command == end_of_picture) {
            row_ = header_.height;
        } else if (command == skip) {
            column_ += take_byte();
            row_ += take_byte();
        } else {
            copy_pixels(command);
        }
    }

    const BmpHeader& header_;
    std::string_view rest_;
    Image image_;
    std::size_t column_ = 0;
    std::size_t row_ = 0;
};

} // namespace

bool is_bmp(std::string_view bytes) {
    const std::size_t start = bmp_start(bytes);
    // Text may begin with these two letters too, so the header's size must also be plausible.
    const std::size_t info_size = bmp_integer(bytes, start + bmp_file_header_size, 4);
    return has_signature(bytes, start, "BM") && info_size >= os2_first_header_size && info_size <= max_bmp_header_size;
}

Raster decode_bmp(std::string_view bytes, Warnings& warnings) {
    const BmpHeader header = read_bmp_header(bytes);
    if (header.coding == BmpCoding::jpeg) return decode_jpeg(header.pixels, warnings);
    if (header.coding == BmpCoding::png) return decode_png(header.pixels);
    if (header.coding == BmpCoding::run_lengths) return {.image = BmpRunDecoder(header).decode()};
    return {.image = read_bmp_rows(header)};
}

} // namespace epi
