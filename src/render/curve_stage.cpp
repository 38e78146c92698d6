#include "render/curve_stage.hpp"

#include "stages/planning/slices.hpp"

#include <algorithm>

namespace epi {
namespace {

/// This holds the longest series with its largest table, and the most lines of a trail and of a source.
constexpr std::uint64_t most_bytes_for_cuts = std::uint64_t{1} << 30;

/// Adds up the sizes of all heaps. Unlike the free memory, that is the same for every process of a parallel recording.
std::uint64_t total_memory(const Device& device) {
    const auto memory = device.physical().getMemoryProperties();
    std::uint64_t total = 0;
    for (const vk::MemoryHeap& heap : std::span(memory.memoryHeaps.data(), memory.memoryHeapCount)) total += heap.size;
    return total;
}

/// Gives exactly one slot to each different key. A slot that already holds a key keeps it. The others are given out
/// in order, so that a curve which changes from frame to frame keeps its buffers.
template <class Slot, class Key>
void assign_slots(std::list<Slot>& slots, const std::vector<Key>& keys) {
    for (Slot& slot : slots) {
        const bool is_still_wanted = slot.wanted && std::ranges::count(keys, *slot.wanted) > 0;
        if (!is_still_wanted) slot.wanted.reset();
    }
    const auto is_free = [](const Slot& slot) { return !slot.wanted; };
    for (const Key& key : keys) {
        if (std::ranges::any_of(slots, [&](const Slot& slot) { return slot.wanted == key; })) continue;
        const auto free = std::ranges::find_if(slots, is_free);
        Slot& slot = free != slots.end() ? *free : slots.emplace_back();
        slot.wanted = key;
    }

    // Freeing large buffers is slow, and a dive needs them again on its way back.
    constexpr int most_idle_frames = 600;
    for (Slot& slot : slots) {
        slot.idle_frames = slot.wanted ? 0 : slot.idle_frames + 1;
        if (!slot.wanted) slot.made.reset();
    }
    slots.remove_if([](const Slot& slot) { return slot.idle_frames > most_idle_frames; });
}

template <class Slot, class Key>
Slot& slot_for(std::list<Slot>& slots, const Key& key) {
    return *std::ranges::find_if(slots, [&](const Slot& slot) { return slot.wanted == key; });
}

/// Estimates the cost of a draw from its cut's description, since the host never learns how many lines there are.
double drawing_seconds(const LineDraw& draw, const CurveCut& cut) {
    // The bound on the lines is typically this many times too high.
    constexpr double usual_excess = 3;
    // The pen may move this many times faster during a short trail than it does on average.
    constexpr double uneven_speed = 8;
    const double lines = std::min<double>(cut.lines_at_most() / usual_excess, CurveCut::most_lines);
    const double mean_length = std::min(cut.sizes.length / lines, cut.longest);
    const double share_shown = draw.trail ? std::min(1.0, uneven_speed * draw.trail->oldest()) : 1;
    return share_shown * lines * cost::of_line(mean_length, draw.ink.width);
}

} // namespace

CurveStage::CurveStage(Pipelines& pipelines, TermStore& terms)
    : pipelines_(pipelines), terms_(terms), has_room_(total_memory(pipelines.device()) >= most_bytes_for_cuts) {}

void CurveStage::update(Commands& commands, TableSlot& table, Deadline& deadline) {
    const DeviceCurves& curves = table.wanted.value();
    const auto* const of_series = std::get_if<SeriesCurves>(&curves);
    // The terms are asked for in every frame, so that the store keeps them.
    const auto terms = of_series != nullptr ? terms_.get(of_series->series, of_series->target, deadline) : nullptr;
    const bool is_uploading = of_series != nullptr && !terms;
    if (table.made == curves || is_uploading) return;

    table.made.reset();
    if (of_series != nullptr)
        table.value.record(commands, pipelines_.kernels(), *of_series, terms);
    else
        table.value.record(commands, pipelines_.kernels(), *std::get<std::shared_ptr<const SegmentCurve>>(curves));
    table.made = curves;
}

std::vector<CutDraw> CurveStage::record(Commands& commands, const DisplayList& list, Deadline& deadline) {
    std::vector<const LineDraw*> draws;
    for (const Viewport& viewport : list.viewports)
        for (const LineDraw& draw : viewport.lines)
            if (draw.cut && draw.ink.colour.visible()) draws.push_back(&draw);
    try {
        return record_draws(commands, draws, deadline);
    } catch (const vk::OutOfDeviceMemoryError&) {
        has_room_ = false;
        tables_.clear();
        lines_.clear();
        throw;
    }
}

std::vector<CutDraw> CurveStage::record_draws(Commands& commands, std::span<const LineDraw* const> draws,
                                              Deadline& deadline) {
    std::vector<CurveCut> cuts;
    std::vector<DeviceCurves> curves;
    for (const LineDraw* draw : draws) {
        cuts.push_back(draw->cut.value());
        curves.push_back(cuts.back().curves);
    }
    assign_slots(tables_, curves);
    assign_slots(lines_, cuts);
    for (TableSlot& table : tables_)
        if (table.wanted) update(commands, table, deadline);

    std::vector<CutDraw> result;
    for (const LineDraw* draw : draws) {
        const CurveCut& cut = draw->cut.value();
        const TableSlot& table = slot_for(tables_, cut.curves);
        LinesSlot& lines = slot_for(lines_, cut);
        if (lines.made != cut && table.made == cut.curves) {
            lines.made.reset();
            lines.value.record(commands, pipelines_.kernels(), table.value, cut,
                               CutLayout(cut, table.value.shape.curves));
            lines.made = cut;
        }
        // Old lines stand in only for curves of the same kind, so that a source is never drawn as a trail.
        if (!lines.made || lines.made->curves.index() != cut.curves.index()) continue;
        if (draw->trail && draw->trail->oldest() <= 0) continue;
        result.push_back({.draw = draw,
                          .made_for = &*lines.made,
                          .pages = lines.value.pages(),
                          .batches = lines.value.record_batches(commands, pipelines_.kernels(), draw->trail),
                          .seconds = drawing_seconds(*draw, *lines.made)});
    }
    return result;
}

} // namespace epi
