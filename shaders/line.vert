#version 450
// A piece of a traced curve. In a trail, it is cut to the part that has been drawn and has not yet expired.
#include "capsule.glsl"
#include "fixed.glsl"

layout(binding = binding_items) readonly buffer Lines {
    Line lines[];
};
layout(binding = binding_companions) readonly buffer LaterLines {
    LaterLine later_lines[];
};
layout(constant_id = 3) const bool morphs = false;

void main() {
    uint index = paint.first + min(item(), paint.count - 1);
    Line line = lines[index];
    if (morphs) line = blend_line(line, later_lines[index], paint.blend);
    vec2 kept = vec2(0, 1);
    vec2 ages = vec2(0);
    if (has(paint_timed)) {
        float age = unsigned_float(subtract(paint.time, line.begin)) / 18446744073709551616.0;
        if (has(paint_earlier_lap) && !less(paint.time, line.begin)) age += 1;
        kept = clamp(vec2(age - paint.oldest, age) / line.duration, 0, 1);
        ages = (age - kept * line.duration) / paint.trail_length;
    }
    vec2 from = mix(line.from, line.to, kept.x) * paint.factor + paint.offset;
    vec2 to = mix(line.from, line.to, kept.y) * paint.factor + paint.offset;
    vec4 position = capsule(from, to, ages, line.colour, 1);
    gl_Position = item() < paint.count && kept.x < kept.y ? position : nowhere;
}
