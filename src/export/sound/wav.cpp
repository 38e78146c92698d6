#include "export/sound/wav.hpp"

#include "base/error.hpp"
#include "export/sound/synth.hpp"
#include "system/files.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr std::size_t channels = 2;
constexpr std::size_t bytes_in_sample = 2 * channels;

void append_little_endian(std::string& bytes, std::size_t value, unsigned count) {
    for (unsigned byte = 0; byte < count; ++byte) bytes += static_cast<char>(value >> (8 * byte) & 255U);
}

std::string wav_header(std::size_t samples) {
    constexpr std::size_t format_chunk_bytes = 16;
    constexpr std::size_t header_bytes_after_size = 36;
    constexpr std::size_t plain_pcm = 1;
    std::string bytes = "RIFF";
    append_little_endian(bytes, header_bytes_after_size + bytes_in_sample * samples, 4);
    bytes += "WAVEfmt ";
    append_little_endian(bytes, format_chunk_bytes, 4);
    append_little_endian(bytes, plain_pcm, 2);
    append_little_endian(bytes, channels, 2);
    append_little_endian(bytes, Synth::rate, 4);
    append_little_endian(bytes, bytes_in_sample * Synth::rate, 4);
    append_little_endian(bytes, bytes_in_sample, 2);
    append_little_endian(bytes, 8 * bytes_in_sample / channels, 2);
    bytes += "data";
    append_little_endian(bytes, bytes_in_sample * samples, 4);
    return bytes;
}

} // namespace

void write_wav(const Path& path, const SoundSource& source, double seconds, Job& job) {
    constexpr double longest = 6 * 3600; // The header gives the size in 32 bits.
    if (seconds > longest) throw UsageError("a WAV file holds at most {} seconds", longest);
    const auto samples = static_cast<std::size_t>(std::llround(seconds * Synth::rate));
    double pitch = Sound{}.pitch;
    Synth synth;
    write_file(path, [&](const Writer& write) {
        write(wav_header(samples));
        for (std::size_t done = 0; done < samples; done += Synth::block) {
            const double share = static_cast<double>(done) / static_cast<double>(samples);
            job.report("Sounding", share);
            const Snapshot* const snapshot = source(share);
            if (snapshot != nullptr) pitch = snapshot->scene.sound.pitch;
            // The last whole block fades out, so that the sound does not end with a click.
            const bool is_ending = done > 0 && samples - done < 2 * Synth::block;
            std::vector<std::int16_t> values =
                is_ending || snapshot == nullptr ? synth.fade_out(pitch) : synth.play(*snapshot);
            values.resize(channels * std::min(Synth::block, samples - done));
            std::string bytes;
            for (const std::int16_t value : values) append_little_endian(bytes, static_cast<std::uint16_t>(value), 2);
            write(bytes);
        }
    });
}

void write_wav(const Path& path, const Scene& scene, const std::shared_ptr<const Model>& model, double seconds,
               Job& job) {
    const Timeline timeline(scene, *model);
    Snapshot snapshot{.model = model, .scene = scene};
    const auto snapshot_at = [&](double share) {
        snapshot.moment = timeline.recorded(share);
        return &snapshot;
    };
    write_wav(path, snapshot_at, seconds, job);
}

ExportResult write_sound(const ExportRequest& request) {
    write_wav(request.path, request.scene, request.model, request.scene.motion.duration, request.job);
    return {};
}

} // namespace epi
