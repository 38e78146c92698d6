#include "editor/speaker.hpp"
#include "system/wording.hpp"

namespace epi {
namespace {

void append_big_endian(std::vector<std::uint8_t>& bytes, std::uint32_t value, unsigned count) {
    while (count-- > 0) bytes.push_back(static_cast<std::uint8_t>(value >> (8 * count)));
}

} // namespace

void Speaker::feed(const Shot& shot) try {
    constexpr double lead = 0.25; // seconds; which outlasts a slow frame
    std::vector<std::uint8_t> bytes;
    if (!player_) {
        player_ = std::make_unique<Process>(std::vector<std::string>{"ffplay", "-v", "error", "-nodisp", "-autoexit",
                                                                     "-probesize", "32", "-analyzeduration", "1", "-f",
                                                                     "au", "-i", "pipe:0"});
        // Sun's header: its mark and size, an unknown length, 16-bit samples, their rate and the channels.
        for (const std::uint32_t word : {0x2e736e64U, 24U, UINT32_MAX, 3U, std::uint32_t{Synth::rate}, 2U})
            append_big_endian(bytes, word, 4);
        fed_ = 0;
        clock_.lap();
    }
    const double now = clock_.seconds();
    fed_ = std::max(fed_, now);
    while (fed_ < now + lead) {
        for (const std::int16_t value : synth_.play(shot.model, shot.scene, shot.moment))
            append_big_endian(bytes, static_cast<std::uint16_t>(value), 2);
        fed_ += 1.0 * Synth::block / Synth::rate;
    }
    if (player_->ends_within({}) || !player_->write(bytes, false)) throw Error("There is no sound device to play on");
} catch (const ProgramMissing&) {
    throw Error("Sound needs ffmpeg's player, ffplay; {}", how_to_get(Need::ffmpeg));
}

} // namespace epi
