#pragma once

#include "stages/chain.hpp"

#include <span>
#include <vector>

/// The stage that walks the blocks in view, and lists the circles, links and heads that can be seen.
namespace epi {

struct Culling {
    Culling(const ChainDraw& draw, const ViewTransform& seen, bool on);

    ViewTransform view;
    Point half_view; ///< in pixels, with room for the lines' width
    std::uint32_t flags;
    float largest_disc = 0;
    float longest_dash = 0;
};

/// What the drawing shaders read. The dashes are at the end of the links.
struct CulledBuffers {
    BufferPtr discs;
    BufferPtr rings;
    BufferPtr links;
    BufferPtr heads;
    BufferPtr draws;
};

namespace cpu {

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

/// Of the blocks from `first` to `end`. Sets the tips of the curves that end there.
Culled cull(const Chain& chain, const Culling& culling, std::size_t first, std::size_t end, std::span<glm::vec2> tips);

} // namespace cpu

namespace gpu {

/// Makes room for any slice, and starts the totals from 0.
void begin_culling(Commands& commands, Chain& chain, const ChainDraw& draw, const Culling& culling,
                   CulledBuffers& lists, BufferPtr& tips);
/// Replaces the lists by those of a slice.
void cull(Commands& commands, Chain& chain, const Slice& slice, const CulledBuffers& lists, const BufferPtr& tips);

} // namespace gpu

} // namespace epi
