// How to draw a dense line: one that is so long that it is seen as tones, such as a photograph's tour.
#pragma once

#include "base/image.hpp"

namespace epi {

struct DenseStyle {
    double width = 0; ///< The width at which the line gives the right tones.
    /// The colour of the line at each place. A pixel's alpha is the line's opacity, and black stands for the layer's
    /// own colour. If the image is empty, the line is opaque and has that colour everywhere.
    Image inks;
    Affine to_inks; ///< From the line's coordinates to the pixels of `inks`, whose corners are at whole numbers.
};

} // namespace epi
