// The reader of picture files.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Decodes a picture, removes any checkerboard or ruling from behind the drawing, and traces it.
/// Throws Error if the picture cannot be decoded, or has no lines.
Drawing read_picture_file(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
