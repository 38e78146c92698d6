// Tells photographs from drawings by how their tones are spread.
#pragma once

#include "base/image.hpp"

namespace epi {

/// True if the picture's subject is mostly shaded or textured, as only a photograph's or a painting's is. The test is
/// quick at any size, and ignores a plain backdrop. False does not rule a photograph out.
bool has_continuous_tones(const Image& image);

} // namespace epi
