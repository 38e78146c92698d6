// What the host and the shaders share. This file compiles as both C++ and GLSL.
#ifndef EPICYCLES_INTERFACE_H
#define EPICYCLES_INTERFACE_H

#ifdef __cplusplus
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace epi::shader {
using uint = std::uint32_t;
using glm::uvec2;
using glm::uvec4;
using glm::vec2;
using glm::vec4;
using std::max;
using std::min;
using std::sqrt;
#else
#define inline
#endif

// Lengths are in units of the series' extent: as floats, or as 64-bit fixed point with the low word first.
const int fixed_bits = 59;
const int unit_circle_bits = 62;
const uint unit_circle_index_bits = 14;

const uint block_size = 64;
const uint interleaved_blocks = 32;
const uint scan_tile = 256;
const uint quads_in_batch = 128;
const uint ring_segments = 32;
const int band_taps = 6;
const float band_kernel_shape = 13.8F;

// In pixels. The picture stays within merged_reach of the whole chain; or, where terms are summed in bands,
// within merged_bands_reach + band_reach / 2.
const float smallest_circle = 0.5F;
const float merged_reach = 0.24F;
const float merged_bands_reach = 0.14F;
const float band_reach = 0.2F;

/// Deep in a long chain, thousands of circles and links of one size fill the view. They are dimmed by their total
/// length, so that those near either end of the chain stand out.
inline float crowd_opacity(float terms_to_nearest_end, float radius) {
    return max(0.2F, sqrt(2500.0F / max(2500.0F, terms_to_nearest_end * min(radius, 100.0F))));
}

const uint block_count_mask = 0xFF;
const uint block_is_precise = 0x100;
const uint block_is_bands = 0x200;
const uint block_ends_curve = 0x400;
const uint block_has_circles = 0x800;

/// Consecutive terms, or bands, of one curve: the work of one invocation.
struct Block {
    uint first;
    uint count_and_flags;
    uint curve;
    uint curve_first_block;
    float reach; ///< the sum of the radii
    uint curve_first_term;
    uint curve_end_term;
};

/// The positive or the negative frequencies of a band, shifted to 0 and tabulated over one period.
struct Side {
    int frequency;
    uint table;
    uint bits_and_stride; ///< log2 of the table's size, and from bit 8 the distance between its entries
    float amplitude;
};

struct Disc {
    vec2 centre;
    float radius;
    uint colour;
};

/// A circle seen from the middle of the view, in a form that stays exact however large the circle is.
struct Ring {
    vec2 outward;
    float gap; ///< how far outside the circle the middle is
    float radius;
    uint colour;
    uint unused;
};

struct Link {
    vec2 from;
    vec2 to;
    float opacity;
    uint unused;
};

/// A straight piece of a traced curve, and when it is drawn.
struct Line {
    vec2 from;
    vec2 to;
    uvec2 begin;
    float duration;
    uint colour;
};

/// A VkDrawIndexedIndirectCommand, or for points a VkDrawIndirectCommand, and the number of items that it covers.
struct Draw {
    uint index_count;
    uint instance_count;
    uint first_index;
    int vertex_offset;
    uint first_instance;
    uint items;
    uint appended; ///< by the slice that is being culled
    uint total;    ///< in the frame so far
};
const uint draw_discs = 0;
const uint draw_rings = 1;
const uint draw_links = 2;
const uint draw_dashes = 3;
const uint draw_count = 4;

const uint chain_wants_circles = 1;
const uint chain_wants_links = 2;
const uint chain_culls = 4;

struct ChainConstants {
    uvec4 camera;
    uvec4 capacity; ///< by draw
    uvec2 time;
    vec2 remainder; ///< in pixels, for a camera beyond the range of fixed point
    vec2 half_view;
    float scale; ///< pixels in one extent
    uint flags;
    uint block_count;
    uint band_count;
    uint first_block; ///< of this dispatch
    uint end_block;
    uint highlighted;
    uint highlight_colour;
    float largest_disc; ///< up to these sizes, circles and links are drawn as points
    float longest_dash;
};

struct ScanConstants {
    uint first;
    uint count;
    uint tile;
    uint first_total;
};

const uint paint_own_colours = 1;
const uint paint_timed = 2;
const uint paint_earlier_lap = 4;

struct PaintConstants {
    vec4 ink;
    vec4 ground;
    vec2 middle; ///< of the pane, in the framebuffer
    vec2 half_view;
    vec2 offset;
    uvec2 time;
    float factor;
    float width;
    float oldest; ///< in periods, as is the length
    float trail_length;
    float fade;
    uint flags;
    uint first;
    uint count;
};

#ifdef __cplusplus
static_assert(sizeof(Block) == 28 && sizeof(Side) == 16 && sizeof(Disc) == 16 && sizeof(Ring) == 24);
static_assert(sizeof(Link) == 24 && sizeof(Line) == 32 && sizeof(Draw) == 32);
static_assert(sizeof(ChainConstants) == 96 && sizeof(ScanConstants) == 16 && sizeof(PaintConstants) == 96);
} // namespace epi::shader
#endif

#endif
