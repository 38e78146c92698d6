// The time of each frame is needed before any is traced. Listing the file's packets is quick, but packets are not
// always frames: some are never shown, some hold half a frame, and some have no time. So the start of the video is
// decoded as well. If its frames have the times that the packets foretell, the packets are trusted for the rest.
// Otherwise the whole video is decoded once.

#include "formats/media/video.hpp"

#include "base/text.hpp"
#include "formats/byte_reader.hpp"
#include "formats/media/decoder.hpp"
#include "formats/media/packet_list.hpp"
#include "formats/pictures/older_formats.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

using namespace std::string_view_literals;

/// The number of frames that are decoded to test the packets' times.
constexpr std::size_t trial_frames = 48;
constexpr double longest_shown_side = 65536;
constexpr double longest_traced_side = 960;

/// The frames are the first stream of the list. The second has only a header, whose time base is one frame at the rate
/// that the file states.
PacketList decode_frames(const Video& video, std::string_view limit) {
    const std::string options = fmt::format("-map 0:V:0 -map 0:V:0 -fps_mode passthrough -c:v wrapped_avframe "
                                            "-enc_time_base:v:0 1/1000000 -filter:v:1 trim=end_frame=1 {}",
                                            limit);
    return list_packets(video.path, options, video.streams.video_codec.value());
}

/// The times of the packets that are not discarded, in their order in the list.
std::vector<double> shown_times(const ListedStream& stream) {
    std::vector<double> times;
    for (const Packet& packet : stream.packets)
        if (!packet.is_discarded) times.push_back(packet.time);
    return times;
}

/// True if the times rise, so that each names one frame.
bool rises_strictly(std::span<const double> times) {
    return std::ranges::adjacent_find(times, std::greater_equal<>()) == times.end();
}

/// The times of all frames as the packets give them, or nothing if the packets cannot be trusted.
std::optional<std::vector<double>> times_from_packets(const ListedStream& stored, std::span<const double> decoded,
                                                      std::string_view codec) {
    // These codecs may have a packet without a frame anywhere, with nothing to mark it.
    constexpr std::array hiding_codecs{"vp8"sv, "mpeg4"sv, "theora"sv};
    if (std::ranges::count(hiding_codecs, codec) > 0) return std::nullopt;
    if (!std::ranges::all_of(stored.packets, &Packet::has_display_time)) return std::nullopt;
    std::vector<double> times = shown_times(stored);
    std::ranges::sort(times);
    if (times.size() < decoded.size() || !rises_strictly(times)) return std::nullopt;
    const auto agree = [](double a, double b) { return std::abs(a - b) < 1e-4; };
    if (!std::ranges::equal(decoded, std::span(times).first(decoded.size()), agree)) return std::nullopt;
    return times;
}

std::vector<double> frame_timestamps(const Video& video, const ListedStream& stored, const ListedStream& trial) {
    std::vector<double> decoded = shown_times(trial);
    if (decoded.size() < trial_frames) return decoded;
    auto foretold = times_from_packets(stored, decoded, video.streams.video_codec.value());
    return foretold ? std::move(*foretold) : shown_times(decode_frames(video, "").first);
}

std::vector<double> key_times_of(const ListedStream& stored) {
    std::vector<double> times;
    for (const Packet& packet : stored.packets)
        if (packet.is_key) times.push_back(packet.time);
    std::ranges::sort(times);
    return times;
}

/// Closes the gaps that are too long to be pauses. ffmpeg does the same to the sound.
std::vector<double> without_clock_jumps(std::span<const double> timestamps) {
    constexpr double longest_pause = 10;
    std::vector<double> closed{timestamps.front()};
    double skipped = 0;
    for (std::size_t frame = 1; frame < timestamps.size(); ++frame) {
        const double step = timestamps[frame] - timestamps[frame - 1];
        if (step > longest_pause) skipped += step;
        closed.push_back(step > longest_pause ? closed.back() : timestamps[frame] - skipped);
    }
    return closed;
}

/// The time at which the last packet that is shown ends.
double end_of(const ListedStream& stream) {
    const Packet* last = nullptr;
    for (const Packet& packet : stream.packets)
        if (!packet.is_discarded && (last == nullptr || packet.time >= last->time)) last = &packet;
    return last != nullptr ? last->time + last->duration : 0;
}

/// The time at which the sound ends, by the file's own clock.
double end_of_sound(const Video& video) try {
    return end_of(list_packets(video.path, "-map 0:a:0 -c copy", video.streams.sound_codec.value()).first);
} catch (const Error&) {
    return 0; // A recording warns that the sound is left out.
}

/// Returns a frame's size in square pixels, reduced if need be so that no side is longer than `max_side`.
Size frame_size_within(const ListedStream& decoded, double max_side) {
    constexpr int min_side = 2;
    const double width = decoded.width * decoded.pixel_aspect;
    const double height = decoded.height;
    const double scale = std::min(1.0, max_side / std::max(width, height));
    const auto scaled = [&](double side) { return std::max(min_side, static_cast<int>(std::lround(side * scale))); };
    return {.width = scaled(width), .height = scaled(height)};
}

/// ffmpeg's own decoders of VP8 and VP9 ignore the alpha beside the frames. Empty lets ffmpeg choose.
std::string_view decoder_for_alpha(const MediaStreams& streams) {
    if (!streams.has_separate_alpha) return "";
    if (streams.video_codec == "vp8") return "libvpx";
    return streams.video_codec == "vp9" ? "libvpx-vp9" : "";
}

/// A time to seek to, from which decoding is sure to reach a frame. In some containers a seek lands on the next key
/// frame, and near the start it may lose frames, so this is well before the frame's own key frame.
std::optional<double> seek_time(const Video& video, std::size_t frame) {
    constexpr double margin_seconds = 1;
    const auto later_key = std::ranges::upper_bound(video.key_times, video.timestamps.at(frame) - margin_seconds);
    if (later_key == video.key_times.begin()) return std::nullopt;
    const double time = *std::prev(later_key) - margin_seconds;
    const double start = std::max(video.timestamps.front(), 0.0);
    return time > start + 2 * margin_seconds ? std::optional(time) : std::nullopt;
}

/// Starts at `first_frame`, which must be 0 unless the timestamps rise.
std::unique_ptr<Process> start_frame_decoder(const Video& video, std::size_t first_frame) {
    std::string input_options = "-copyts";
    if (const std::string_view decoder = decoder_for_alpha(video.streams); !decoder.empty())
        input_options += fmt::format(" -c:v {}", decoder);
    if (const auto time = seek_time(video, first_frame))
        input_options += fmt::format(" -seek_timestamp 1 -noaccurate_seek -ss {:.6f}", *time);
    std::string selection;
    if (first_frame > 0) {
        const double between_frames = (video.timestamps.at(first_frame - 1) + video.timestamps.at(first_frame)) / 2;
        selection = fmt::format("select=gte(t\\,{:.7f}),", between_frames);
    }
    const std::string output_options =
        fmt::format("-map 0:V:0 -max_error_rate 1 -fps_mode passthrough -vf {}scale={}:{}:flags=area -pix_fmt rgba "
                    "-f rawvideo -",
                    selection, video.size.width, video.size.height);
    return start_decoder(input_options, video.path, output_options);
}

/// MPEG transport streams are packets that each begin with the letter G. Cameras put four more bytes before each.
bool is_transport_stream(std::string_view start) {
    constexpr std::size_t packet_bytes = 188;
    constexpr std::size_t packets_tested = 5;
    const auto has_packets = [&](std::size_t prefix) {
        for (std::size_t packet = 0; packet < packets_tested; ++packet)
            if (!has_signature(start, prefix + packet * (prefix + packet_bytes), "G")) return false;
        return true;
    };
    return (has_packets(0) || has_packets(4)) && start.substr(0, packets_tested * packet_bytes).find('\0') != npos;
}

bool holds_only_sound(const Path& file) try { return probe_streams(file).is_only_sound(); } catch (const Error&) {
    return false; // Opening it as a video gives the error, with the file's name.
}

} // namespace

Video::Video(const Path& file) : path(absolute_path(file)), streams(probe_streams(path)) {
    if (!streams.video_codec) throw Error("it has no picture");
    const PacketList trial = decode_frames(*this, fmt::format("-frames:v:0 {}", trial_frames));
    if (trial.first.packets.empty() || !(std::min(trial.first.width, trial.first.height) >= 1))
        throw Error("it is damaged or cut off; no frame could be decoded");
    shown_size = frame_size_within(trial.first, longest_shown_side);
    size = frame_size_within(trial.first, longest_traced_side);

    const PacketList stored = list_packets(path, "-map 0:V:0 -c copy -copyinkf", *streams.video_codec);
    timestamps = frame_timestamps(*this, stored.first, trial.first);
    if (timestamps.empty()) throw Error("the video has no frames");
    const std::vector<double> played = streams.clock_may_jump ? without_clock_jumps(timestamps) : timestamps;
    const bool has_one_clock = rises_strictly(played);
    if (rises_strictly(timestamps)) key_times = key_times_of(stored.first);
    const double last_duration = has_one_clock ? end_of(stored.first) - timestamps.back() : 0;
    times = fit_frame_times(played, last_duration, trial.second.time_base);
    frames = timestamps.size();
    rate = times.rate;
    // A screen recorder writes no frame while nothing changes, so its picture may end long before its sound.
    if (!times.is_even && has_one_clock && streams.sound_codec)
        times.hold_until(end_of_sound(*this) - timestamps.front());
}

std::size_t Video::frame_at(double share) const {
    constexpr double rounding = 1e-5; // Keeps the start of a frame from falling into the frame before.
    const double ticks = share * times.length + rounding;
    const double tick = ticks - std::floor(ticks / times.length) * times.length;
    const auto frames_begun = std::ranges::upper_bound(times.starts, tick) - times.starts.begin();
    return static_cast<std::size_t>(std::max<std::ptrdiff_t>(frames_begun, 1) - 1);
}

Crop Video::decoded_crop(const Crop& shown) const {
    if (shown.left + shown.width > shown_size.width || shown.top + shown.height > shown_size.height)
        throw Error("--crop {},{},{},{} reaches outside the video, which is {} by {} pixels", shown.left, shown.top,
                    shown.width, shown.height, shown_size.width, shown_size.height);
    // The box is rounded outwards, so it is never empty.
    const auto column = [this](int x) { return 1.0 * x * size.width / shown_size.width; };
    const auto row = [this](int y) { return 1.0 * y * size.height / shown_size.height; };
    const auto left = static_cast<int>(column(shown.left));
    const auto top = static_cast<int>(row(shown.top));
    return {.left = left,
            .top = top,
            .width = static_cast<int>(std::ceil(column(shown.left + shown.width))) - left,
            .height = static_cast<int>(std::ceil(row(shown.top + shown.height))) - top};
}

bool looks_like_video(std::string_view start) {
    const auto has = [start](std::size_t offset, std::string_view signature) {
        return has_signature(start, offset, signature);
    };
    // MP4 and QuickTime files begin with the length of a box, whose highest byte is zero, and then its type.
    const auto starts_with_box = [&](std::string_view type) { return has(0, "\0"sv) && has(4, type); };
    if (starts_with_box("ftyp")) {
        // Pictures use this container too, and its "brands" tell them apart.
        constexpr std::array picture_brands{"avif", "avis", "hei", "mif1"};
        const std::string_view brands = start.substr(8, 24);
        return std::ranges::none_of(picture_brands, [&](const char* brand) { return brands.find(brand) != npos; });
    }
    constexpr std::array signatures{"\x1A\x45\xDF\xA3"sv,                 // Matroska and WebM
                                    "\0\0\1\xBA"sv,                       // MPEG program stream
                                    "\x30\x26\xB2\x75\x8E\x66\xCF\x11"sv, // Windows Media
                                    "\x06\x0E\x2B\x34\x02\x05"sv,         // MXF
                                    "OggS\0"sv,
                                    "FLV\1"sv,
                                    "YUV4MPEG2 "sv,
                                    "DKIF\0"sv,
                                    ".RMF\0"sv,
                                    "nut/multimedia container\0"sv};
    const bool is_avi = has(0, "RIFF") && has(8, "AVI ");
    const bool is_old_quicktime = starts_with_box("moov") || starts_with_box("wide") || starts_with_box("mdat");
    return is_avi || is_old_quicktime || is_transport_stream(start) ||
           std::ranges::any_of(signatures, [&](std::string_view signature) { return has(0, signature); });
}

bool is_video_file(const Path& file) {
    constexpr std::size_t signature_bytes = 1024;
    if (file == "-" || !file_info(file).is_file()) return false;
    std::string start(signature_bytes, '\0');
    const std::size_t bytes_read = read_some(file, start);
    start.resize(bytes_read);
    if (is_gif(start)) return is_animated_gif(read_file(file));
    return looks_like_video(start) && !holds_only_sound(file);
}

VideoReader::VideoReader(const Video& video, std::size_t first_frame)
    : decoder_name_(video.streams.video_codec.value()),
      frame_{.size = video.size, .bytes = std::vector<std::uint8_t>(4 * video.size.area())} {
    if (const std::string_view library = decoder_for_alpha(video.streams); !library.empty())
        decoder_name_ += fmt::format(" with transparency, which needs {}", library);
    const std::size_t start = rises_strictly(video.timestamps) ? first_frame : 0;
    decoder_ = start_frame_decoder(video, start);
    for (std::size_t frame = start; frame < first_frame; ++frame) next();
}

const Image& VideoReader::next() {
    if (!decoder_) return frame_;
    const std::size_t bytes_read = decoder_->read(frame_.bytes);
    if (bytes_read < frame_.bytes.size()) {
        // The process is given up first, so that it is not read again even if finishing it throws.
        const std::unique_ptr<Process> ended = std::move(decoder_);
        finish_decoder(*ended, decoder_name_);
    }
    return frame_;
}

} // namespace epi
