#include "formats/media/decoder.hpp"

#include "base/text.hpp"
#include "system/bundle.hpp"
#include "system/wording.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// The formats that ffmpeg may take a file for. None of them refers to other files.
constexpr std::string_view plain_containers =
    "mov,matroska,avi,ogg,mpeg,mpegts,flv,asf,mxf,nut,ivf,rm,yuv4mpegpipe,gif,"
    "wav,w64,flac,mp3,aac,loas,ac3,eac3,dts,dtshd,mlp,truehd,aiff,au,caf,wv,ape,tta,tak,shn,mpc,mpc8,amr,dsf,iff,voc,"
    "oma,nistsphere,ircam,sox,avr,qcp,dss,mmf,adx,ast,vqf,xwma,gsm,g722,g723_1,g729,ilbc,codec2,sbc,libopenmpt,"
    "libmodplug";

bool tells_of_missing_decoder(std::string_view printed) {
    // The last two come from a decoder of AV1 that only drives hardware.
    constexpr auto phrases = std::to_array<std::string_view>(
        {") not found for input stream", "no decoder found", "unknown decoder", "decoder not found",
         "hardware accelerated av1", "failed to get pixel format"});
    return mentions_any(printed, phrases);
}

/// A message without what ffmpeg puts in front of it: a file's name and a colon, or a component in brackets.
std::string bare_message(std::string_view line) {
    const std::size_t end_of_prefix = line.find_last_of(line.starts_with('[') ? ']' : ':');
    if (end_of_prefix != npos && end_of_prefix + 1 < line.size()) line.remove_prefix(end_of_prefix + 1);
    return excerpt(trim(line));
}

} // namespace

std::unique_ptr<Process> start_decoder(std::string_view input_options, const Path& file,
                                       std::string_view output_options, const std::optional<Path>& output) try {
    std::vector<std::string> command{ffmpeg_program()};
    const auto add = [&](std::string_view options) {
        for (const std::string_view word : words(options)) command.emplace_back(word);
    };
    add("-hide_banner -nostdin -v repeat+error -protocol_whitelist file -format_whitelist");
    add(plain_containers);
    add(input_options);
    // The prefix keeps ffmpeg from taking a name with a colon for a URL.
    command.insert(command.end(), {"-i", "file:" + name_for_programs(file)});
    add(output_options);
    if (output) command.insert(command.end(), {"-y", "file:" + name_for_programs(*output)});
    return std::make_unique<Process>(command, Process::Output::read);
} catch (const ProgramMissing&) {
    throw Error("reading a video or a sound needs ffmpeg; {}", how_to_get(Need::ffmpeg));
}

std::optional<std::string> finish_decoder(Process& decoder, std::string_view codec) {
    const Process::Result result = decoder.finish();
    std::vector<std::string_view> lines = words(result.printed, "\r\n");
    std::erase_if(lines, is_routine_message);
    if (result.succeeded()) return lines.empty() ? std::nullopt : std::optional(bare_message(lines.front()));
    if (result.printed.find("Unrecognized option") != npos) throw Error("reading a video needs ffmpeg 5.1 or newer");
    if (tells_of_missing_decoder(result.printed))
        throw Error("this ffmpeg has no decoder for the codec {}; install one that has, or convert the file", codec);
    throw Error("it is damaged or cut off; ffmpeg says: {}",
                lines.empty() ? "it gave no reason" : bare_message(lines.back()));
}

void for_each_line_of(Process& decoder, const std::function<void(std::string_view)>& use) {
    std::string line;
    std::array<std::uint8_t, 4096> chunk{};
    while (const std::size_t count = decoder.read(chunk))
        for (const std::uint8_t byte : std::span(chunk).first(count)) {
            if (byte == '\n') {
                use(line);
                line.clear();
            } else {
                line += static_cast<char>(byte);
            }
        }
}

bool is_routine_message(std::string_view line) {
    constexpr auto phrases = std::to_array<std::string_view>(
        {"no version information available", "cannot be preloaded", "[info]", "[warn", "warning", "libva info"});
    return mentions_any(line, phrases);
}

bool mentions_any(std::string_view text, std::span<const std::string_view> phrases) {
    const std::string lowered = lower(text);
    return std::ranges::any_of(phrases, [&](std::string_view phrase) { return lowered.find(phrase) != npos; });
}

} // namespace epi
