#pragma once

#include "base/cancellation.hpp"
#include "base/geometry.hpp"
#include "formats/omissions.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace epi {

/// A move in x and y, in millimetres, with all that a machine might use as its pen.
struct MachineMove {
    enum class Shape : std::uint8_t { line, arc, spline };

    Point from;
    Point to;
    Point first;  ///< an arc's centre, or a spline's control point
    Point second; ///< a spline's other one
    double angle = 0;
    float height = 0; ///< NaN until it is set, as is the servo
    float power = 0;
    float servo = 0;
    Shape shape = Shape::line;
    bool rapid = false;
    bool extrudes = false;
    bool from_unknown = false; ///< it starts wherever the machine stood
};

std::vector<MachineMove> gcode_moves(std::string_view text, Omissions& omitted, const Cancellation& cancellation);

/// The line in upper case, without its comments, spaces and checksum.
std::string gcode_block(std::string_view line);

} // namespace epi
