#include "editor/speaker.hpp"

#include "base/error.hpp"
#include "system/wording.hpp"

#include <algorithm>

namespace epi {
namespace {

void append_big_endian(std::vector<std::uint8_t>& bytes, std::uint32_t value, unsigned count) {
    for (unsigned byte = count; byte > 0; --byte) bytes.push_back(static_cast<std::uint8_t>(value >> (8 * (byte - 1))));
}

/// The header of Sun's AU format, which allows a stream of unknown length.
std::vector<std::uint8_t> au_header() {
    constexpr std::uint32_t magic = 0x2e736e64;
    constexpr std::uint32_t header_bytes = 24;
    constexpr std::uint32_t unknown_length = UINT32_MAX;
    constexpr std::uint32_t linear_16_bit = 3;
    constexpr std::uint32_t channels = 2;
    std::vector<std::uint8_t> bytes;
    for (const std::uint32_t word :
         {magic, header_bytes, unknown_length, linear_16_bit, std::uint32_t{Synth::rate}, channels})
        append_big_endian(bytes, word, 4);
    return bytes;
}

std::unique_ptr<Process> start_player() {
    try {
        return std::make_unique<Process>(std::vector<std::string>{"ffplay", "-v", "error", "-nodisp", "-autoexit",
                                                                  "-probesize", "32", "-analyzeduration", "1", "-f",
                                                                  "au", "-i", "pipe:0"});
    } catch (const ProgramMissing&) {
        throw Error("Sound needs ffmpeg's player, ffplay; {}", how_to_get(Need::ffmpeg));
    }
}

} // namespace

void Speaker::feed(const Snapshot& snapshot) {
    constexpr double seconds_ahead = 0.25; // This outlasts a slow frame.
    std::vector<std::uint8_t> bytes;
    if (!player_) {
        player_ = start_player();
        bytes = au_header();
        seconds_fed_ = 0;
        clock_.lap();
    }
    const double now = clock_.seconds();
    seconds_fed_ = std::max(seconds_fed_, now);
    while (seconds_fed_ < now + seconds_ahead) {
        for (const std::int16_t value : synth_.play(snapshot))
            append_big_endian(bytes, static_cast<std::uint16_t>(value), 2);
        seconds_fed_ += 1.0 * Synth::block / Synth::rate;
    }
    if (player_->ends_within({}) || !player_->write(bytes, false)) throw Error("There is no sound device to play on");
}

} // namespace epi
