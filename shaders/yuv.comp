#version 450
// Converts rows of RGBA pixels to planes of Y, Cb and Cr.
//
// Shaders cannot write single bytes, so an invocation writes a whole word of Y, and the first quarter of them also
// write two words of chroma. The bytes of a word may lie in different rows, so the width need not be a multiple of
// four.
#include "finishing.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    YuvConstants yuv;
};
layout(binding = binding_pixels) readonly buffer Pixels {
    uint pixels[];
};
layout(binding = binding_planes) writeonly buffer Planes {
    uint planes[];
};

uint packed_bytes(uvec4 bytes) {
    return bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24;
}

uvec3 channels_of(uint pixel) {
    return uvec3(pixel) >> uvec3(0, 8, 16) & 255;
}

// Returns Cb and Cr. The last word's samples may lie below the last row; the clamp keeps their reads in the buffer.
uvec2 chroma_at(uint index) {
    uint column = index % (yuv.width / 2) * 2;
    int row_above = int(yuv.first_row + index / (yuv.width / 2) * 2) - 1;
    uvec3 sum = uvec3(0);
    for (uint tap = 0; tap < 4; ++tap) {
        uint left = uint(clamp(row_above + int(tap), 0, int(yuv.rows) - 1)) * yuv.width + column;
        sum += chroma_row_weight(tap) * (channels_of(pixels[left]) + channels_of(pixels[left + 1]));
    }
    return uvec2(cb_of(sum.r, sum.g, sum.b), cr_of(sum.r, sum.g, sum.b));
}

void write_chroma(uint word) {
    uvec4 cb;
    uvec4 cr;
    for (uint i = 0; i < 4; ++i) {
        uvec2 chroma = chroma_at(4 * word + i);
        cb[i] = chroma.x;
        cr[i] = chroma.y;
    }
    if (yuv.interleaved != 0) {
        planes[yuv.luma_words + 2 * word] = packed_bytes(uvec4(cb.x, cr.x, cb.y, cr.y));
        planes[yuv.luma_words + 2 * word + 1] = packed_bytes(uvec4(cb.z, cr.z, cb.w, cr.w));
    } else {
        planes[yuv.luma_words + word] = packed_bytes(cb);
        planes[yuv.luma_words + yuv.plane_words + word] = packed_bytes(cr);
    }
}

void main() {
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint word = gl_GlobalInvocationID.x; word < yuv.luma_words; word += stride) {
        uvec4 luma;
        for (uint i = 0; i < 4; ++i) luma[i] = y_of(pixels[yuv.first_row * yuv.width + 4 * word + i]);
        planes[word] = packed_bytes(luma);
        if (word < yuv.plane_words) write_chroma(word);
    }
}
