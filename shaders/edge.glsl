// Gamma-correct antialiasing for shaders that use ordinary alpha blending.

// Blending mixes encoded values, but a partly covered pixel should mix intensities. This returns the opacity that
// gives the right intensity, for a gamma of 2. `background_share` is from background_share() in vertex.glsl.
float edge_opacity(float coverage, float background_share) {
    return coverage /
           (sqrt(background_share * background_share + coverage * (1 - 2 * background_share)) + background_share);
}
