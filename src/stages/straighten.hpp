// The stage that converts from premultiplied to straight alpha. Pixels that are wholly clear get the colour of a
// `filler`, so that lossy codecs and scalers mix no black into the edges.
//
// This header does not include Vulkan's, because the SVG writer uses the CPU twin.
#pragma once

#include "base/colour.hpp"

#include <cstdint>
#include <span>

namespace epi {

class Commands;
class Kernels;

namespace cpu {
/// Both spans hold the same number of RGBA8 pixels, and they may be the same span.
void straighten(std::span<const std::uint8_t> premultiplied, Colour filler, std::span<std::uint8_t> result);
} // namespace cpu

namespace gpu {
struct PixelRows;

/// Records shaders/straighten.comp, which works in place.
void straighten(Commands& commands, Kernels& kernels, const PixelRows& rows, Colour filler);
} // namespace gpu

} // namespace epi
