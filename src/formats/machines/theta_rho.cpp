#include "formats/machines/theta_rho.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>

namespace epi {
namespace {

struct ThetaRho {
    double theta = 0; ///< The angle in radians, clockwise from the top. It does not wrap.
    double rho = 0;   ///< The radius, from 0 at the centre to 1 at the rim.

    [[nodiscard]] Point direction() const { return {std::sin(theta), std::cos(theta)}; }
    [[nodiscard]] Point position() const { return direction() * rho; }
};

/// If blanks or a semicolon separate the two numbers, a comma inside one of them is a decimal mark.
bool has_decimal_commas(std::string_view row) {
    const auto cells = words(row, " \t;");
    return cells.size() == 2 && !cells[0].ends_with(',') && row.find('.') == npos;
}

ThetaRho parse_theta_rho(std::string_view line) {
    constexpr double max_rho = 1.5; // A track may overshoot the rim a little.
    std::string text(line);
    if (has_decimal_commas(text)) std::ranges::replace(text, ',', '.');
    const auto cells = words(text, " \t,;");
    const auto theta = cells.size() == 2 ? parse_number(cells[0]) : std::nullopt;
    const auto rho = cells.size() == 2 ? parse_number(cells[1]) : std::nullopt;
    if (!theta || !rho || !std::isfinite(*theta + *rho))
        throw Error("'{}' is not an angle and a radius", excerpt(line));
    if (std::abs(*rho) > max_rho) throw Error("the radius {} is not from 0 to 1; --read-as table takes x and y", *rho);
    return {.theta = *theta, .rho = *rho};
}

/// Adds the spiral between two rows as cubics that match its position and velocity at their ends. Each one turns so
/// little that it stays within a few millionths of the spiral.
void add_spiral(Stroke& stroke, ThetaRho from, ThetaRho to) {
    constexpr double max_turn_per_piece = 0.2;
    if (stroke.points.size() >= limits::points)
        throw Error("more than the limit of {} points", grouped(limits::points));
    const double turn = to.theta - from.theta;
    const bool stands_still = from.rho == to.rho && (turn == 0 || from.rho == 0);
    if (stands_still) return;
    const double pieces = std::max(1.0, std::ceil(std::abs(turn) / max_turn_per_piece));
    const auto after_piece = [&](int piece) {
        return ThetaRho{.theta = std::lerp(from.theta, to.theta, piece / pieces),
                        .rho = std::lerp(from.rho, to.rho, piece / pieces)};
    };
    // A cubic's control point lies a third of its velocity away from its end.
    const auto control_offset = [&](ThetaRho at) {
        const Point velocity = at.direction() * Point(to.rho - from.rho, -at.rho * turn);
        return velocity / (3 * pieces);
    };
    for (int piece = 1; piece <= pieces; ++piece) {
        const ThetaRho start = after_piece(piece - 1);
        const ThetaRho end = after_piece(piece);
        const Bend cubic{.first = start.position() + control_offset(start),
                         .second = end.position() - control_offset(end),
                         .weight = 1};
        stroke.extend(end.position(), turn == 0 ? Bend{} : cubic);
    }
}

} // namespace

Drawing read_theta_rho(const InputFile& file, const ReadOptions& /*options*/, Job& job) {
    Stroke stroke;
    std::optional<ThetaRho> previous;
    // Only rows that go round more than once are counted, because they let a small file expand to many points.
    double spiral_turns = 0;
    for_each_line(file.text(), [&](std::string_view line) {
        job.cancellation.check();
        const std::size_t comment = std::min(line.find('#'), line.find("//"));
        const std::string_view data = trim(line.substr(0, comment));
        if (data.empty()) return;
        const ThetaRho row = parse_theta_rho(data);
        if (previous) {
            const double turns = std::abs(row.theta - previous->theta) / tau;
            if (turns > 1) spiral_turns += turns;
            if (spiral_turns > limits::spiral_turns)
                throw Error("its spirals make more than the limit of {} turns", grouped(limits::spiral_turns));
            add_spiral(stroke, *previous, row);
        } else {
            stroke.extend(row.position());
        }
        previous = row;
    });
    return {.strokes = {std::move(stroke)}};
}

} // namespace epi
