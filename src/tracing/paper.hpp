#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"
#include "tracing/pixels.hpp"

namespace epi {

/// A photograph of a sheet, with the light, the grain and the desk taken out.
struct Sheet {
    Sheet(const Pixels& photo, const Cancellation& cancellation);

    Pixels balanced;     ///< as if the paper were white
    Field ink;           ///< 0 for the paper and the desk
    float level = 1;     ///< from which on it is surely ink
    float faint = 1;     ///< and perhaps
    bool likely = false; ///< that the photograph is of a drawing at all
};

} // namespace epi
