// The tip of a chain.

varying vec2 centre;

#ifdef VERTEX
void main() {
    centre = uintBitsToFloat(item_half(quad(), 0).xy);
    gl_Position = clip(centre + corner() * halo_radius(width));
}
#else
void main() {
    result = vec4(layer_ink.rgb, 1) * (layer_ink.a * tip_opacity(distance(place(), centre), width));
}
#endif
