// What the shaders of chains in space share: their blocks, the rotation of their terms, and the scanned sums.
//
// A term is an ellipse, whose x, y and z are the real parts of three terms in the plane with one frequency.
#include "space_projection.glsl"
#include "terms.glsl"

layout(push_constant) uniform Push {
    SpaceChainConstants pushed;
};

layout(binding = binding_space_blocks) readonly buffer Blocks {
    SpaceBlock blocks[];
};
// This holds the x and y of each block's sum and one more entry, then the same for z, and then the totals of the
// scan's tiles.
layout(binding = binding_scans) buffer Scans {
    uvec4 scans[];
};
layout(binding = binding_space_state) buffer State {
    SpaceState state;
};
// The blocks whose terms are cut one by one, in no order.
layout(binding = binding_space_listed) buffer Listed {
    uint listed[];
};

#include "space_segments.glsl"

// A block whose radii add up to more pixels than this is rotated in fixed point. The rounding errors of the others are
// independent, and so stay under a twentieth of a pixel in the longest chain.
const float largest_float_reach = 4096;

// The vectors a and b of the ellipse a cos t + b sin t. At the angle t, its term adds a cos t - b sin t to the chain.
struct Axes {
    Fixed3 a;
    Fixed3 b;
};

bool is_precise(SpaceBlock block) {
    return block.reach * projection().scale > largest_float_reach;
}

// The number of terms that are wanted of the block's chain.
uint wanted_terms(SpaceBlock block) {
    return min(block.chain_terms, pushed.term_count);
}

// The number of the block's terms that are drawn.
uint count_of(SpaceBlock block) {
    if (block.tail * projection().scale <= dropped_space_tail) return 0;
    uint wanted = wanted_terms(block);
    return min(wanted - min(wanted, block.place * block_size), block_size);
}

ChainPlace place_of(SpaceBlock block, uint i) {
    return ChainPlace(block.chain, block.place * block_size + i, wanted_terms(block));
}

// Where the x, y and z of the block's i-th term are in the buffers.
uvec3 addresses_of(SpaceBlock block, uint i) {
    uint x = block.first_term + block.place * block_size + i;
    return x + uvec3(0, 1, 2) * block.axis_stride;
}

Axes axes_of(SpaceBlock block, uint i) {
    uvec3 at = addresses_of(block, i);
    uvec4 x = exact_coefficient(at.x);
    uvec4 y = exact_coefficient(at.y);
    uvec4 z = exact_coefficient(at.z);
    return Axes(Fixed3(uvec4(x.xy, y.xy), z.xy), Fixed3(uvec4(x.zw, y.zw), z.zw));
}

// The link that the block's i-th term adds at the present time, in steps of fixed point.
vec3 link_vector(SpaceBlock block, uint i) {
    uvec3 at = addresses_of(block, i);
    vec2 direction = rotor(turn_of(frequencies[at.x], pushed.time).y) * vec2(extent, -extent);
    return vec3(dot(coarse[at.x], direction), dot(coarse[at.y], direction), dot(coarse[at.z], direction));
}

Fixed3 precise_link_vector(SpaceBlock block, uint i) {
    uvec4 direction = precise_rotor(turn_of(frequencies[addresses_of(block, i).x], pushed.time));
    Axes axes = axes_of(block, i);
    return subtract(scaled(axes.a, direction.xy), scaled(axes.b, direction.zw));
}

// The sum of all entries before `index`, once they are scanned.
uvec4 scanned(uint index) {
    return add(scans[index], scans[2 * (pushed.block_count + 1) + index / scan_tile]);
}

// The joint that comes after the first `place` blocks of a chain, whose first block has the index `first`.
Fixed3 joint_after(uint chain, uint first, uint place) {
    uint first_z = first + pushed.block_count + 1;
    Fixed3 origin = Fixed3(uvec4(origins[3 * chain].xy, origins[3 * chain + 1].xy), origins[3 * chain + 2].xy);
    return add(origin, Fixed3(subtract(scanned(first + place), scanned(first)),
                              subtract(scanned(first_z + place).xy, scanned(first_z).xy)));
}

float pixels_between(Fixed3 from, Fixed3 to) {
    return length(to_float(subtract(to, from)) * projection().scale);
}

// Whether a link that is too short to matter alone is drawn. See leftover_link_cells.
bool crosses_grid(SeenPoint from, SeenPoint to) {
    return floor(from.position * leftover_link_cells) != floor(to.position * leftover_link_cells);
}

uint circles_slot(uint block_index) {
    return pushed.target.first_slot + pushed.chain_count + block_index;
}
uint links_slot(uint block_index) {
    return circles_slot(block_index) + pushed.block_count;
}
