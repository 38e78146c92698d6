// Fills the picture with the background, a dense line, and the layer that holds the guides, the glow and the chain.

uniform highp sampler2D layer;
uniform highp sampler2D dense_sums;
uniform bool has_dense_line;

#ifdef VERTEX
void main() {
    gl_Position = vec4(corner(), 0, 1);
}
#else
vec3 dense_line(vec4 sums) {
    float area = max(sums.a, 1e-6);
    float share = covered_share(area, width);
    return sqrt(sums.rgb * (share / area) + background.rgb * background.rgb * max(1.0 - share, 0.0));
}

// The layer has only the colour that the strongest mark left. A tint is nearly as strong as can be in some channel, so
// that channel tells the mark's intensity.
vec3 brightened(vec3 colour, float density) {
    vec3 dark = background.rgb * background.rgb;
    vec3 change = colour * colour - dark;
    vec3 shares = max(change / (1.001 - dark), -change / (dark + 0.001));
    float intensity = max(max(shares.r, shares.g), max(shares.b, 1e-4));
    vec4 mark = crowded_mark(vec4(sqrt(max(dark + change / intensity, 0.0)), intensity), density, background.rgb);
    return mix_light(background.rgb, mark.rgb, mark.a);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 drawn = texelFetch(layer, pixel, 0);
    if (on_background) {
        result = vec4(drawn.a > 0.0 ? brightened(drawn.rgb, drawn.a * most_density) : drawn.rgb, 1);
        return;
    }
    vec3 beneath = has_dense_line ? dense_line(texelFetch(dense_sums, pixel, 0)) : background.rgb;
    result = vec4(drawn.rgb + beneath * (1.0 - drawn.a), 1);
}
#endif
