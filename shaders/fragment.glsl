#include "paint.glsl"

layout(location = 0) out vec4 result;

vec2 pixel() { return (gl_FragCoord.xy - paint.middle) * vec2(1, -1); }

// Gives the pixel as it would be with this line alone on it. The blend stage keeps whichever line stands out most,
// so overlapping pieces leave no beads. Edges mix as light does, with a gamma of 2, so that lines look even.
void shade(vec4 ink, float distance_to_line) {
    float coverage = clamp(line_reach() - distance_to_line, 0, 1);
    vec3 ground = paint.ground.rgb;
    vec3 solid = mix(ground, ink.rgb, ink.a);
    result = has(paint_on_ground) ? vec4(sqrt(mix(ground * ground, solid * solid, coverage)), 1)
                                  : vec4(ink.rgb, 1) * (ink.a * coverage);
}
