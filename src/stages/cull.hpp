// The stage `cull`, which walks the blocks in view and lists the circles, links and arrowheads that can be seen. This
// is its CPU twin, and what the twin shares with the host code in cull_blocks.hpp.
#pragma once

#include "stages/chain.hpp"

#include <span>
#include <vector>

namespace epi {

/// What the stage needs to know of a chain's style and of the view.
struct Culling {
    /// Unless `enabled`, small circles are kept and short links are not merged.
    Culling(const ChainDraw& draw, const ViewTransform& view_transform, bool enabled);

    ViewTransform view;
    Point half_view;        ///< The view's top right corner in pixels from its middle, with a margin for wide lines.
    std::uint32_t flags;    ///< The bits of shader::ChainConstants::flags that come from the style.
    float largest_disc = 0; ///< Circles up to this radius in pixels become discs, and larger ones become rings.
    float longest_dash = 0; ///< Links up to this length in pixels become dashes.
};

/// Converts a position in pixels to floats, with each coordinate limited to furthest_pixels.
glm::vec2 to_limited_vec2(Point pixels);

/// The culled lists on the device, as the drawing shaders read them.
struct CulledBuffers {
    BufferPtr discs;
    BufferPtr rings;
    BufferPtr links; ///< The long links are at the start of this buffer, and the dashes come last.
    BufferPtr heads;
    BufferPtr draws; ///< One shader::Draw for each list.
};

namespace cpu {

/// The culled lists on the host.
struct Culled {
    std::vector<shader::Disc> discs;
    std::vector<shader::Ring> rings;
    std::vector<shader::Link> links;
    std::vector<shader::Link> dashes;
    std::vector<shader::Link> heads;

    void append(const Culled& other);
    [[nodiscard]] bool empty() const {
        return discs.empty() && rings.empty() && links.empty() && dashes.empty() && heads.empty();
    }
    [[nodiscard]] CulledBuffers upload(Commands& commands) const;
};

/// Culls the blocks from `first` to just before `end`, after cpu::scan(). For each curve that ends in one of them, it
/// sets that curve's element of `tips`, in pixels from the middle of the view.
Culled cull(const Chain& chain, const Culling& culling, std::size_t first, std::size_t end, std::span<glm::vec2> tips);

} // namespace cpu

} // namespace epi
