// The terms as they are stored on the device, and their exact rotation.
#include "fixed.glsl"
#include "rotor.glsl"

layout(binding = binding_frequencies) readonly buffer Frequencies {
    int frequencies[];
};
// A coefficient is the sum of its coarse and its fine part. Only precise blocks read the second.
layout(binding = binding_coarse) readonly buffer Coarse {
    vec2 coarse[];
};
layout(binding = binding_fine) readonly buffer Fine {
    vec2 fine[];
};
layout(binding = binding_origins) readonly buffer Origins {
    uvec4 origins[];
};
layout(binding = binding_unit_circle) readonly buffer UnitCircle {
    uvec4 unit_circle[];
};

// The frequency times a time, modulo one turn. The time and the result are in units of 2^-64 turns.
uvec2 turn_of(int frequency, uvec2 time) {
    uvec2 turn = product(uint(frequency), time.x);
    turn.y += uint(frequency) * time.y - (frequency < 0 ? time.x : 0);
    return turn;
}

uvec4 exact_coefficient(uint term) {
    return add(to_fixed(coarse[term] * extent), to_fixed(fine[term] * extent));
}

// Like rotor(), but for a turn in units of 2^-64. The result has unit_circle_bits bits after the binary point, of which
// about 48 are right. The rotation is split into the nearest one in a table and a small rest, for which a Taylor series
// is used.
uvec4 precise_rotor(uvec2 turn) {
    const uint rest_bits = 32 - unit_circle_index_bits;
    // A turn is 2^64 and the unit is 2^62, so multiplying by pi / 2 converts turns to radians.
    const uvec2 half_pi = uvec2(0x10B4611Au, 0x6487ED51u);
    uint index = (turn.y + (1u << (rest_bits - 1))) >> rest_bits;
    uvec2 angle = scaled(uvec2(turn.x, turn.y - (index << rest_bits)), half_pi);

    // The angle is under 2^-12, so the Taylor series can end at the cube, and floats suffice beyond its linear term.
    uvec4 nearest = unit_circle[index];
    // Without `precise`, a compiler may merge the cube's scale factors into one that underflows. Mesa 26 does.
    precise float x = to_float(angle) / unit;
    precise vec2 series = vec2(-x * x / 2, -x * x * x / 6);
    uvec4 first_order = uvec4(negate(scaled(nearest.zw, angle)), scaled(nearest.xy, angle));
    uvec4 higher_orders = to_fixed(times(to_float(nearest), series));
    return add(nearest, add(first_order, higher_orders));
}
