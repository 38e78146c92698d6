#include "export/sound/wav.hpp"
#include "base/error.hpp"
#include "export/sound/synth.hpp"

namespace epi {
namespace {

void append_little_endian(std::string& bytes, std::size_t value, int count) {
    for (int byte = 0; byte < count; ++byte, value >>= 8U) bytes += static_cast<char>(value & 255U);
}

std::string wav_header(std::size_t samples) {
    constexpr std::size_t each = 4;
    std::string bytes = "RIFF";
    append_little_endian(bytes, 36 + each * samples, 4);
    bytes += "WAVEfmt ";
    // The chunk's size, plain PCM, the channels, samples and bytes in a second, bytes in a sample, and bits in a value.
    for (const auto& [value, count] : {std::pair<std::size_t, int>{16, 4},
                                       {1, 2},
                                       {2, 2},
                                       {Synth::rate, 4},
                                       {each * Synth::rate, 4},
                                       {each, 2},
                                       {16, 2}})
        append_little_endian(bytes, value, count);
    bytes += "data";
    append_little_endian(bytes, each * samples, 4);
    return bytes;
}

} // namespace

void write_wav(const Path& path, const Scene& scene, const std::shared_ptr<const Model>& model, double seconds,
               Job& job) {
    constexpr double longest = 6 * 3600;
    if (seconds > longest) throw UsageError("a WAV file holds at most {} seconds", longest);
    const auto samples = static_cast<std::size_t>(std::llround(seconds * Synth::rate));
    const Timeline timeline(scene, *model);
    Synth synth;
    write_file(path, [&](const Writer& write) {
        write(wav_header(samples));
        for (std::size_t done = 0; done < samples; done += Synth::block) {
            const double share = static_cast<double>(done) / static_cast<double>(samples);
            job.report("Sounding", share);
            const bool ending = done > 0 && samples - done < 2 * Synth::block;
            std::vector<std::int16_t> values =
                ending ? synth.fade_out(scene.sound.pitch) : synth.play(model, scene, timeline.recorded(share));
            values.resize(2 * std::min(Synth::block, samples - done));
            std::string bytes;
            for (const std::int16_t value : values) append_little_endian(bytes, static_cast<std::uint16_t>(value), 2);
            write(bytes);
        }
    });
}

} // namespace epi
