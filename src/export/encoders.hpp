#pragma once

#include "export/sinks.hpp"

#include <string>
#include <vector>

namespace epi {

/// ffmpeg's arguments for turning raw frames on its standard input into the stream's format, without the output's
/// name. The encoder is the stream's own, or else the best for the format that works with the installed ffmpeg.
/// Errors begin with `subject`, and name the endings that would work.
std::vector<std::string> encoding_arguments(const Stream& stream, const std::string& subject);

} // namespace epi
