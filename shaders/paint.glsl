// The push constants of the drawing shaders. Positions are in pixels from the middle of the viewport, with y up.
#include "interface.h"
#include "shading.glsl"

layout(push_constant) uniform Push {
    PaintConstants paint;
};

bool has(uint flag) {
    return (paint.flags & flag) != 0;
}

float line_radius() {
    return reach_of(paint.width);
}
