// The picture of the preset `still-life`.
#pragma once

#include "base/image.hpp"

namespace epi {

/// Ray-traces a few balls on a tiled floor, and fades the picture out towards an oval.
Image still_life();

} // namespace epi
