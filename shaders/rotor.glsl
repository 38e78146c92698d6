// Complex numbers of length 1, which are called rotors here.
//
// Vulkan promises sin and cos to only 2^-11, so this file uses its own Taylor polynomials. The nearest quarter turn is
// taken out of the angle first, with exact integer arithmetic.

const float tau = 6.283185307179586;

// Returns (cos x, sin x), for |x| up to pi / 4.
vec2 small_rotor(float x) {
    float s = x * x;
    return vec2(1.0 + s * (-1.0 / 2 + s * (1.0 / 24 + s * (-1.0 / 720 + s * (1.0 / 40320)))),
                x + x * s * (-1.0 / 6 + s * (1.0 / 120 + s * (-1.0 / 5040 + s * (1.0 / 362880)))));
}

// Returns the cosine and sine of a phase that is given in units of 2^-32 turns.
vec2 rotor(uint phase) {
    uint quadrant = (phase + (1u << 29)) >> 30;
    vec2 z = small_rotor(float(int(phase - (quadrant << 30))) * (tau / 4294967296.0));
    z = (quadrant & 1) != 0 ? vec2(-z.y, z.x) : z;
    return (quadrant & 2) != 0 ? -z : z;
}

// The product of two complex numbers.
vec2 times(vec2 a, vec2 b) {
    return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}
