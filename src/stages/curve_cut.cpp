// The host code of shaders/curve_cut.comp, which describes the method, and its CPU twin.

#include "stages/curve_cut.hpp"

#include "stages/prefix_sum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {
namespace {

shader::CutConstants cut_constants(const CurveTableShape& shape, const CurveCut& cut, const CutLayout& layout) {
    // A camera this many units away sees none of the curves, and the limit keeps its position finite as a float.
    constexpr float furthest = 1e12F;
    return {.centre = glm::clamp(to_vec2((cut.centre - shape.origin) / shape.unit), -furthest, furthest),
            .half_region = to_vec2(cut.half_region),
            .scale = static_cast<float>(cut.scale * shape.unit),
            .tolerance = static_cast<float>(cut.tolerance),
            .longest = static_cast<float>(cut.longest),
            .pen_blend = static_cast<float>(cut.pen_blend),
            .bits = shape.bits,
            .curves = shape.curves,
            .level = layout.level,
            .capacity = layout.capacity,
            .runs = cut.pen->runs};
}

/// Does the work of the shader's invocations for one tolerance, by recursion.
class TwinCutter {
public:
    /// Lines may be `lengthening` times as long as the cut says.
    TwinCutter(const cpu::CurveTable& table, const CurveCut& cut, double lengthening)
        : table_(table), cut_(cut), tolerance_(cut.tolerance * lengthening * lengthening),
          longest_(cut.longest * lengthening) {}

    std::vector<shader::Line> run(const CutLayout& layout) {
        for (std::uint32_t invocation = 0; invocation < layout.invocations(); ++invocation) {
            curve_ = invocation % layout.curves;
            const std::uint32_t index = invocation / layout.curves;
            std::uint32_t up = std::min(layout.level, shader::joined_levels);
            while (up > 0 && !is_fine_enough(chord_of(layout.level - up, index >> up))) --up;
            if (index % (1U << up) != 0) continue;
            subdivide(layout.level - up, index >> up);
            flush();
        }
        return std::move(lines_);
    }

private:
    /// The shader's Piece.
    struct Chord {
        Point from;
        Point to;
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
        double deviation = 0;

        [[nodiscard]] Point at(std::uint32_t time) const { return mix(from, to, 1.0 * (time - begin) / (end - begin)); }
    };

    [[nodiscard]] Chord chord_of(std::uint32_t level, std::uint32_t index) const {
        const CurveTableShape& shape = table_.shape;
        const auto pixels_at = [&](std::uint32_t time) {
            return (table_.point(curve_, time) * shape.unit + (shape.origin - cut_.centre)) * cut_.scale;
        };
        const std::uint32_t begin = index << (shader::time_bits - level);
        const std::uint32_t end = (index + 1) << (shader::time_bits - level);
        return {.from = pixels_at(begin),
                .to = pixels_at(end),
                .begin = begin,
                .end = end,
                .deviation = table_.deviation(curve_, level, index) * shape.unit * cut_.scale};
    }

    [[nodiscard]] bool is_fine_enough(const Chord& chord) const {
        return chord.deviation <= tolerance_ && length(chord.to - chord.from) <= longest_;
    }

    void subdivide(std::uint32_t level, std::uint32_t index) {
        const Chord chord = chord_of(level, index);
        Box box;
        box.add(chord.from);
        box.add(chord.to);
        if (!box.overlaps({.low = -cut_.half_region, .high = cut_.half_region}, chord.deviation)) return;
        if (level == shader::time_bits || is_fine_enough(chord)) {
            merge(chord);
            return;
        }
        subdivide(level + 1, 2 * index);
        subdivide(level + 1, 2 * index + 1);
    }

    void merge(const Chord& chord) {
        if (pending_ && pending_->end == chord.begin) {
            Chord both{.from = pending_->from, .to = chord.to, .begin = pending_->begin, .end = chord.end};
            both.deviation = length(chord.from - both.at(chord.begin)) + std::max(pending_->deviation, chord.deviation);
            if (is_fine_enough(both)) {
                pending_ = both;
                return;
            }
        }
        flush();
        pending_ = chord;
    }

    /// Adds a line for each part of the pending chord during which the pen is down.
    void flush() {
        if (!pending_) return;
        const PenTable& pen = *cut_.pen;
        for (std::size_t index = pen.starts[curve_]; index < pen.starts[curve_ + 1]; ++index) {
            const shader::PenInterval& interval = pen.intervals[index];
            const std::uint32_t begin = std::max(pending_->begin, interval.begin);
            const std::uint32_t end = std::min(pending_->end, interval.end);
            if (begin >= end) continue;
            const shader::Line line{.from = to_vec2(pending_->at(begin)),
                                    .to = to_vec2(pending_->at(end)),
                                    .begin = to_words(Turn{begin} << (64 - shader::time_bits)),
                                    .duration = static_cast<float>(1.0 * (end - begin) / (1U << shader::time_bits)),
                                    .colour = interval.colour};
            const shader::LaterLine later{.from = line.from, .to = line.to, .colour = interval.later_colour};
            lines_.push_back(shader::blend_line(line, later, static_cast<float>(cut_.pen_blend)));
        }
        pending_.reset();
    }

    const cpu::CurveTable& table_;
    const CurveCut& cut_;
    double tolerance_;
    double longest_;
    std::size_t curve_ = 0;
    std::optional<Chord> pending_;
    std::vector<shader::Line> lines_;
};

/// Returns the power of two at or above `value`, within the two limits.
std::uint32_t power_of_two_for(double value, std::size_t least, std::size_t most) {
    const double limited = std::clamp(value, static_cast<double>(least), static_cast<double>(most));
    return std::bit_ceil(static_cast<std::uint32_t>(limited));
}

/// Returns the level at which each invocation has only a few lines to make.
std::uint32_t level_for(const CurveCut& cut, std::uint32_t curves) {
    constexpr double lines_in_invocation = 16;
    constexpr std::uint32_t most_invocations = 1U << 20U;
    const std::uint32_t most_in_curve = std::bit_floor(std::max(1U, most_invocations / curves));
    return std::countr_zero(power_of_two_for(cut.lines_in_curve_at_most() / lines_in_invocation, 1, most_in_curve));
}

} // namespace

CutLayout::CutLayout(const CurveCut& cut, std::uint32_t curve_count, std::size_t most_lines)
    : curves(curve_count), level(level_for(cut, curve_count)),
      // Even a curve that stands still gets a line for each group of invocations that can share one.
      capacity(power_of_two_for(cut.lines_at_most() + (invocations() >> std::min(level, shader::joined_levels)),
                                std::min<std::size_t>(shader::quads_in_batch, most_lines), most_lines)) {}

glm::uvec4 CutLayout::ranges_for(const std::optional<TrailWindow>& trail) const {
    if (!trail) return {0, 0, 0, invocations()};
    const auto interval_at = [this](double time) {
        return static_cast<std::uint32_t>(std::ldexp(std::clamp(time, 0.0, 1.0), static_cast<int>(level)));
    };
    // A line may have been made by the first invocation of a group.
    const auto first_at = [&](double time) {
        constexpr double rounding = 1e-7;
        return (interval_at(time - rounding) >> shader::joined_levels << shader::joined_levels) * curves;
    };
    const double now = std::ldexp(static_cast<double>(to_turn(trail->time)), -64);
    const double start = now - trail->oldest();
    const std::uint32_t end = std::min(invocations(), (interval_at(now) + 1) * curves);
    return {start < 0 ? first_at(start + 1) : invocations(), invocations(), first_at(start), end};
}

std::vector<shader::Line> cpu::cut_lines(const CurveTable& table, const CurveCut& cut, const CutLayout& layout) {
    std::vector<shader::Line> lines = TwinCutter(table, cut, 1).run(layout);
    if (lines.size() <= layout.capacity) return lines;
    lines = TwinCutter(table, cut, 2.0 * static_cast<double>(lines.size()) / layout.capacity).run(layout);
    lines.resize(std::min<std::size_t>(lines.size(), layout.capacity));
    return lines;
}

void gpu::CutLines::prepare_buffers(Commands& commands, const CurveCut& cut, const CutLayout& layout) {
    // If an allocation fails, there are no lines to draw.
    layout_.reset();
    std::vector<BufferPtr> pages = std::exchange(pages_, {});
    Allocator& memory = commands.device().memory();
    pages.resize(layout.pages());
    for (BufferPtr& page : pages)
        memory.reserve(page, std::min(layout.capacity, shader::lines_in_page) * sizeof(shader::Line), "cut lines");
    memory.reserve(offsets_, (layout.invocations() + 1) * sizeof(std::uint32_t), "line offsets");
    memory.reserve(run_ends_, cut.pen->runs * sizeof(shader::RunEnds), "run ends");
    memory.reserve(lines_needed_, sizeof(std::uint32_t), "lines needed");
    if (pen_ != cut.pen) {
        pen_ = nullptr;
        pen_intervals_ = commands.upload(cut.pen->intervals, "pen intervals");
        pen_starts_ = commands.upload(cut.pen->starts, "pen starts");
        pen_ = cut.pen;
    }
    pages_ = std::move(pages);
    layout_ = layout;

    commands.clear(run_ends_);
    commands.clear(lines_needed_);
    commands.barrier();
}

void gpu::CutLines::record(Commands& commands, Kernels& kernels, const CurveTable& table, const CurveCut& cut,
                           const CutLayout& layout) {
    // This is the cost of a line on a weak GPU, divided by two, since the capacity is seldom half used.
    constexpr double seconds_per_line = 5e-9;
    const double seconds = seconds_per_line * layout.capacity;
    commands.mark("trail-cut");
    prepare_buffers(commands, cut, layout);

    shader::CutConstants constants = cut_constants(table.shape, cut, layout);
    const auto run = [&](const char* name, const BufferPtr& page, std::uint32_t groups, double cost) {
        Bindings bindings = table.bindings();
        bindings.insert(bindings.end(), {{shader::binding_pen_intervals, pen_intervals_},
                                         {shader::binding_pen_starts, pen_starts_},
                                         {shader::binding_line_offsets, offsets_},
                                         {shader::binding_lines_needed, lines_needed_},
                                         {shader::binding_cut_lines, page},
                                         {shader::binding_run_ends, run_ends_}});
        kernels.run(commands, {.shader = name, .variant = table.shape.kind}, bindings, constants, groups, cost);
    };
    const std::uint32_t groups = kernels.groups_for(layout.invocations());
    constants.step = shader::cut_counts;
    run("curve_cut", pages_.front(), groups, seconds);
    constants.step = shader::cut_recounts;
    run("curve_cut", pages_.front(), groups, 0);
    prefix_sum(commands, kernels, offsets_, layout.invocations());

    constants.step = shader::cut_emits;
    for (const BufferPtr& page : pages_) {
        run("curve_cut", page, groups, seconds / layout.pages());
        run("curve_loops", page, kernels.looping_groups_for(constants.runs), 0);
        constants.first_line += shader::lines_in_page;
    }
}

BufferPtr gpu::CutLines::record_batches(Commands& commands, Kernels& kernels,
                                        const std::optional<TrailWindow>& trail) const {
    commands.mark("trail-cut");
    const CutLayout& layout = layout_.value();
    BufferPtr batches =
        commands.device().buffer(2 * pages_.size() * sizeof(shader::LineBatch), Memory::device, "line batches");
    const shader::BatchConstants constants{
        .ranges = layout.ranges_for(trail), .pages = layout.pages(), .capacity = layout.capacity};
    kernels.run(commands, {.shader = "line_batches"},
                {{shader::binding_line_offsets, offsets_}, {shader::binding_line_batches, batches}}, constants, 1, 0);
    return batches;
}

} // namespace epi
