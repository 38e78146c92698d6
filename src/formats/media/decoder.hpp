// Runs the ffmpeg program to decode sound and video files.
#pragma once

#include "system/files.hpp"
#include "system/process.hpp"

#include <memory>
#include <optional>

namespace epi {

/// Starts ffmpeg on a file, with its standard output ready to be read. Both lists of options are split at spaces. If
/// there is an `output` file, it follows the options. ffmpeg may open only plain containers, because a playlist could
/// name other files. Throws Error if it is missing.
std::unique_ptr<Process> start_decoder(std::string_view input_options, const Path& file,
                                       std::string_view output_options, const std::optional<Path>& output = {});

/// Waits for ffmpeg to exit. If it failed, throws an Error that quotes its last message, or that names `codec` if
/// ffmpeg has no decoder for that. Otherwise returns its first complaint about a flaw that it got past, if any.
std::optional<std::string> finish_decoder(Process& decoder, std::string_view codec);

/// Reads ffmpeg's output to the end, and calls `use` with each complete line, without its line feed.
void for_each_line_of(Process& decoder, const std::function<void(std::string_view)>& use);

/// True for what the loader and ffmpeg's libraries print however the run goes.
bool is_routine_message(std::string_view line);

/// True if the text holds one of the phrases, in any case. The phrases must be in lower case.
bool mentions_any(std::string_view text, std::span<const std::string_view> phrases);

} // namespace epi
