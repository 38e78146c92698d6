#include "formats/media/decoder.hpp"
#include "base/text.hpp"
#include "system/wording.hpp"

#include <array>

namespace epi {

std::unique_ptr<Process> start_decoder(std::string_view input_options, const Path& file,
                                       std::string_view output_options) try {
    std::vector<std::string> command{"ffmpeg"};
    const auto add = [&](std::string_view options) {
        for (const std::string_view word : words(options)) command.emplace_back(word);
    };
    add("-v error -protocol_whitelist file -format_whitelist mov,matroska,avi,ogg,mpeg,flv,yuv4mpegpipe,gif,wav,flac");
    add(input_options);
    // The prefix keeps ffmpeg from taking a name with a colon for a URL.
    command.insert(command.end(), {"-i", "file:" + name_for_programs(file)});
    add(output_options);
    return std::make_unique<Process>(command, Process::Output::read);
} catch (const ProgramMissing&) {
    throw Error("reading a video or a sound needs ffmpeg; {}", how_to_get(Need::ffmpeg));
}

void finish_decoder(Process& decoder) {
    const auto result = decoder.finish();
    if (result.succeeded()) return;
    if (result.printed.find("Unrecognized option") != npos) throw Error("reading a video needs ffmpeg 5.1 or newer");
    const auto lines = words(result.printed, "\r\n");
    std::string_view reason = lines.empty() ? "it gave no reason" : lines.back();
    // ffmpeg puts the file's name and a colon in front of the reason.
    const std::size_t colon = reason.rfind(':');
    if (colon != npos) reason.remove_prefix(colon + 1);
    throw Error("it is damaged or cut off; ffmpeg says: {}", excerpt(trim(reason)));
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

} // namespace epi
