// The sound is decoded before any frame is drawn, by an ffmpeg of its own. So a flaw in it cannot end the recording,
// and the encoder gets plain samples, with silence in any gaps.

#include "export/sound/video_sound.hpp"

#include "base/text.hpp"
#include "export/frames/encoders.hpp"
#include "formats/media/decoder.hpp"
#include "formats/media/packet_list.hpp"

#include <fmt/ranges.h>

#include <array>
#include <cmath>

namespace epi {
namespace {

/// What the first decoded samples tell.
struct SoundStart {
    double timestamp = 0; ///< In seconds, by the file's own clock.
    int channels = 0;
};

SoundStart find_sound_start(const Video& video) {
    const ListedStream sound =
        list_packets(video.path, "-map 0:a:0 -frames:a 1 -c:a pcm_u8", video.streams.sound_codec.value()).first;
    if (sound.packets.empty() || !(sound.packets.front().duration > 0)) throw Error("none of it could be decoded");
    // The time base is one sample, which has a byte for each channel.
    const Packet& first = sound.packets.front();
    return {.timestamp = first.time,
            .channels = static_cast<int>(std::lround(first.bytes * sound.time_base / first.duration))};
}

/// ffmpeg mixes the layouts of loudspeakers that it knows. Other channels go to the left and the right in turn.
std::string stereo_filter(int channels) {
    constexpr int most_in_known_layout = 8;
    if (channels <= most_in_known_layout) return "aformat=channel_layouts=stereo";
    std::array<std::vector<std::string>, 2> sides;
    for (int channel = 0; channel < channels; ++channel) sides.at(channel % 2).push_back(fmt::format("c{}", channel));
    return fmt::format("pan=stereo|c0<{}|c1<{}", fmt::join(sides[0], "+"), fmt::join(sides[1], "+"));
}

SoundTrack decode_video_sound(const Video& video, double end, int most_channels, const Path& scratch, Job& job) {
    constexpr std::chrono::milliseconds check_interval(100);
    constexpr double spare_seconds = 1;
    const SoundStart start = find_sound_start(video);
    const double lead = video.timestamps.front() - start.timestamp;
    std::string filters = "aresample=async=1:min_hard_comp=0.02";
    if (start.channels > most_channels) {
        job.warnings.add(
            fmt::format("its sound has {} channels, and the output takes {}, so it is mixed down to stereo",
                        start.channels, most_channels));
        filters += "," + stereo_filter(start.channels);
    }
    // ffmpeg counts from the start of the stream that comes first.
    const double seconds = end + std::max(lead, 0.0) + spare_seconds;
    const std::string options =
        fmt::format("-map 0:a:0 -map_metadata -1 -max_error_rate 1 -af {} -t {:.6f} -c:a pcm_s24le -rf64 auto -f wav",
                    filters, seconds);
    const auto decoder = start_decoder("", video.path, options, scratch);
    while (!decoder->ends_within(check_interval)) job.report("Reading the sound", 0);
    if (const auto flaw = finish_decoder(*decoder, video.streams.sound_codec.value()))
        job.warnings.add(fmt::format("its sound has a flaw, and may have a gap; ffmpeg says: {}", *flaw));
    return {.file = scratch, .start = lead};
}

} // namespace

std::optional<SoundTrack> extract_sound(const Video& video, double end, int most_channels, const Path& scratch,
                                        Job& job) {
    if (!video.streams.sound_codec) return std::nullopt;
    const Warnings::About about(job.warnings, video.path.filename().string());
    try {
        return decode_video_sound(video, end, most_channels, scratch, job);
    } catch (const Error& fault) {
        job.warnings.add(fmt::format("its sound is left out: {}", fault.what()));
        return std::nullopt;
    }
}

ExportResult write_video_sound(const ExportRequest& request) {
    const Video& video = *video_of(request.scene.curve.source);
    const PendingFile decoded(request.path);
    std::optional<SoundTrack> track =
        extract_sound(video, video.seconds(), Container().most_channels, decoded.path(), request.job);
    if (!track) throw InputError("{}: it has no sound to write", video.path.string());
    track->seconds = video.seconds();
    PendingFile result(request.path);
    FfmpegArguments arguments;
    arguments.add("-f wav -i").add_file(track->file).add("-af").add(cutting_filters(*track));
    Ffmpeg(arguments.add("-c:a pcm_s24le -rf64 auto -f wav").add_file(result.path()), request.path.string()).finish();
    result.commit();
    return {};
}

} // namespace epi
