#version 450
// The steps of fft.glsl in single precision.
#define Complex vec2
#include "fft.glsl"
