#version 450
#define Complex vec2
#include "fft.glsl"
