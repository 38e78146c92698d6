// This uses libpng's full interface, because its simplified one decodes 16-bit interlaced files wrongly in version
// 1.6.39. libpng reports an error by jumping back to PngDecoder::run(), so the steps that run() is given must hold no
// object that has a destructor.

#include "formats/pictures/png.hpp"

#include "base/error.hpp"
#include "formats/byte_reader.hpp"
#include "formats/pictures/decoding.hpp"

#include <png.h>

#include <array>
#include <new>

namespace epi {
namespace {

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

class PngDecoder {
public:
    explicit PngDecoder(std::string_view bytes)
        : reader_{.bytes = bytes}, png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, stop, ignore_warning)),
          info_(png_create_info_struct(png_)) {}
    ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }
    PngDecoder(const PngDecoder&) = delete;
    PngDecoder& operator=(const PngDecoder&) = delete;

    Image decode() {
        if (info_ == nullptr) throw std::bad_alloc();
        png_set_read_fn(png_, &reader_, read_bytes);
        run([&] { png_read_info(png_, info_); });
        Image image = blank_image(png_get_image_width(png_, info_), png_get_image_height(png_, info_));
        run([&] { read_rows(image); });
        return image;
    }

private:
    [[noreturn]] static void stop(png_structp png, png_const_charp message) {
        auto& stored = static_cast<PngDecoder*>(png_get_error_ptr(png))->message_;
        std::string_view(message).copy(stored.data(), stored.size() - 1);
        png_longjmp(png, 1);
    }

    static void ignore_warning(png_structp /*png*/, png_const_charp /*message*/) {}

    static void read_bytes(png_structp png, png_bytep destination, std::size_t count) {
        if (ByteReader::from_handle(png_get_io_ptr(png)).read(destination, count) < count)
            png_error(png, "the file ends too early");
    }

    template <class Step>
    void run(const Step& step) {
        if (setjmp(png_jmpbuf(png_)) != 0) throw Error("the PNG is damaged or cut off: {}", message_.data());
        step();
    }

    void read_rows(Image& image) {
        png_set_expand(png_);
        png_set_scale_16(png_);
        png_set_gray_to_rgb(png_);
        png_set_add_alpha(png_, 0xFFFF, PNG_FILLER_AFTER);
        png_set_alpha_mode(png_, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
        const int passes = png_set_interlace_handling(png_);
        png_read_update_info(png_, info_);
        const std::size_t row_size = std::size_t{4} * image.size.width;
        if (png_get_rowbytes(png_, info_) != row_size) png_error(png_, "its rows have an unexpected size");
        for (int pass = 0; pass < passes; ++pass)
            for (std::size_t row = 0; row < image.bytes.size(); row += row_size)
                png_read_row(png_, &image.bytes[row], nullptr);
    }

    ByteReader reader_;
    std::array<char, 200> message_{};
    png_structp png_;
    png_infop info_;
};

} // namespace

bool is_png(std::string_view bytes) {
    return bytes.starts_with("\x89PNG");
}

Raster decode_png(std::string_view bytes) {
    constexpr std::size_t first_chunk_type = 12;
    if (has_signature(bytes, first_chunk_type, "CgBI"))
        throw Error("this is Apple's variant of PNG for apps (CgBI), which cannot be read; save it as a standard PNG");
    return {.image = PngDecoder(bytes).decode(), .orientation = png_orientation(bytes)};
}

} // namespace epi
