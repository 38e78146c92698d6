// Draws two pictures at once, each with a share of its opacity.
#pragma once

#include "analysis/snapshot.hpp"
#include "views/composer.hpp"

namespace epi {

/// One of the two pictures, and the composer that keeps its caches.
struct FadingPicture {
    Composer& composer;
    const Snapshot& snapshot;
};

struct CrossFade {
    Composition from;
    Composition to;
    DisplayList list; ///< It shows both.
};

/// `share` goes from 0, which gives the first picture, to 1, which gives the second.
CrossFade cross_fade(FadingPicture from, FadingPicture to, double share, const Framing& framing, Deadline& deadline);

} // namespace epi
