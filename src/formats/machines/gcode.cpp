#include "formats/machines/gcode.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"
#include "formats/machines/gcode_moves.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace epi {
namespace {

using Moves = std::vector<MachineMove>;
using PenRule = std::function<bool(const MachineMove&)>;

/// Each value that a signal has during a move, and whether any of those moves is at a working speed.
std::map<float, bool> levels_of(const Moves& moves, float MachineMove::* signal) {
    std::map<float, bool> levels;
    for (const MachineMove& move : moves)
        if (!std::isnan(move.*signal)) levels[move.*signal] |= !move.rapid;
    return levels;
}

PenRule by_print_layer(const Moves& moves, std::size_t page, Job& job) {
    std::vector<float> heights;
    for (const MachineMove& move : moves)
        if (move.extrudes && !std::isnan(move.height)) heights.push_back(move.height);
    std::ranges::sort(heights);
    heights.erase(std::unique(heights.begin(), heights.end()), heights.end());
    if (heights.size() < 2) return &MachineMove::extrudes;
    if (page > heights.size()) throw Error("it has {} layers, so --page {} is past the end", heights.size(), page);
    if (page == 1)
        job.warnings.add(fmt::format("this is the first of {} layers; --page chooses another", heights.size()));
    return [height = heights[page - 1]](const MachineMove& move) { return move.extrudes && move.height == height; };
}

PenRule by_height(const std::map<float, bool>& levels) {
    const float lowest = levels.begin()->first;
    const float highest = levels.rbegin()->first;
    float surface = std::max(lowest, 0.0F);
    if (highest <= 0) surface = std::next(levels.rbegin())->first;
    // Quick moves at a height where no work is done are travel, even at zero.
    return [=](const MachineMove& move) {
        return move.height <= surface && (move.height == lowest || levels.at(move.height));
    };
}

/// The lowest setting is down, unless only travel is done at it.
PenRule by_servo(const Moves& moves, const std::map<float, bool>& levels, float MachineMove::* signal) {
    const auto& [lowest, works] = *levels.begin();
    const auto& [other, other_works] = *std::next(levels.begin());
    const bool lowest_travels = works == other_works ? moves.front().from_unknown && moves.front().*signal == lowest &&
                                                           moves.size() > 2 && moves[1].*signal == other
                                                     : other_works;
    return [signal, down = lowest_travels ? other : lowest](const MachineMove& move) { return move.*signal == down; };
}

/// The pen has no standard, so it is whatever changes between the file's moves.
PenRule pen_rule(const Moves& moves, std::size_t page, Job& job) {
    if (std::ranges::any_of(moves, &MachineMove::extrudes)) return by_print_layer(moves, page, job);
    if (page > 1) throw Error("it has no layers, so --page {} is past the end", page);
    if (const auto levels = levels_of(moves, &MachineMove::height); levels.size() > 1) return by_height(levels);
    if (const auto levels = levels_of(moves, &MachineMove::servo); levels.size() > 1)
        return by_servo(moves, levels, &MachineMove::servo);
    const bool any_work = !std::ranges::all_of(moves, &MachineMove::rapid);
    if (const auto levels = levels_of(moves, &MachineMove::power); levels.size() > 1) {
        const bool burns =
            std::any_of(levels.upper_bound(0), levels.end(), [](const auto& level) { return level.second; });
        if (levels.contains(0) && (burns || !any_work))
            return [any_work](const MachineMove& move) { return move.power > 0 && !(move.rapid && any_work); };
        if (levels.size() == 2 &&
            !(levels.begin()->second && levels.rbegin()->second && std::ranges::any_of(moves, &MachineMove::rapid)))
            return by_servo(moves, levels, &MachineMove::power);
    }
    return [any_work](const MachineMove& move) { return !(move.rapid && any_work); };
}

} // namespace

bool is_gcode(const InputFile& file) {
    if (file.extension() == "gcode" || file.extension() == "ngc") return true;
    std::string_view rest = file.text();
    bool coded = false;
    for (int lines = 0; lines < 500 && !rest.empty();) {
        const std::string block = gcode_block(take_line(rest).substr(0, 200));
        if (block.empty()) continue;
        ++lines;
        if (block.find_first_of(",:\"") != npos) continue;
        coded = coded || (block.size() > 1 && block[0] == 'G' && is_digit(block[1]));
        const std::size_t axis = block.find_first_of("XY");
        if (coded && axis != npos && block.find_first_of("+-.0123456789#[", axis) == axis + 1) return true;
    }
    return false;
}

Drawing read_gcode(const InputFile& file, const ReadOptions& options, Job& job) {
    Omissions omitted;
    const Moves moves = gcode_moves(file.text(), omitted, job.cancellation);
    const PenRule is_down = pen_rule(moves, options.page, job);
    Pen pen;
    for (const MachineMove& move : moves) {
        if (move.from_unknown || !is_down(move)) {
            pen.move(move.to);
            continue;
        }
        if (pen.position() != move.from) pen.move(move.from);
        if (move.shape == MachineMove::Shape::arc)
            pen.sweep(Affine::similarity(move.from - move.first, move.first), 0, move.angle, move.to);
        else if (move.shape == MachineMove::Shape::spline)
            pen.cubic(move.first, move.second, move.to);
        else
            pen.line(move.to);
    }
    Drawing drawing{pen.finish()};
    omitted.report(!drawing.strokes.empty(), "the G-code has no move that draws", job);
    return drawing;
}

} // namespace epi
