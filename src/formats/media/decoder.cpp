#include "formats/media/decoder.hpp"
#include "base/text.hpp"
#include "system/wording.hpp"

#include <array>
#include <utility>

namespace epi {

std::unique_ptr<Process> start_decoder(std::string_view before, const Path& file, std::string_view after) try {
    std::vector<std::string> command{"ffmpeg"};
    const auto add = [&](std::string_view options) {
        for (const std::string_view word : words(options)) command.emplace_back(word);
    };
    add("-v error -protocol_whitelist file -format_whitelist mov,matroska,avi,ogg,mpeg,flv,yuv4mpegpipe,gif,wav,flac");
    add(before);
    command.insert(command.end(), {"-i", "file:" + name_for_programs(file)});
    add(after);
    return std::make_unique<Process>(command, Process::Output::read);
} catch (const ProgramMissing&) {
    throw Error("reading a video or a sound needs ffmpeg; {}", how_to_get(Need::ffmpeg));
}

void finish_decoder(Process& decoder) {
    const Process::Ending ending = decoder.finish();
    if (ending.succeeded()) return;
    if (ending.printed.find("Unrecognized option") != npos) throw Error("reading a video needs ffmpeg 5.1 or newer");
    const auto lines = words(ending.printed, "\r\n");
    const std::string_view last = lines.empty() ? "it gave no reason" : lines.back();
    throw Error("it is damaged or cut off; ffmpeg says: {}", excerpt(trim(last.substr(last.rfind(':') + 1))));
}

void for_each_line_of(Process& decoder, const std::function<void(std::string_view)>& use) {
    std::string line;
    std::array<std::uint8_t, 4096> chunk{};
    while (const std::size_t count = decoder.read(chunk))
        for (const std::uint8_t byte : std::span(chunk).first(count)) {
            if (byte == '\n')
                use(std::exchange(line, {}));
            else
                line += static_cast<char>(byte);
        }
}

} // namespace epi
