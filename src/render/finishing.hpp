// What is done to a recording's pictures to make its frames. This header does not include Vulkan's.
#pragma once

#include "base/colour.hpp"
#include "base/frame.hpp"

#include <optional>

namespace epi {

/// The steps are taken in the order of the members. By default there are none.
struct Finishing {
    std::size_t pictures = 1; ///< So many consecutive pictures are averaged into one frame, for motion blur.
    /// If this is given, alpha is made straight, and pixels that are wholly clear get this colour.
    std::optional<Colour> filler;
    PixelFormat format = PixelFormat::rgba;

    bool operator==(const Finishing&) const = default;
    [[nodiscard]] bool has_steps() const { return *this != Finishing(); }
    /// `picture` is an index among the pictures of one frame.
    [[nodiscard]] bool completes_frame(std::size_t picture) const { return picture + 1 == pictures; }
};

} // namespace epi
