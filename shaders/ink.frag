#version 450
// Pieces are laid over each other in order of time. Each adds only what the one before it has not covered, so along a
// stroke the opacities amount to the greatest of them, and joins leave no beads.
#include "edge.glsl"
#include "segment.glsl"

layout(constant_id = 1) const bool fades = false;

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec4 segment;
layout(location = 2) flat in vec4 earlier_segment;
layout(location = 3) flat in vec4 youth_and_freshness;
layout(location = 4) flat in vec4 reach_swell_shine_fade;
layout(location = 5) flat in vec2 earlier_opacity_and_ground;
layout(location = 0) out vec4 result;

void main() {
    float share = nearest_share(segment);
    vec2 here = clamp(mix(youth_and_freshness.xz, youth_and_freshness.yw, share), 1e-9, 1);
    float fresh = here.y * here.y;
    float reach = reach_swell_shine_fade.x + reach_swell_shine_fade.y * fresh;
    float ground = earlier_opacity_and_ground.y;
    float own = ink.a * (fades ? pow(here.x, reach_swell_shine_fade.w) : 1) *
                edge_opacity(clamp(reach - distance_to(segment, share), 0, 1), ground);
    float laid = earlier_opacity_and_ground.x * edge_opacity(clamp(reach - distance_to(earlier_segment), 0, 1), ground);
    result = vec4(mix(ink.rgb, vec3(1), reach_swell_shine_fade.z * fresh * fresh), 1) *
             clamp((own - laid) / max(1 - laid, 1e-3), 0, 1);
}
