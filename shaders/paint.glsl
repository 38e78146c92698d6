// What all drawing shaders share. Positions are in pixels from the middle of the pane, with y up.
#include "interface.h"

layout(push_constant) uniform Push {
    PaintConstants paint;
};

bool has(uint flag) {
    return (paint.flags & flag) != 0;
}

// How far from a line's middle any pixel is touched. Lines under a pixel wide get fainter, not thinner.
float line_reach() {
    return max(paint.width, 1) / 2 + 0.5;
}
