// The work on a frame's pixels between the renderer and the encoder.
#pragma once

#include "base/colour.hpp"
#include "base/image.hpp"

#include <vector>

namespace epi {

/// Converts from premultiplied to straight alpha. Pixels that are wholly clear get the colour of `filler`, so that
/// lossy codecs and scalers mix no black into the edges.
void straighten(ImageView premultiplied, Colour filler, Image& result);

/// Averages pictures for motion blur. It averages the squares of their bytes, which are nearly proportional to light.
class MotionBlur {
public:
    void add(ImageView image);
    /// Returns the mean of the pictures added since the last call. It is valid until the next call.
    ImageView take_mean();

private:
    std::vector<std::uint32_t> squares_;
    std::size_t count_ = 0;
    Image mean_;
};

} // namespace epi
