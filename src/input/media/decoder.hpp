#pragma once

#include "base/files.hpp"
#include "system/process.hpp"

#include <memory>

namespace epi {

/// Starts ffmpeg or ffprobe on a file, with options before and after its name. It may open only plain containers, since
/// a playlist could name other files.
std::unique_ptr<Process> start_decoder(const std::string& program, std::string_view before, const Path& file,
                                       std::string_view after);
/// Waits for it, and throws its complaint if it failed.
void finish_decoder(Process& decoder);
/// The next line of its output, or nothing at the end.
std::optional<std::string> read_line(Process& decoder);

} // namespace epi
