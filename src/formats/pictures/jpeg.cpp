// libjpeg reports a fatal error by calling a function that must not return. That function jumps back to
// JpegDecoder::run(), so the steps that run() is given must hold no object that has a destructor.

#include "formats/pictures/jpeg.hpp"

#include "base/error.hpp"
#include "formats/byte_reader.hpp"
#include "formats/pictures/decoding.hpp"

#include <array>
#include <csetjmp>
#include <cstdio>

// These need <cstdio> before them.
#include <jpeglib.h>

#include <jerror.h>

namespace epi {
namespace {

/// Each scan of a progressive JPEG is a pass over the whole picture, so a small file could otherwise take minutes.
constexpr int max_jpeg_scans = 500;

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

class JpegDecoder {
public:
    JpegDecoder() {
        jpeg_.err = jpeg_std_error(&errors_);
        jpeg_.client_data = this;
        errors_.error_exit = stop;
        errors_.emit_message = note_warning;
    }
    ~JpegDecoder() { jpeg_destroy_decompress(&jpeg_); }
    JpegDecoder(const JpegDecoder&) = delete;
    JpegDecoder& operator=(const JpegDecoder&) = delete;

    Image decode(std::string_view bytes) {
        run([&] { read_header(bytes); });
        Image image = blank_image(jpeg_.image_width, jpeg_.image_height);
        const bool is_cmyk = jpeg_.jpeg_color_space == JCS_CMYK || jpeg_.jpeg_color_space == JCS_YCCK;
        jpeg_.out_color_space = is_cmyk ? JCS_CMYK : JCS_EXT_RGBA;
        run([&] { read_rows(image); });
        if (is_cmyk) inverted_cmyk_to_rgba(image.bytes);
        return image;
    }

    /// Returns true if some of the pixels could not be decoded.
    [[nodiscard]] bool found_damage() const { return found_damage_; }

private:
    static JpegDecoder& owner_of(j_common_ptr jpeg) { return *static_cast<JpegDecoder*>(jpeg->client_data); }

    [[noreturn]] static void stop(j_common_ptr jpeg) { std::longjmp(owner_of(jpeg).on_error_, 1); }

    static void note_warning(j_common_ptr jpeg, int level) {
        if (level >= 0) return; // This is a message for debugging.
        JpegDecoder& decoder = owner_of(jpeg);
        const int code = jpeg->err->msg_code;
        // A file that lacks only its end marker is whole. It is cut off if the decoder then runs out of data.
        if (code == JWRN_JPEG_EOF) decoder.reached_end_ = true;
        const bool lacks_data = code == JWRN_HIT_MARKER || code == JWRN_MUST_RESYNC;
        if (lacks_data && decoder.reached_end_) stop(jpeg);
        if (lacks_data || code == JWRN_HUFF_BAD_CODE) decoder.found_damage_ = true;
    }

    static void limit_scans(j_common_ptr jpeg) {
        if (owner_of(jpeg).has_too_many_scans()) stop(jpeg);
    }

    [[nodiscard]] bool has_too_many_scans() const { return jpeg_.input_scan_number > max_jpeg_scans; }

    template <class Step>
    void run(const Step& step) {
        if (setjmp(on_error_) != 0) throw_failure();
        step();
    }

    [[noreturn]] void throw_failure() {
        if (has_too_many_scans()) throw Error("the JPEG has more than the limit of {} scans", max_jpeg_scans);
        std::array<char, JMSG_LENGTH_MAX> message{};
        errors_.format_message(reinterpret_cast<j_common_ptr>(&jpeg_), message.data());
        if (errors_.msg_code == JERR_BAD_PRECISION || errors_.msg_code == JERR_SOF_UNSUPPORTED)
            throw Error("this is a lossless or 12-bit JPEG, which cannot be read; save it as PNG");
        if (errors_.msg_code == JERR_FRACT_SAMPLE_NOTIMPL)
            throw Error("this JPEG has fractional subsampling, which cannot be read; save it as PNG");
        throw Error("the JPEG is damaged or cut off: {}", message.data());
    }

    void read_header(std::string_view bytes) {
        jpeg_create_decompress(&jpeg_);
        jpeg_.progress = &progress_;
        jpeg_mem_src(&jpeg_, reinterpret_cast<const unsigned char*>(bytes.data()),
                     static_cast<unsigned long>(bytes.size()));
        jpeg_read_header(&jpeg_, TRUE);
    }

    void read_rows(Image& image) {
        jpeg_start_decompress(&jpeg_);
        while (jpeg_.output_scanline < jpeg_.output_height) {
            JSAMPROW row = &image.bytes[std::size_t{4} * jpeg_.output_width * jpeg_.output_scanline];
            jpeg_read_scanlines(&jpeg_, &row, 1);
        }
    }

    jpeg_decompress_struct jpeg_{};
    jpeg_error_mgr errors_{};
    jpeg_progress_mgr progress_{.progress_monitor = limit_scans};
    std::jmp_buf on_error_{};
    bool reached_end_ = false;
    bool found_damage_ = false;
};

} // namespace

bool is_jpeg(std::string_view bytes) {
    return bytes.starts_with("\xFF\xD8\xFF");
}

Raster decode_jpeg(std::string_view bytes, Warnings& warnings) {
    JpegDecoder decoder;
    Raster raster{.image = decoder.decode(bytes), .orientation = jpeg_orientation(bytes)};
    if (decoder.found_damage()) warnings.add("part of the JPEG is damaged, so some lines may be wrong");
    return raster;
}

} // namespace epi
