// Reads a sound file as a curve, as an oscilloscope would show it.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns true if the file looks like one of a format that holds only sound. read_sound() also takes a video's
/// container that has no picture in it.
bool is_sound(const InputFile& file);

/// Returns one period from the middle of the sound, as a formula for t from 0 to 1. In stereo the left channel is x and
/// the right is y. A mono sound is a function of time. Unless `options.period` gives the period, it is detected, and a
/// warning reports it. Throws Error if ffmpeg is missing, the file is a video, the sound is damaged or silent, or the
/// period does not fit.
Content read_sound(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
