// Prepares a photograph of a drawing on paper for tracing, as `--trace paper` does.
#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"
#include "tracing/pixels.hpp"

namespace epi {

/// A photograph of a sheet of paper, from which the uneven lighting, the paper's grain and the desk have been removed.
struct PaperPhoto {
    PaperPhoto(const ColourGrid& photo, const Cancellation& cancellation);

    ColourGrid balanced;   ///< The colours, corrected so that the paper is white everywhere.
    Field ink;             ///< How much darker each pixel is than the paper, from 0 to 1. It is 0 on the desk.
    float level = 1;       ///< A pixel whose `ink` is above this is certainly ink.
    float faint_level = 1; ///< A pixel above this is ink if it is connected to one that is above `level`.
    bool looks_like_drawing = false; ///< False if the photograph probably shows something else.
};

} // namespace epi
