// The corners of quads, for vertex shaders. Each quad has four vertices.

// Multiplying by this converts between y up, as in the display list, and y down, as in the framebuffer.
const vec2 y_down = vec2(1, -1);

// This vertex's corner of its quad. Each coordinate is -1 or 1.
vec2 corner() {
    return vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1 & 1) * 2 - 1;
}

// Converts a point in pixels from the middle of the viewport, with y up, to clip space.
vec4 to_clip_space(vec2 point, vec2 half_view) {
    return vec4(point * y_down / half_view, 0, 1);
}
