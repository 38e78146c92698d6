// Removes the printed lines of lined or squared paper from a photograph or a scan of a drawing.
#pragma once

#include "base/cancellation.hpp"
#include "base/image.hpp"

namespace epi {

/// Paints over the ruling and any margin line with the colour of the paper, and returns true. Ink that crosses the
/// ruling or runs along it stays. The image is left as it is unless it shows mostly blank paper with many pale, evenly
/// spaced lines, and a drawing that differs from them.
bool erase_ruling(Image& image, const Cancellation& cancellation);

} // namespace epi
