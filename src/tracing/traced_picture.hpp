// What a drawing remembers of the bitmap that it was traced from.
#pragma once

#include "base/geometry.hpp"
#include "tracing/options.hpp"

namespace epi {

struct TracedPicture {
    Box frame;         ///< The whole upright picture, before it was cropped. y points up.
    Affine to_artwork; ///< From the coordinates of `frame` to those of the Artwork.
    /// `tour` or `photo` if the picture was traced as a photograph, and otherwise the method that was asked for.
    Tracing method = Tracing::automatic;
};

} // namespace epi
