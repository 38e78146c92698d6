// Runs a G-code program on a simulated machine, and lists its moves. gcode.cpp decides which of them draw.
#pragma once

#include "base/cancellation.hpp"
#include "base/geometry.hpp"
#include "formats/omissions.hpp"

#include <string_view>
#include <vector>

namespace epi {

/// A move in x and y, in millimetres, with every signal that a machine might use to raise and lower its pen.
struct MachineMove {
    enum class Shape : std::uint8_t { line, arc, spline };

    Point from;
    Point to;
    Point first_control;  ///< An arc's centre, or a spline's first control point.
    Point second_control; ///< A spline's second control point.
    double angle = 0;     ///< The anticlockwise turn of an arc, in radians.
    float height = 0;     ///< The z at the end of the move, or NaN if the program has not yet set it.
    float power = 0;      ///< The setting of the spindle or laser, or 0 while it is off.
    float servo = 0;      ///< The position of the servo, or NaN if the program has not yet set it.
    Shape shape = Shape::line;
    bool rapid = false; ///< True for G0, which travels. Other moves are at the feed rate, and usually do the work.
    bool extrudes = false;
    bool positions_only = false; ///< True if the move starts at an unknown place, or goes to a hole or a probe.
};

/// Returns the program's moves in x and y, in order. Named commands, such as macros, are added to `omitted`.
/// Throws Error for malformed words, variables, subroutines, impossible arcs, and more moves than the limit.
std::vector<MachineMove> gcode_moves(std::string_view text, Omissions& omitted, const Cancellation& cancellation);

} // namespace epi
