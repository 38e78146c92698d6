#version 450
// Shades one piece of a trail. It also computes what the piece before it has left on this pixel, for added_ink().
#include "segment.glsl"

layout(constant_id = 1) const bool fades = false;

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec4 segment;
layout(location = 2) flat in vec4 earlier_segment;
layout(location = 3) flat in vec4 youth_and_freshness;
layout(location = 4) flat in vec4 radius_swell_shine_fade;
layout(location = 5) flat in vec2 earlier_opacity_and_share;
layout(location = 0) out vec4 result;

void main() {
    float share = nearest_share(segment);
    vec2 here = clamp(mix(youth_and_freshness.xz, youth_and_freshness.yw, share), 1e-9, 1);
    float youth = here.x;
    float fresh = here.y * here.y;
    float radius = radius_swell_shine_fade.x + radius_swell_shine_fade.y * fresh;
    float background_share = earlier_opacity_and_share.y;

    float faded_alpha = ink.a * (fades ? pow(youth, radius_swell_shine_fade.w) : 1);
    float coverage = clamp(radius - distance_to(segment, share), 0, 1);
    float opacity = faded_alpha * edge_opacity(coverage, background_share);
    float earlier_coverage = clamp(radius - distance_to(earlier_segment), 0, 1);
    float earlier_opacity = earlier_opacity_and_share.x * edge_opacity(earlier_coverage, background_share);

    vec3 colour = mix(ink.rgb, vec3(1), radius_swell_shine_fade.z * fresh * fresh);
    result = added_ink(colour, opacity, earlier_opacity);
}
