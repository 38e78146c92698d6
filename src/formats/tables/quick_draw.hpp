// Reads the doodles of Google's "Quick, Draw!" data set. Each is a JSON record whose strokes are [xs, ys].
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns true if the file's start and extension suggest this format, and not some other JSON.
bool is_quick_draw(const InputFile& file);

/// Returns the drawing that `options.page` chooses, with y pointing up. Throws Error if it is missing or malformed.
Drawing read_quick_draw(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
