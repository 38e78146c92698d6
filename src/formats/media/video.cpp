#include "formats/media/video.hpp"
#include "base/text.hpp"
#include "formats/media/decoder.hpp"
#include "formats/pictures/older_formats.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr int longest_side = 960;

/// One number over another; 0 for anything else.
double ratio_in(std::string_view text) {
    const auto parts = words(text, "/");
    const double value =
        parts.size() == 2 ? parse_number(parts[0]).value_or(0) / parse_number(parts[1]).value_or(0) : 0;
    return std::isnormal(value) ? value : 0;
}

/// What ffmpeg's list of packets tells of its first stream. ffprobe would tell more, but not every ffmpeg has it.
struct PacketList {
    PacketList(const Path& file, const std::string& options) {
        const auto lister = start_decoder("-nostdin", file, options + " -f framecrc -");
        for_each_line_of(*lister,
                         [this](std::string_view line) { line.starts_with('#') ? describe(line) : add(line); });
        finish_decoder(*lister);
    }

    /// As "#tb 0: 1/25".
    void describe(std::string_view line) {
        const auto parts = words(line, "#: \r");
        if (parts.size() < 3) return;
        if (parts[0] == "media_type") kinds.emplace_back(parts[2]);
        if (parts[1] != "0") return;
        if (parts[0] == "tb") tick = ratio_in(parts[2]);
        if (parts[0] == "sar" && ratio_in(parts[2]) > 0) pixel_shape = ratio_in(parts[2]);
        if (const auto sides = split(parts[2], 'x'); parts[0] == "dimensions" && sides.size() == 2)
            pixels = {parse_number(sides[0]).value_or(0), parse_number(sides[1]).value_or(0)};
    }

    /// The stream, the times at which it is decoded and shown, and how long it lasts.
    void add(std::string_view line) {
        const auto fields = split(line, ',');
        if (fields.size() < 4 || fields[0] != "0") return;
        ++count;
        const auto is_known = [](double time) { return time > -9e18; };
        double time = parse_number(fields[2]).value_or(-infinity);
        if (!is_known(time)) time = parse_number(fields[1]).value_or(-infinity);
        if (!is_known(time)) return;
        first = std::min(first, time);
        if (time < last) return;
        last = time;
        last_lasts = parse_number(fields[3]).value_or(0);
    }

    [[nodiscard]] double seconds() const {
        const double between = count > 1 ? (last - first) / static_cast<double>(count - 1) : 0;
        return last < first ? 0 : tick * (last - first + (last_lasts > 0 ? last_lasts : between));
    }

    std::vector<std::string> kinds; ///< of all the streams
    Point pixels;
    double pixel_shape = 1;
    double tick = 0; ///< the unit of the times, in seconds
    std::size_t count = 0;
    double first = infinity;
    double last = -infinity;
    double last_lasts = 0;
};

} // namespace

Video::Video(const Path& file) : path(whole_path(file)) {
    const PacketList stored(path, "-map 0:V:0? -map 0:a:0? -c copy -copyinkf");
    has_sound = std::ranges::count(stored.kinds, "audio") > 0;
    if (std::ranges::count(stored.kinds, "video") == 0)
        throw Error("it has no picture; for its sound, save it as WAV or FLAC");
    frames = stored.count;
    if (frames == 0) throw Error("the video has no frames");
    // A decoded frame is upright, and its tick is one frame at the rate that the file states.
    const PacketList decoded(path, "-map 0:V:0 -frames:v 1");
    Point shown(decoded.pixels.real() * decoded.pixel_shape, decoded.pixels.imag());
    if (!(std::min(shown.real(), shown.imag()) >= 1)) throw Error("the video has no frames");
    shown *= std::min(1.0, longest_side / std::max(shown.real(), shown.imag()));
    size = {std::max(2, static_cast<int>(std::lround(shown.real()))),
            std::max(2, static_cast<int>(std::lround(shown.imag())))};
    // Stored times are rounded, so the stated rate is the better one if they agree with it.
    const double stated = decoded.tick > 0 ? decoded.tick : 1.0 / 25;
    const double mean = stored.seconds() / static_cast<double>(frames);
    const bool steady = !(mean > 0) || std::abs(stored.seconds() / stated - static_cast<double>(frames)) < 0.5;
    rate = std::clamp(1 / (steady ? stated : mean), 0.01, 1000.0);
}

bool looks_like_video(std::string_view start) {
    using namespace std::string_view_literals;
    const auto has = [start](std::size_t offset, std::string_view signature) {
        return start.size() > offset && start.substr(offset).starts_with(signature);
    };
    if (has(0, "\0"sv) && has(4, "ftyp")) // pictures and sounds come in this box too
        return std::ranges::none_of(std::array{"avif", "avis", "hei", "mif1", "M4A"},
                                    [&](const char* brand) { return start.substr(8, 24).find(brand) != npos; });
    return has(0, "\x1A\x45\xDF\xA3") || (has(0, "RIFF") && has(8, "AVI ")) || has(0, "OggS\0"sv) ||
           has(0, "\0\0\1\xBA"sv) || has(0, "FLV\1") || has(0, "YUV4MPEG2 ") ||
           (has(0, "\0"sv) && (has(4, "moov") || has(4, "wide") || has(4, "mdat")));
}

bool is_video_file(const Path& file) {
    if (file == "-" || !facts_of(file).is_file()) return false;
    std::string start(64, '\0');
    start.resize(read_some(file, start));
    return looks_like_video(start) || (is_gif(start) && is_animated_gif(read_file(file)));
}

VideoReader::VideoReader(const Video& film, std::size_t first)
    : decoder_(start_decoder(
          first > 0 ? fmt::format("-nostdin -ss {:.6f}", (static_cast<double>(first) - 0.25) / film.rate) : "-nostdin",
          film.path,
          fmt::format("-map 0:V:0 -fps_mode passthrough -vf scale={}:{}:flags=area -pix_fmt rgba -f rawvideo -",
                      film.size.width, film.size.height))),
      frame_{film.size, std::vector<std::uint8_t>(4 * film.size.area())} {}

const Image& VideoReader::next() {
    if (decoder_ && decoder_->read(frame_.bytes) < frame_.bytes.size())
        finish_decoder(*std::exchange(decoder_, nullptr));
    return frame_;
}

} // namespace epi
