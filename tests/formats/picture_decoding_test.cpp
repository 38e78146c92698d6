// Tests the decoders on the less common kinds of JPEG, PNG and BMP.

#include "formats/pictures/decoding.hpp"
#include "support/jpeg.hpp"
#include "support/testing.hpp"

#include <png.h>

namespace epi::test {
namespace {

using namespace std::string_literals;

/// A smooth picture in which every pixel is different.
Image colour_ramps() {
    Image image{.size = {60, 44}};
    for (int y = 0; y < image.size.height; ++y)
        for (int x = 0; x < image.size.width; ++x)
            for (const int value : {4 * x, 5 * y, 200 - x - y, 255})
                image.bytes.push_back(static_cast<std::uint8_t>(value));
    return image;
}

int greatest_channel_error(const Image& found, const Image& expected) {
    REQUIRE(found.size == expected.size);
    int greatest = 0;
    for (std::size_t i = 0; i < found.bytes.size(); ++i)
        greatest = std::max(greatest, std::abs(found.bytes[i] - expected.bytes[i]));
    return greatest;
}

TEST_CASE("A JPEG may have any whole subsampling") {
    for (const Size sampling : {Size{1, 1}, Size{3, 1}, Size{1, 4}, Size{4, 2}, Size{3, 2}})
        CHECK(greatest_channel_error(decode_raster(jpeg_of(colour_ramps(), 95, sampling)).image, colour_ramps()) < 16);
}

TEST_CASE("A JPEG's harmless flaws are ignored, and its damage is told") {
    const std::string whole = jpeg_of(colour_ramps(), 95);
    const std::size_t scan = whole.find("\xFF\xDA");
    const std::string no_end_marker = whole.substr(0, whole.size() - 2);
    const std::string zeros_in_scan_header = std::string(whole).replace(scan + 11, 3, 3, '\0');
    const std::string stray_bytes = std::string(whole).insert(scan, "abc");
    const std::string unknown_version = std::string(whole).replace(whole.find("JFIF") + 5, 1, "\x09");
    Warnings warnings;
    for (const std::string& bytes : {no_end_marker, zeros_in_scan_header, stray_bytes, unknown_version})
        CHECK(decode_raster(bytes, 1, warnings).image.bytes == decode_raster(whole).image.bytes);
    CHECK(warnings.take().empty());

    decode_raster(std::string(whole).erase(whole.size() - 100, 98), 1, warnings);
    expect_in(warnings.take().at(0), "part of the JPEG is damaged");
    expect_in(failure_of([&] { decode_raster(zeros_in_scan_header.substr(0, whole.size() - 100)); }), "cut off");
    expect_in(failure_of([&] { decode_raster(std::string(whole).replace(whole.find("\xFF\xC0") + 1, 1, "\xC3")); }),
              "lossless");
}

TEST_CASE("A 16-bit interlaced PNG has its pixels") {
    const Image image = colour_ramps();
    std::vector<png_byte> samples;
    for (const std::uint8_t value : image.bytes) samples.insert(samples.end(), 2, value);
    std::vector<png_bytep> rows(image.size.height);
    for (std::size_t y = 0; y < rows.size(); ++y) rows[y] = &samples[8 * y * image.size.width];

    std::string file;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    const auto append = [](png_structp writer, png_bytep data, std::size_t size) {
        static_cast<std::string*>(png_get_io_ptr(writer))->append(data, data + size);
    };
    png_set_write_fn(png, &file, append, [](png_structp) {});
    png_set_IHDR(png, info, image.size.width, image.size.height, 16, PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_ADAM7, 0, 0);
    png_set_rows(png, info, rows.data());
    png_write_png(png, info, PNG_TRANSFORM_IDENTITY, nullptr);
    png_destroy_write_struct(&png, &info);
    CHECK(greatest_channel_error(decode_raster(file).image, image) == 0);
}

std::string little_endian_bytes(std::int64_t value, int width) {
    std::string bytes;
    for (int i = 0; i < width; ++i) bytes += static_cast<char>(value >> (8 * i));
    return bytes;
}

struct BmpSample {
    int header_size = 40;
    int depth = 8;
    int compression = 0;
    int height = 2;
    std::string masks;
    std::string pixels;

    /// The picture is 4 pixels wide, and its palette is black, red, green and blue.
    [[nodiscard]] std::string file() const {
        const int side_size = header_size == 12 ? 2 : 4;
        std::string info = little_endian_bytes(header_size, 4) + little_endian_bytes(4, side_size) +
                           little_endian_bytes(height, side_size) + little_endian_bytes(1, 2) +
                           little_endian_bytes(depth, 2) + little_endian_bytes(compression, 4);
        info.resize(header_size);
        info += masks;
        for (const int colour : {0, 0xff0000, 0x00ff00, 0x0000ff})
            info += little_endian_bytes(colour, header_size == 12 ? 3 : 4);
        return "BM" + std::string(8, '\0') + little_endian_bytes(14 + std::ssize(info), 4) + info + pixels;
    }
};

TEST_CASE("A BMP may have any header, depth and coding") {
    // The top row is red, green, blue and black. The bottom row is black, and then blue three times.
    const std::vector<BmpSample> samples{
        {.header_size = 12, .pixels = "\0\3\3\3\1\2\3\0"s},
        {.header_size = 16, .depth = 4, .pixels = "\x03\x33\0\0\x12\x30\0\0"s},
        {.header_size = 64, .depth = 2, .pixels = "\x3F\0\0\0\x6C"s},
        {.header_size = 124, .height = -2, .pixels = "\1\2\3\0\0\3\3\3"s},
        {.compression = 1, .pixels = "\0\2\1\0\3\3\0\0\0\3\1\2\3\0\0\1"s},
        {.depth = 4, .compression = 2, .pixels = "\2\x03\2\x33\0\0\0\4\x12\x30"s},
        {.header_size = 64,
         .depth = 24,
         .compression = 4,
         .pixels = "\1\0\0\0\3\xFF\0\0\0\0\0\3\0\0\xFF\0\xFF\0\xFF\0\0\0\0\1"s},
        {.depth = 16, .pixels = "\0\0\x1F\0\x1F\0\x1F\0\0\x7C\xE0\x03\x1F\0\0\0"s},
        {.depth = 16,
         .compression = 3,
         .masks = "\0\xF8\0\0\xE0\x07\0\0\x1F\0\0\0"s,
         .pixels = "\0\0\x1F\0\x1F\0\x1F\0\0\xF8\xE0\x07\x1F\0\0\0"s},
        {.depth = 32, .pixels = "\0\0\0\0\xFF\0\0\0\xFF\0\0\0\xFF\0\0\0\0\0\xFF\0\0\xFF\0\0\xFF\0\0\0\0\0\0\0"s},
    };
    for (const BmpSample& sample : samples) {
        CAPTURE(sample.header_size, sample.depth, sample.compression);
        const std::string file = sample.file();
        const Image image = decode_raster(file).image;
        std::string colours;
        for (int i = 0; i < 8; ++i) colours += to_css(pixel_of(image, i % 4, i / 4));
        CHECK(colours == "#ff0000#00ff00#0000ff#000000#000000#0000ff#0000ff#0000ff");
        expect_in(failure_of([&] { decode_raster(file.substr(0, file.size() - 4)); }), "cut off");
    }
    const BmpSample with_jpeg{.depth = 0, .compression = 4, .pixels = jpeg_of(colour_ramps(), 95)};
    CHECK(decode_raster(with_jpeg.file()).image.size == colour_ramps().size);
    expect_in(failure_of([] { decode_raster(BmpSample{.depth = 1, .compression = 3}.file()); }), "save it as PNG");
    expect_in(failure_of([] { decode_raster(BmpSample{.compression = 1, .height = 1 << 30}.file()); }), "megapixels");
}

} // namespace

} // namespace epi::test
