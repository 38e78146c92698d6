#pragma once

#include "base/colour.hpp"
#include "base/image.hpp"

#include <vector>

namespace epi {

/// Converts from premultiplied alpha. Pixels that are wholly clear get the colour of `filler`, so that lossy codecs
/// and scalers bleed no black into the edges.
void straighten(ImageView premultiplied, Colour filler, Image& result);

/// Averages pictures as light adds, for motion blur.
class Exposure {
public:
    void add(ImageView image);
    /// The mean of what was added. Starts again.
    ImageView develop();

private:
    std::vector<std::uint32_t> squares_;
    std::size_t count_ = 0;
    Image mean_;
};

} // namespace epi
