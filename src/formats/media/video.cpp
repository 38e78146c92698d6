// A video is examined through ffmpeg's "framecrc" output, which prints a header and then a line for each packet.
// ffprobe would tell more, but not every installation of ffmpeg has it. A first run copies the packets without decoding
// them, which gives the number of frames and the duration. A second run decodes one frame. That gives the size after
// any rotation, and a time base that is one frame at the rate which the file states.
#include "formats/media/video.hpp"
#include "base/text.hpp"
#include "formats/byte_reader.hpp"
#include "formats/media/decoder.hpp"
#include "formats/pictures/older_formats.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Returns the value of a fraction such as "1/25", or nothing if it is malformed, zero or infinite.
std::optional<double> parse_ratio(std::string_view text) {
    const auto parts = words(text, "/");
    if (parts.size() != 2) return std::nullopt;
    const double value = parse_number(parts[0]).value_or(0) / parse_number(parts[1]).value_or(0);
    if (!std::isnormal(value)) return std::nullopt;
    return value;
}

/// ffmpeg prints the lowest 64-bit integer for a time that it does not know.
std::optional<double> parse_timestamp(std::string_view text) {
    constexpr double min_timestamp = -9e18;
    const auto time = parse_number(text);
    if (time && *time > min_timestamp) return time;
    return std::nullopt;
}

/// What ffmpeg's list of packets tells about the first stream that it outputs. Times are in units of `time_base`.
struct PacketList {
    std::vector<std::string> media_types; ///< The type of every stream, such as "video" or "audio".
    double width = 0;
    double height = 0;
    double pixel_aspect = 1; ///< The width of a pixel divided by its height.
    double time_base = 0;    ///< The unit of time in seconds, or 0 if none was stated.
    std::size_t count = 0;
    double first_time = infinity;
    double last_time = -infinity;
    double last_duration = 0;

    /// Reads a line such as "#tb 0: 1/25", which has a key, the index of a stream, and a value.
    void add_header(std::string_view line) {
        const auto parts = words(line, "#: \r");
        if (parts.size() < 3) return;
        const std::string_view key = parts[0];
        const std::string_view stream = parts[1];
        const std::string_view value = parts[2];
        if (key == "media_type") media_types.emplace_back(value);
        if (stream != "0") return;
        if (key == "tb") {
            time_base = parse_ratio(value).value_or(0);
        } else if (key == "sar") {
            const auto aspect = parse_ratio(value);
            if (aspect && *aspect > 0) pixel_aspect = *aspect;
        } else if (key == "dimensions") {
            const auto sides = split(value, 'x');
            if (sides.size() != 2) return;
            width = parse_number(sides[0]).value_or(0);
            height = parse_number(sides[1]).value_or(0);
        }
    }

    /// Reads a line that begins with a packet's stream, decoding time, presentation time and duration.
    void add_packet(std::string_view line) {
        const auto fields = split(line, ',');
        if (fields.size() < 4 || fields[0] != "0") return;
        ++count;
        const auto decoding_time = parse_timestamp(fields[1]);
        const auto presentation_time = parse_timestamp(fields[2]);
        const auto time = presentation_time ? presentation_time : decoding_time;
        if (!time) return;
        first_time = std::min(first_time, *time);
        if (*time < last_time) return;
        last_time = *time;
        last_duration = parse_number(fields[3]).value_or(0);
    }

    /// Returns the stream's duration, or 0 if no packet has a time.
    [[nodiscard]] double seconds() const {
        if (last_time < first_time) return 0;
        const double span = last_time - first_time;
        const double mean_duration = count > 1 ? span / static_cast<double>(count - 1) : 0;
        return time_base * (span + (last_duration > 0 ? last_duration : mean_duration));
    }
};

PacketList list_packets(const Path& file, const std::string& output_options) {
    PacketList list;
    const auto ffmpeg = start_decoder("-nostdin", file, output_options + " -f framecrc -");
    for_each_line_of(*ffmpeg, [&list](std::string_view line) {
        if (line.starts_with('#'))
            list.add_header(line);
        else
            list.add_packet(line);
    });
    finish_decoder(*ffmpeg);
    return list;
}

/// Returns the size to decode frames at: with square pixels, and reduced to what the tracer needs.
Size tracing_size(const PacketList& decoded) {
    constexpr double max_side = 960;
    constexpr int min_side = 2;
    const double width = decoded.width * decoded.pixel_aspect;
    const double height = decoded.height;
    if (!(std::min(width, height) >= 1)) throw Error("the video has no frames");
    const double scale = std::min(1.0, max_side / std::max(width, height));
    const auto scaled = [&](double side) { return std::max(min_side, static_cast<int>(std::lround(side * scale))); };
    return {.width = scaled(width), .height = scaled(height)};
}

/// Stored times are rounded, so the rate that the file states is the more exact one if they agree with it.
double video_frame_rate(const PacketList& stored, const PacketList& decoded) {
    constexpr double default_interval = 1.0 / 25;
    constexpr double min_rate = 0.01;
    constexpr double max_rate = 1000;
    const auto frames = static_cast<double>(stored.count);
    const double stated_interval = decoded.time_base > 0 ? decoded.time_base : default_interval;
    const double mean_interval = stored.seconds() / frames;
    const bool times_agree = std::abs(stored.seconds() / stated_interval - frames) < 0.5;
    const double interval = mean_interval > 0 && !times_agree ? mean_interval : stated_interval;
    return std::clamp(1 / interval, min_rate, max_rate);
}

std::unique_ptr<Process> start_frame_decoder(const Video& video, std::size_t first_frame) {
    std::string input_options = "-nostdin";
    if (first_frame > 0) {
        // Seeking a quarter of a frame early keeps a rounded time from skipping the frame.
        const double start_seconds = (static_cast<double>(first_frame) - 0.25) / video.rate;
        input_options += fmt::format(" -ss {:.6f}", start_seconds);
    }
    const std::string output_options =
        fmt::format("-map 0:V:0 -fps_mode passthrough -vf scale={}:{}:flags=area -pix_fmt rgba -f rawvideo -",
                    video.size.width, video.size.height);
    return start_decoder(input_options, video.path, output_options);
}

} // namespace

Video::Video(const Path& file) : path(absolute_path(file)) {
    const PacketList stored = list_packets(path, "-map 0:V:0? -map 0:a:0? -c copy -copyinkf");
    has_sound = std::ranges::count(stored.media_types, "audio") > 0;
    if (std::ranges::count(stored.media_types, "video") == 0)
        throw Error("it has no picture; for its sound, save it as WAV or FLAC");
    frames = stored.count;
    if (frames == 0) throw Error("the video has no frames");
    const PacketList decoded = list_packets(path, "-map 0:V:0 -frames:v 1");
    size = tracing_size(decoded);
    rate = video_frame_rate(stored, decoded);
}

bool looks_like_video(std::string_view start) {
    using namespace std::string_view_literals;
    const auto has = [start](std::size_t offset, std::string_view signature) {
        return has_signature(start, offset, signature);
    };
    // MP4 and QuickTime files begin with the length of a box, whose highest byte is zero, and then its type.
    const auto starts_with_box = [&](std::string_view type) { return has(0, "\0"sv) && has(4, type); };
    if (starts_with_box("ftyp")) {
        // Pictures and sounds use this container too, and its "brands" tell them apart.
        constexpr std::array other_brands{"avif", "avis", "hei", "mif1", "M4A"};
        const std::string_view brands = start.substr(8, 24);
        return std::ranges::none_of(other_brands, [&](const char* brand) { return brands.find(brand) != npos; });
    }
    const bool is_matroska = has(0, "\x1A\x45\xDF\xA3");
    const bool is_avi = has(0, "RIFF") && has(8, "AVI ");
    const bool is_mpeg = has(0, "\0\0\1\xBA"sv);
    const bool is_old_quicktime = starts_with_box("moov") || starts_with_box("wide") || starts_with_box("mdat");
    return is_matroska || is_avi || is_mpeg || is_old_quicktime || has(0, "OggS\0"sv) || has(0, "FLV\1") ||
           has(0, "YUV4MPEG2 ");
}

bool is_video_file(const Path& file) {
    constexpr std::size_t signature_bytes = 64;
    if (file == "-" || !file_info(file).is_file()) return false;
    std::string start(signature_bytes, '\0');
    const std::size_t bytes_read = read_some(file, start);
    start.resize(bytes_read);
    return looks_like_video(start) || (is_gif(start) && is_animated_gif(read_file(file)));
}

VideoReader::VideoReader(const Video& video, std::size_t first_frame)
    : decoder_(start_frame_decoder(video, first_frame)),
      frame_{.size = video.size, .bytes = std::vector<std::uint8_t>(4 * video.size.area())} {}

const Image& VideoReader::next() {
    if (!decoder_) return frame_;
    const std::size_t bytes_read = decoder_->read(frame_.bytes);
    if (bytes_read < frame_.bytes.size()) {
        // The process is given up first, so that it is not read again even if finishing it throws.
        const std::unique_ptr<Process> ended = std::move(decoder_);
        finish_decoder(*ended);
    }
    return frame_;
}

} // namespace epi
