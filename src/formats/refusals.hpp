// Helpful errors for formats that people often try and that the program cannot read.
#pragma once

#include "formats/input_file.hpp"

namespace epi {

/// Throws Error if the file has the signature of a well-known format that has no reader. The message names the format
/// and says what to save the file as. Call it after the binary readers have declined the file, because it refuses
/// every zip archive and every MP4 container.
void refuse_unsupported_format(const InputFile& file);

} // namespace epi
