// Chooses a video encoder, and the options that keep thin lines and their colours true.
#pragma once

#include "export/frames/encoder_formats.hpp"
#include "export/frames/ffmpeg.hpp"
#include "export/frames/frame_format.hpp"

#include <string>

namespace epi {

/// Returns the stream's own encoder, or else the best one for its container that works with the installed ffmpeg. If
/// there is none, the error begins with `subject`, and names the extensions that would work.
Encoder choose_encoder(const Stream& stream, const std::string& subject);

/// Warns if the encoder drops the stream's transparency, or if players may refuse the stream's size.
void warn_of_encoder_limits(const Stream& stream, const Encoder& encoder, Warnings& warnings);

/// The format in which the encoder is given the stream's frames. If it is RGBA, ffmpeg converts them.
PixelFormat input_format(const Stream& stream, const Encoder& encoder);

/// ffmpeg's filters that cut a track out of its file.
std::string cutting_filters(const SoundTrack& track);

/// The arguments that turn raw frames on standard input, in the input_format(), into the stream's container. The
/// output's name must follow.
FfmpegArguments encoding_arguments(const Stream& stream, const Encoder& encoder);

} // namespace epi
