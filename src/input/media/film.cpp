#include "input/media/film.hpp"
#include "base/text.hpp"
#include "input/media/decoder.hpp"
#include "input/pictures/older_formats.hpp"

#include <algorithm>
#include <fstream>
#include <map>

namespace epi {
namespace {

constexpr int longest_side = 960;

using Fields = std::map<std::string, std::string, std::less<>>;

/// A number, or one over another.
double number_of(const Fields& fields, std::string_view name, double otherwise = 0) {
    const auto found = fields.find(name);
    const auto parts = found == fields.end() ? std::vector<std::string_view>() : words(found->second, "/:");
    if (parts.empty()) return otherwise;
    const double value =
        parse_number(parts[0]).value_or(0) / (parts.size() > 1 ? parse_number(parts[1]).value_or(0) : 1);
    return std::isnormal(value) ? value : otherwise;
}

std::vector<Fields> streams_of(const Path& file) {
    const auto probe = start_decoder("ffprobe", "-count_packets -show_streams", file, "");
    std::vector<Fields> streams;
    while (const auto line = read_line(*probe)) {
        if (*line == "[STREAM]") streams.emplace_back();
        if (const std::size_t sign = line->find('='); sign != npos && !streams.empty())
            streams.back().emplace(line->substr(0, sign), line->substr(sign + 1));
    }
    finish_decoder(*probe);
    return streams;
}

} // namespace

Film::Film(const Path& file) : path(std::filesystem::absolute(file)) {
    std::vector<Fields> streams = streams_of(path);
    const auto find = [&](const char* kind) {
        return std::ranges::find_if(streams, [kind](Fields& stream) {
            return stream["codec_type"] == kind && stream["DISPOSITION:attached_pic"] != "1";
        });
    };
    has_sound = find("audio") != streams.end();
    const auto video = find("video");
    if (video == streams.end()) throw Error("it has no picture; for its sound, save it as WAV or FLAC");
    Point shown(number_of(*video, "width") * number_of(*video, "sample_aspect_ratio", 1), number_of(*video, "height"));
    frames = static_cast<std::size_t>(number_of(*video, "nb_read_packets"));
    if (frames == 0 || !(std::min(shown.real(), shown.imag()) >= 1)) throw Error("the video has no frames");
    if (std::abs(std::remainder(number_of(*video, "rotation"), 180)) > 45) shown = {shown.imag(), shown.real()};
    shown *= std::min(1.0, longest_side / std::max(shown.real(), shown.imag()));
    size = {std::max(2, static_cast<int>(std::lround(shown.real()))),
            std::max(2, static_cast<int>(std::lround(shown.imag())))};
    rate = number_of(*video, "avg_frame_rate", number_of(*video, "r_frame_rate", 25));
    if (const double duration = number_of(*video, "duration"); (*video)["codec_name"] == "gif" && duration > 0)
        rate = static_cast<double>(frames) / duration;
    rate = std::clamp(rate, 0.01, 1000.0);
}

bool is_video(std::string_view start) {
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

bool is_film(const Path& file) {
    std::error_code unknown;
    if (file == "-" || !std::filesystem::is_regular_file(file, unknown)) return false;
    std::string start(64, '\0');
    start.resize(
        static_cast<std::size_t>(std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start)).gcount()));
    return is_video(start) || (is_gif(start) && is_animated_gif(read_file(file)));
}

FilmReader::FilmReader(const Film& film, std::size_t first)
    : decoder_(start_decoder(
          "ffmpeg",
          first > 0 ? fmt::format("-nostdin -ss {:.6f}", (static_cast<double>(first) - 0.25) / film.rate) : "-nostdin",
          film.path,
          fmt::format("-map 0:V:0 -fps_mode passthrough -vf scale={}:{}:flags=area -pix_fmt rgba -f rawvideo -",
                      film.size.width, film.size.height))),
      frame_{film.size, std::vector<std::uint8_t>(4 * film.size.area())} {}

const Image& FilmReader::next() {
    if (decoder_ && decoder_->read(frame_.bytes) < frame_.bytes.size())
        finish_decoder(*std::exchange(decoder_, nullptr));
    return frame_;
}

} // namespace epi
