#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_sound(const InputFile& file);
/// One period from the middle of a WAV or FLAC file: left as x and right as y, or one channel as a function of time.
Content read_sound(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
