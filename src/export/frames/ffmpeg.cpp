#include "export/frames/ffmpeg.hpp"
#include "base/text.hpp"
#include "formats/media/decoder.hpp"
#include "system/bundle.hpp"
#include "system/disk.hpp"
#include "system/wording.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace epi {
namespace {

/// Before version 6, ffmpeg could say one of these and still end with status 0.
bool tells_of_lost_output(std::string_view line) {
    constexpr auto phrases = std::to_array<std::string_view>(
        {"error writing trailer", "error closing file", "av_interleaved_write_frame", "error muxing a packet",
         "error submitting a packet", "unable to re-open", "no space left", "disk quota exceeded", "file too large",
         "input/output error"});
    return mentions_any(line, phrases);
}

} // namespace

FfmpegArguments& FfmpegArguments::add(std::string_view options) {
    for (const std::string_view word : words(options)) list_.emplace_back(word);
    return *this;
}

FfmpegArguments& FfmpegArguments::add_word(std::string word) {
    list_.push_back(std::move(word));
    return *this;
}

FfmpegArguments& FfmpegArguments::add_file(const Path& path) {
    return add_word("file:" + name_for_programs(path));
}

Ffmpeg::Ffmpeg(const FfmpegArguments& arguments, std::string subject) : subject_(std::move(subject)) {
    std::vector<std::string> command{ffmpeg_program(), "-hide_banner", "-nostdin", "-v", "error", "-xerror", "-y"};
    command.insert(command.end(), arguments.list().begin(), arguments.list().end());
    try {
        process_ = std::make_unique<Process>(command);
    } catch (const ProgramMissing&) {
        throw ProgramMissing("{}: videos need ffmpeg; {}, or write numbered PNGs", subject_, how_to_get(Need::ffmpeg));
    } catch (Error& fault) {
        fault.add_subject(subject_);
        throw;
    }
}

void Ffmpeg::write(std::span<const std::uint8_t> bytes) {
    if (process_->write(bytes)) return;
    finish();
    throw Error("{}: ffmpeg stopped before the last frame", subject_);
}

std::string Ffmpeg::finish() {
    Process::Result result = process_->finish();
    const std::vector<std::string_view> lines = words(result.printed, "\r\n");
    auto reason = std::ranges::find_if(lines, tells_of_lost_output);
    if (result.succeeded() && reason == lines.end()) return std::move(result.printed);
    if (result.signal != 0) throw Error("{}: ffmpeg was ended by signal {}", subject_, result.signal);
    if (reason == lines.end()) reason = std::ranges::find_if_not(lines, is_routine_message);
    throw Error("{}: ffmpeg failed: {}", subject_, reason != lines.end() ? *reason : "it gave no reason");
}

} // namespace epi
