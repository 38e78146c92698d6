#pragma once

#include "system/files.hpp"
#include "system/process.hpp"

#include <memory>

namespace epi {

/// Starts ffmpeg on a file, with options before and after its name. It may open only plain containers, since
/// a playlist could name other files.
std::unique_ptr<Process> start_decoder(std::string_view before, const Path& file, std::string_view after);
/// Waits for it, and throws its complaint if it failed.
void finish_decoder(Process& decoder);
/// Reads its output to the end.
void for_each_line_of(Process& decoder, const std::function<void(std::string_view)>& use);

} // namespace epi
