// Runs the ffmpeg program to decode sound and video files.
#pragma once

#include "system/files.hpp"
#include "system/process.hpp"

#include <memory>

namespace epi {

/// Starts ffmpeg on a file, with its standard output ready to be read. Both lists of options are split at spaces.
/// ffmpeg may open only plain containers, because a playlist could name other files. Throws Error if it is missing.
std::unique_ptr<Process> start_decoder(std::string_view input_options, const Path& file,
                                       std::string_view output_options);

/// Waits for ffmpeg to exit. If it failed, throws an Error that quotes its last message.
void finish_decoder(Process& decoder);

/// Reads ffmpeg's output to the end, and calls `use` with each complete line, without its line feed.
void for_each_line_of(Process& decoder, const std::function<void(std::string_view)>& use);

} // namespace epi
