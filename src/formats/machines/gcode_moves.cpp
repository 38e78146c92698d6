// G-code is modal: the kind of motion, the unit and the way that coordinates are meant all stay in force until another
// code changes them. The simulated machine holds that state. For each block it updates the modes, then the tool, and
// then moves. It accepts the common dialects of mills, lasers, pen plotters and 3D printers, and ignores unknown codes.
#include "formats/machines/gcode_moves.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/machines/gcode_words.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Returns true for drilling cycles and probing, in which x and y only say where the action happens.
bool is_cycle_or_probe(int code) {
    const bool is_cycle =
        code >= g_code::first_canned_cycle && code <= g_code::last_canned_cycle && code != g_code::cancel_canned_cycle;
    return is_cycle || (code >= g_code::first_probe && code <= g_code::last_probe);
}

bool is_spline_code(int code) {
    return code == g_code::cubic_spline || code == g_code::quadratic_spline;
}

bool is_motion_code(int code) {
    return code <= g_code::anticlockwise_arc || is_spline_code(code) || is_cycle_or_probe(code);
}

/// On Fanuc's controls, "G5 P10000" and "G5.1 Q1" switch a smoothing mode, and are no splines.
bool is_smoothing_switch(const GcodeWords& words) {
    if (words.has_g(g_code::quadratic_spline)) return words['Q'].has_value();
    return words.has_g(g_code::cubic_spline) && !words['X'] && !words['Y'] && !words['I'] && !words['J'];
}

/// Returns true if the block goes to a place that only the real machine knows.
bool goes_to_machine_position(const GcodeWords& words) {
    return words.has_g(g_code::home) || words.has_g(g_code::second_home) || words.has_g(g_code::machine_coordinates);
}

/// Returns true if the block's X, Y and Z are the parameters of a setting, and not a place to move to.
bool axes_are_parameters(const GcodeWords& words) {
    if (words.has_g(g_code::scale) || words.has_g(g_code::rotate)) return true;
    if (words.has_g(g_code::dwell) || words.has_g(g_code::set_offsets) || words.has_g(g_code::local_coordinates))
        return true;
    // The M codes up to M9 may share a block with a move.
    const auto is_setting = [](int code) { return code > m_code::coolant_off; };
    return words.g_codes().empty() && std::ranges::any_of(words.m_codes(), is_setting);
}

class GcodeMachine {
public:
    void execute(const GcodeWords& words) {
        if (words.has_g(g_code::begin_nurbs)) throw Error("NURBS (G5.2) cannot be read; save it with lines and arcs");
        if (is_smoothing_switch(words)) return;
        set_modes(words);
        set_tool(words);
        if (goes_to_machine_position(words))
            position_known_ = false;
        else if (words.has_g(g_code::set_position))
            redefine_position(words);
        else if (!axes_are_parameters(words))
            move(words);
    }

    std::vector<MachineMove> take_moves() { return std::move(moves_); }

private:
    static constexpr float not_set = std::numeric_limits<float>::quiet_NaN();

    void set_modes(const GcodeWords& words) {
        constexpr double millimetres_per_inch = 25.4;
        for (const int code : words.g_codes()) {
            if (is_motion_code(code)) motion_ = code;
            switch (code) {
            case g_code::xy_plane: arcs_in_xy_plane_ = true; break;
            case g_code::zx_plane:
            case g_code::yz_plane: arcs_in_xy_plane_ = false; break;
            case g_code::inches: unit_ = millimetres_per_inch; break;
            case g_code::millimetres: unit_ = 1; break;
            case g_code::absolute: relative_ = false; break;
            case g_code::relative: relative_ = true; break;
            case g_code::absolute_centres: absolute_centres_ = true; break;
            case g_code::relative_centres: absolute_centres_ = false; break;
            case g_code::reset_position: origin_ = {}; break;
            default: break;
            }
        }
    }

    void set_tool(const GcodeWords& words) {
        if (words.has_m(m_code::call_subroutine) || words.has_m(m_code::call_local_subroutine))
            throw Error("subroutines cannot be read; save it as plain G-code");
        if (words.has_m(m_code::absolute_extrusion)) relative_extrusion_ = false;
        if (words.has_m(m_code::relative_extrusion)) relative_extrusion_ = true;
        const bool switches_on = words.has_m(m_code::spindle_clockwise) || words.has_m(m_code::spindle_anticlockwise) ||
                                 words.has_m(m_code::fan_on);
        if (words.has_m(m_code::spindle_off) || words.has_m(m_code::fan_off)) tool_on_ = false;
        if (switches_on) tool_on_ = true;

        if (!words['S']) return;
        const auto setting = static_cast<float>(*words['S']);
        if (words.has_m(m_code::play_tone) || words.has_m(m_code::set_servo)) servo_ = setting;
        // With a dwell or another M code, S is something else, such as a time or a temperature.
        if (switches_on || (words.m_codes().empty() && !words.has_g(g_code::dwell))) power_ = setting;
    }

    /// G92 gives new coordinates to the place where the tool stands.
    void redefine_position(const GcodeWords& words) {
        if (words['X']) origin_.real(position_.real() - *words['X'] * unit_);
        if (words['Y']) origin_.imag(position_.imag() - *words['Y'] * unit_);
        if (words['Z']) height_ = *words['Z'] * unit_;
        if (words['E']) extruder_ = *words['E'];
    }

    void update_position(const GcodeWords& words) {
        const Point base = relative_ ? position_ : origin_;
        const double base_height = relative_ && !std::isnan(height_) ? height_ : 0;
        const double base_extruder = relative_ || relative_extrusion_ ? extruder_ : 0;
        if (words['X']) position_.real(base.real() + *words['X'] * unit_);
        if (words['Y']) position_.imag(base.imag() + *words['Y'] * unit_);
        if (words['Z']) height_ = *words['Z'] * unit_ + base_height;
        if (words['E']) extruder_ = *words['E'] + base_extruder;
    }

    /// Returns two words as a vector in millimetres. A missing word is 0.
    [[nodiscard]] Point vector_of(const GcodeWords& words, char x, char y) const {
        return Point(words[x].value_or(0), words[y].value_or(0)) * unit_;
    }

    void move(const GcodeWords& words) {
        const Point from = position_;
        const double extruder_before = extruder_;
        update_position(words);
        // An arc in another plane is a straight line when it is seen from above.
        const bool is_arc =
            (motion_ == g_code::clockwise_arc || motion_ == g_code::anticlockwise_arc) && arcs_in_xy_plane_;
        // An arc with a centre and no end is a whole circle.
        const bool moves_in_plane =
            words['X'] || words['Y'] || ((is_arc || is_spline_code(motion_)) && (words['I'] || words['J']));
        if (!moves_in_plane) return;

        const bool start_unknown = !position_known_ && !relative_;
        position_known_ = true;
        MachineMove step{.from = from,
                         .to = position_,
                         .height = static_cast<float>(height_),
                         .power = tool_on_ ? power_ : 0,
                         .servo = servo_,
                         .rapid = motion_ == g_code::rapid,
                         .extrudes = extruder_ > extruder_before,
                         .positions_only = start_unknown || is_cycle_or_probe(motion_)};
        if (is_spline_code(motion_))
            make_spline(step, words);
        else if (is_arc && !step.positions_only)
            make_arc(step, words);
        if (moves_.size() == limits::machine_moves)
            throw Error("more than the limit of {} moves", grouped(limits::machine_moves));
        moves_.push_back(step);
    }

    /// I and J lead from the start to the first control point. A cubic's P and Q lead from the end to the second.
    void make_spline(MachineMove& step, const GcodeWords& words) const {
        step.shape = MachineMove::Shape::spline;
        Point handle = vector_of(words, 'I', 'J');
        if (motion_ == g_code::quadratic_spline) {
            step.first_control = mix(step.from, step.from + handle, 2.0 / 3);
            step.second_control = mix(step.to, step.from + handle, 2.0 / 3);
            return;
        }
        // Without I and J, the spline continues the one before it smoothly.
        const bool follows_spline = !moves_.empty() && moves_.back().shape == MachineMove::Shape::spline;
        if (!words['I'] && !words['J'] && follows_spline) handle = moves_.back().to - moves_.back().second_control;
        step.first_control = step.from + handle;
        step.second_control = step.to + vector_of(words, 'P', 'Q');
    }

    /// `direction` is 1 for anticlockwise and -1 for clockwise. Returns nothing for an arc that is given by its radius
    /// and ends where it starts, because its centre could be anywhere.
    [[nodiscard]] std::optional<Point> arc_centre(const MachineMove& step, const GcodeWords& words,
                                                  double direction) const {
        if (words['I'] || words['J']) return vector_of(words, 'I', 'J') + (absolute_centres_ ? origin_ : step.from);
        if (!words['R']) throw Error("the arc has no centre (I, J) and no radius (R)");
        const double radius = *words['R'] * unit_;
        const Point half_chord = (step.to - step.from) / 2.0;
        if (half_chord == Point()) return std::nullopt;
        // Rounding may leave the radius of a half circle slightly too small.
        const double min_radius = 0.98 * length(half_chord) - 0.01;
        if (std::abs(radius) < min_radius) throw Error("the arc's radius is too small to reach its end");
        // This is the centre's distance from the chord, in half chords. A negative radius asks for the longer arc.
        const double distance = std::sqrt(std::max(0.0, radius * radius / dot(half_chord, half_chord) - 1));
        return step.from + half_chord * Point(1, direction * std::copysign(distance, radius));
    }

    /// Turns `step` into an arc. A degenerate arc stays a line.
    void make_arc(MachineMove& step, const GcodeWords& words) const {
        constexpr double min_turn = 1e-12; // An arc that turns less than this is a whole circle.
        const double direction = motion_ == g_code::anticlockwise_arc ? 1 : -1;
        const auto centre = arc_centre(step, words, direction);
        if (!centre || *centre == step.from) return;
        const double turn = direction * std::arg((step.to - *centre) / (step.from - *centre));
        step.shape = MachineMove::Shape::arc;
        step.first_control = *centre;
        step.angle = direction * (turn > min_turn ? turn : std::min(tau, turn + tau));
    }

    std::vector<MachineMove> moves_;
    Point position_;
    Point origin_; ///< The place that the program calls (0, 0).
    double height_ = not_set;
    double extruder_ = 0; ///< The position of the extruder along its filament.
    double unit_ = 1;     ///< The program's unit of length, in millimetres.
    float power_ = 1;
    float servo_ = not_set;
    int motion_ = g_code::line;
    bool position_known_ = false;
    bool tool_on_ = false;
    bool arcs_in_xy_plane_ = true;
    bool relative_ = false;
    bool relative_extrusion_ = false;
    bool absolute_centres_ = false;
};

/// Returns true for a block that is not made of words and has no effect on the drawing.
bool is_ignored_block(const std::string& block) {
    // '%' marks the start or end of a tape, '$' is a setting of GRBL, '@' is a command for OctoPrint, and '/' is what
    // is left of a "//" comment.
    if (block.empty() || block.find_first_of("%$@/") == 0) return true;
    // '#' starts a comment, unless the block assigns a variable.
    return block.starts_with('#') && block.find('=') == npos;
}

} // namespace

std::vector<MachineMove> gcode_moves(std::string_view text, Omissions& omitted, const Cancellation& cancellation) {
    GcodeMachine machine;
    std::size_t line_number = 0;
    bool ended = false;
    for_each_line(text, [&](std::string_view line) {
        cancellation.check();
        ++line_number;
        const std::string block = gcode_block(line);
        if (ended || is_ignored_block(block)) return;
        const bool second_is_letter = block.size() > 1 && is_letter(block[1]);
        if (block.starts_with('O') && !second_is_letter) {
            // An O word alone is the program's number. With more after it, it controls the flow.
            if (block.find_first_not_of("0123456789", 1) != npos)
                throw Error("subroutines and loops cannot be read; save it as plain G-code");
            return;
        }
        if (second_is_letter && (is_letter(block[0]) || block[0] == '_')) {
            omitted.add(line_number, fmt::format("the command '{}'", excerpt(words(line).front())));
            return;
        }
        if (is_other_command(block)) return;
        const GcodeWords block_words(block);
        if (block_words.has_g(g_code::rotate)) omitted.add(line_number, "the rotation of G68");
        if (block_words.has_g(g_code::scale)) omitted.add(line_number, "the scaling of G51");
        machine.execute(block_words);
        ended = block_words.has_m(m_code::end) || block_words.has_m(m_code::end_and_rewind);
    });
    return machine.take_moves();
}

} // namespace epi
