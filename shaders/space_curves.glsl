// Cuts a line or an ellipse of any size into segments, as SpaceLineBuilder does on the host.
//
// The curve is walked in equal steps. Outside the view, as many steps are skipped as cannot lead back into it. Points
// are floats, relative to an anchor on the curve. When the walk has gone so far that their error could show, the
// anchor is moved there, in fixed point. Only giant curves ever need that.

// The line origin + a t, or the ellipse origin + a cos 2 pi t + b sin 2 pi t, for t from 0 to 1.
struct Curve {
    bool is_ellipse;
    vec3 start; // Its two ends and its axes, in homogeneous coordinates.
    vec3 end;
    vec3 a;
    vec3 b;
    float pixels; // A bound on its length before perspective.
    float least_steps;
};

// The including shader defines these two. They find the curve's fixed-point numbers again, since those are seldom
// needed, and would take 18 registers all through the walk.
Fixed3 exact_origin();
Axes exact_axes();

// A point of a curve. The vectors are in homogeneous coordinates.
struct Anchor {
    uvec2 t; // It has unit_circle_bits bits after the binary point.
    vec3 point;
    vec3 a; // The curve's axes, turned to this point.
    vec3 b;
};

// The anchor is moved when it is this many times as far away as the walk's last move was long.
const float longest_float_walk = 4096;

Anchor exact_anchor(Curve curve, uvec2 t) {
    const uint to_turn = 64 - unit_circle_bits;
    uvec4 factors = uvec4(t, 0, 0);
    if (curve.is_ellipse) factors = precise_rotor(uvec2(t.x << to_turn, t.y << to_turn | t.x >> (32 - to_turn)));
    vec2 turned = curve.is_ellipse ? to_float(factors) / unit : vec2(1, 0);
    // The loop takes one axis at a time. With both in registers, Intel's compiler would spill.
    Fixed3 sum = exact_origin();
    [[dont_unroll]] for (uint axis = 0; axis < 2; ++axis) {
        Axes axes = exact_axes();
        sum = add(sum, scaled(axis == 0 ? axes.a : axes.b, axis == 0 ? factors.xy : factors.zw));
    }
    vec3 point = homogeneous(sum);
    Axes axes = exact_axes();
    vec3 a = homogeneous_vector(to_float(axes.a));
    vec3 b = homogeneous_vector(to_float(axes.b));
    return Anchor(t, point, a * turned.x + b * turned.y, b * turned.x - a * turned.y);
}

// The point that is `share` of the curve beyond the anchor.
vec3 point_beyond(Anchor anchor, bool is_ellipse, float share) {
    if (!is_ellipse) return anchor.point + anchor.a * share;
    // With half the angle, 1 - cos keeps its digits when it is tiny. So does a phase that is not made an integer.
    vec2 halved = share < 0.25 ? small_rotor(share * (tau / 2)) : rotor(uint(share * (one_high_word / 2)));
    return anchor.point + 2 * halved.y * (anchor.b * halved.x - anchor.a * halved.y);
}

void add_curve(Curve curve, LineLook look, uint strand) {
    const uvec2 whole = uvec2(0, 1u << (unit_circle_bits - 32));
    float steps = ceil(max(curve.least_steps, curve.pixels / longest_space_piece));
    float longest_step = greatest_curve_speed * curve.pixels / steps;
    Anchor anchor = Anchor(uvec2(0), curve.start, curve.a, curve.b);
    // These two count steps from the anchor.
    float walked = 0;
    float to_end = steps;
    SeenPoint last = seen(curve.start);
    for (uint count = 0; count < most_curve_steps; ++count) {
        float skipped = floor(distance_from_view(last.position) / longest_step);
        float move = max(skipped, 1);
        walked += move;
        bool ends = walked > to_end - 0.5;
        if (!ends && walked > longest_float_walk * move) {
            anchor = exact_anchor(curve, add(anchor.t, to_fixed(walked / steps * unit)));
            walked = 0;
            to_end = to_float(subtract(whole, anchor.t)) / unit * steps;
        }
        SeenPoint next = seen(ends ? curve.end : point_beyond(anchor, curve.is_ellipse, walked / steps));
        if (skipped < 1) add_segment(last, next, look, strand);
        if (ends) break;
        last = next;
    }
    bool may_close = curve.is_ellipse && item.next > item.first + 2 && item.next <= item.end;
    if (may_close) joins[item.first] = uvec2(item.next - 1, strand);
}

// `largest` is the head's greatest length before perspective.
void add_head(SeenPoint from, SeenPoint point, float largest, LineLook look) {
    vec2 link = from.position - point.position;
    float size = head_length(length(link), largest * point.magnification);
    if (!is_visible(look.colour) || size <= 1 || distance_from_view(point.position) > 2 * size) return;
    vec2 back = link * (size / length(link));
    int each_side = head_lines_each_side(size);
    for (int line = -each_side; line <= each_side; ++line)
        add_segment(point, head_line_end(point, back, float(line) / each_side), look, strand_of_marks);
}
