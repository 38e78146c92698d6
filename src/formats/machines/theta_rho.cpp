#include "formats/machines/theta_rho.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>

namespace epi {
namespace {

struct TableRow {
    double theta = 0;
    double rho = 0;

    [[nodiscard]] Point direction() const { return {std::sin(theta), std::cos(theta)}; }
};

TableRow row_of(std::string_view line) {
    std::string text(line);
    // Where spaces split the two, a comma within one is a decimal mark.
    if (const auto cells = words(text, " \t;"); cells.size() == 2 && !cells[0].ends_with(',') && text.find('.') == npos)
        std::ranges::replace(text, ',', '.');
    const auto cells = words(text, " \t,;");
    const auto theta = cells.size() == 2 ? parse_number(cells[0]) : std::nullopt;
    const auto rho = cells.size() == 2 ? parse_number(cells[1]) : std::nullopt;
    if (!theta || !rho || !std::isfinite(*theta + *rho))
        throw Error("'{}' is not an angle and a radius", excerpt(line));
    if (std::abs(*rho) > 1.5) throw Error("the radius {} is not from 0 to 1; --read-as table takes x and y", *rho);
    return {*theta, *rho};
}

/// As cubics that each turn little enough to be within a few millionths of the spiral.
void add_spiral(Stroke& stroke, TableRow from, TableRow to) {
    constexpr double widest_turn = 0.2;
    const double turn = to.theta - from.theta;
    const double pieces = from.rho == 0 && to.rho == 0 ? 0 : std::max(1.0, std::ceil(std::abs(turn) / widest_turn));
    if (stroke.points.size() >= limits::points)
        throw Error("more than the limit of {} points", grouped(limits::points));
    const auto at = [&](int piece) {
        const TableRow row{std::lerp(from.theta, to.theta, piece / pieces),
                           std::lerp(from.rho, to.rho, piece / pieces)};
        return std::pair{row.direction() * row.rho,
                         row.direction() * Point(to.rho - from.rho, -row.rho * turn) / (3 * pieces)};
    };
    for (int piece = 1; piece <= pieces && (turn != 0 || from.rho != to.rho); ++piece) {
        const auto [start, out] = at(piece - 1);
        const auto [end, in] = at(piece);
        stroke.extend(end, turn == 0 ? Bend{} : Bend{start + out, end - in, 1});
    }
}

} // namespace

Drawing read_theta_rho(const InputFile& file, const ReadOptions& /*options*/, Job& job) {
    Stroke stroke;
    TableRow last;
    double swept = 0;
    for_each_line(file.text(), [&](std::string_view line) {
        job.cancellation.check();
        line = trim(line.substr(0, std::min(line.find('#'), line.find("//"))));
        if (line.empty()) return;
        const TableRow row = row_of(line);
        if (const double turns = std::abs(row.theta - last.theta) / tau; !stroke.points.empty() && turns > 1)
            swept += turns;
        if (swept > limits::spiral_turns)
            throw Error("its spirals make more than the limit of {} turns", grouped(limits::spiral_turns));
        if (stroke.points.empty())
            stroke.extend(row.direction() * row.rho);
        else
            add_spiral(stroke, last, row);
        last = row;
    });
    return {{{std::move(stroke)}}};
}

} // namespace epi
