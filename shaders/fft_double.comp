#version 450
// The steps of fft.glsl in double precision.
#define Complex dvec2
#include "fft.glsl"
