// The push constants of the drawing shaders. Positions are in pixels from the middle of the viewport, with y up.
#include "interface.h"

layout(push_constant) uniform Push {
    PaintConstants paint;
};

bool has(uint flag) {
    return (paint.flags & flag) != 0;
}

// The distance from a line's middle at which its coverage falls to 0. Lines under a pixel wide get fainter, not
// thinner.
float line_radius() {
    return max(paint.width, 1) / 2 + 0.5;
}
