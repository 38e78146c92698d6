#include "input/media/decoder.hpp"
#include "base/text.hpp"

namespace epi {

std::unique_ptr<Process> start_decoder(const std::string& program, std::string_view before, const Path& file,
                                       std::string_view after) try {
    std::vector<std::string> command{program};
    const auto add = [&](std::string_view options) {
        for (const std::string_view word : words(options)) command.emplace_back(word);
    };
    add("-v error -protocol_whitelist file -format_whitelist mov,matroska,avi,ogg,mpeg,flv,yuv4mpegpipe,gif,wav,flac");
    add(before);
    command.insert(command.end(), {"-i", "file:" + file.string()});
    add(after);
    return std::make_unique<Process>(std::move(command), Process::Output::read);
} catch (const ProgramMissing&) {
    throw Error("reading a video or a sound needs {}; install ffmpeg (apt install ffmpeg)", program);
}

void finish_decoder(Process& decoder) {
    const Process::Ending ending = decoder.finish();
    if (ending.succeeded()) return;
    if (ending.printed.find("Unrecognized option") != npos) throw Error("reading a video needs ffmpeg 5.1 or newer");
    const auto lines = words(ending.printed, "\r\n");
    const std::string_view last = lines.empty() ? "it gave no reason" : lines.back();
    throw Error("it is damaged or cut off; ffmpeg says: {}", excerpt(trim(last.substr(last.rfind(':') + 1))));
}

std::optional<std::string> read_line(Process& decoder) {
    std::string line;
    for (std::uint8_t byte = 0; decoder.read({&byte, 1}) == 1; line += static_cast<char>(byte))
        if (byte == '\n') return line;
    return std::nullopt;
}

} // namespace epi
