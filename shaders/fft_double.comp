#version 450
#define Complex dvec2
#include "fft.glsl"
