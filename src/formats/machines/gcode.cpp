// G-code has no standard way to say that the pen is down, so the reader looks at which signal changes between the
// file's moves. In order, it tries the extruder, the height, a servo, and the power of a laser or spindle. If none of
// them changes, rapid moves travel and feed moves draw.
#include "formats/machines/gcode.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"
#include "formats/machines/gcode_moves.hpp"
#include "formats/machines/gcode_words.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace epi {
namespace {

using MachineMoves = std::vector<MachineMove>;
/// Returns true for the moves that are made with the pen down.
using PenRule = std::function<bool(const MachineMove&)>;
/// The height, the servo or the power.
using PenSignal = float MachineMove::*;
/// Each value that a signal takes, and whether any feed move (one that is not rapid) is made at that value.
using SignalLevels = std::map<float, bool>;

SignalLevels levels_of(const MachineMoves& moves, PenSignal signal) {
    SignalLevels levels;
    for (const MachineMove& move : moves)
        if (!std::isnan(move.*signal)) levels[move.*signal] |= !move.rapid;
    return levels;
}

/// A 3D printer draws where it extrudes. `page` chooses the layer, counted from 1 at the bottom.
PenRule pen_by_extrusion(const MachineMoves& moves, std::size_t page, Warnings& warnings) {
    std::vector<float> heights;
    for (const MachineMove& move : moves)
        if (move.extrudes && !std::isnan(move.height)) heights.push_back(move.height);
    std::ranges::sort(heights);
    heights.erase(std::unique(heights.begin(), heights.end()), heights.end());
    if (heights.size() < 2) return &MachineMove::extrudes;
    if (page > heights.size()) throw Error("it has {} layers, so --page {} is past the end", heights.size(), page);
    if (page == 1) warnings.add(fmt::format("this is the first of {} layers; --page chooses another", heights.size()));
    const float layer = heights[page - 1];
    return [layer](const MachineMove& move) { return move.extrudes && move.height == layer; };
}

/// The pen is down at or below the surface, which is normally z = 0. If all heights are above zero, the surface is the
/// lowest. If none is, it is the second highest. There must be at least two levels.
PenRule pen_by_height(const SignalLevels& levels) {
    const float lowest = levels.begin()->first;
    const float highest = levels.rbegin()->first;
    const float second_highest = std::next(levels.rbegin())->first;
    const float surface = highest <= 0 ? second_highest : std::max(lowest, 0.0F);
    // A height with only rapid moves is for travel, even if it is zero, unless it is the lowest.
    return [=](const MachineMove& move) {
        return move.height <= surface && (move.height == lowest || levels.at(move.height));
    };
}

/// The pen is down at one of the signal's two lowest values: at the one that has feed moves. If that does not decide,
/// it is down at the lowest, unless the file travels to its start at that value and then changes to the other.
/// There must be at least two levels.
PenRule pen_by_servo(const MachineMoves& moves, const SignalLevels& levels, PenSignal signal) {
    const auto& [lowest, lowest_feeds] = *levels.begin();
    const auto& [second, second_feeds] = *std::next(levels.begin());
    const bool starts_raised_at_lowest =
        moves.size() > 2 && moves[0].positions_only && moves[0].*signal == lowest && moves[1].*signal == second;
    const bool lowest_is_up = lowest_feeds == second_feeds ? starts_raised_at_lowest : second_feeds;
    const float down = lowest_is_up ? second : lowest;
    return [signal, down](const MachineMove& move) { return move.*signal == down; };
}

/// Feed moves draw and rapid moves travel. If the file has only rapid moves, they all draw.
PenRule pen_by_speed(bool any_feed) {
    return [any_feed](const MachineMove& move) { return !move.rapid || !any_feed; };
}

/// The power may switch a laser, or it may move a servo that is wired to the spindle's output. Returns nothing if it
/// seems to do neither.
std::optional<PenRule> pen_by_power(const MachineMoves& moves, bool any_feed) {
    const SignalLevels levels = levels_of(moves, &MachineMove::power);
    if (levels.size() < 2) return std::nullopt;
    const auto has_feed = [](const auto& level) { return level.second; };
    const bool feeds_with_power = std::any_of(levels.upper_bound(0), levels.end(), has_feed);
    const bool is_laser = levels.contains(0) && (feeds_with_power || !any_feed);
    if (is_laser) return [any_feed](const MachineMove& move) { return move.power > 0 && (!move.rapid || !any_feed); };
    // If there are feed moves at both values and rapid moves too, the values are just two cutting speeds.
    const bool only_speeds = std::ranges::all_of(levels, has_feed) && std::ranges::any_of(moves, &MachineMove::rapid);
    if (levels.size() == 2 && !only_speeds) return pen_by_servo(moves, levels, &MachineMove::power);
    return std::nullopt;
}

PenRule choose_pen_rule(const MachineMoves& moves, std::size_t page, Warnings& warnings) {
    if (std::ranges::any_of(moves, &MachineMove::extrudes)) return pen_by_extrusion(moves, page, warnings);
    if (page > 1) throw Error("it has no layers, so --page {} is past the end", page);
    const SignalLevels heights = levels_of(moves, &MachineMove::height);
    if (heights.size() > 1) return pen_by_height(heights);
    const SignalLevels servo_positions = levels_of(moves, &MachineMove::servo);
    if (servo_positions.size() > 1) return pen_by_servo(moves, servo_positions, &MachineMove::servo);
    const bool any_feed = !std::ranges::all_of(moves, &MachineMove::rapid);
    return pen_by_power(moves, any_feed).value_or(pen_by_speed(any_feed));
}

void draw_machine_move(Pen& pen, const MachineMove& move) {
    if (pen.position() != move.from) pen.move(move.from);
    if (move.shape == MachineMove::Shape::arc) {
        const Point centre = move.first_control;
        pen.sweep(Affine::similarity(move.from - centre, centre), 0, move.angle, move.to);
    } else if (move.shape == MachineMove::Shape::spline) {
        pen.cubic(move.first_control, move.second_control, move.to);
    } else {
        pen.line(move.to);
    }
}

} // namespace

bool is_gcode(const InputFile& file) {
    constexpr int max_blocks = 500;
    constexpr std::size_t max_line_length = 200;
    if (file.extension() == "gcode" || file.extension() == "ngc") return true;
    std::string_view rest = file.text();
    bool seen_g_code = false;
    int blocks = 0;
    while (blocks < max_blocks && !rest.empty()) {
        const std::string block = gcode_block(take_line(rest).substr(0, max_line_length));
        if (block.empty()) continue;
        ++blocks;
        // These characters are common in tables and JSON, and never stand in a move.
        if (block.find_first_of(",:\"") != npos) continue;
        if (block.size() > 1 && block[0] == 'G' && is_digit(block[1])) seen_g_code = true;
        const std::size_t axis = block.find_first_of("XY");
        const bool has_coordinate = axis != npos && block.find_first_of("+-.0123456789#[", axis) == axis + 1;
        if (seen_g_code && has_coordinate) return true;
    }
    return false;
}

Drawing read_gcode(const InputFile& file, const ReadOptions& options, Job& job) {
    Omissions omitted;
    const MachineMoves moves = gcode_moves(file.text(), omitted, job.cancellation);
    const PenRule is_pen_down = choose_pen_rule(moves, options.page, job.warnings);
    Pen pen;
    for (const MachineMove& move : moves) {
        if (!move.positions_only && is_pen_down(move))
            draw_machine_move(pen, move);
        else
            pen.move(move.to);
    }
    Drawing drawing{pen.finish()};
    omitted.report(!drawing.strokes.empty(), "the G-code has no move that draws", job);
    return drawing;
}

} // namespace epi
