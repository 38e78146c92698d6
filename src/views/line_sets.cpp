#include "views/line_sets.hpp"
#include "system/parallel.hpp"
#include "system/tuning.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace epi {
namespace {

/// No line is longer than so many pixels, so that none reaches far out of the view.
constexpr double longest_line = 384;
/// The tolerance is met with up to so many lines, which is a quarter more than 2^22.
constexpr std::size_t most_lines = std::size_t{5} << 20;
/// Curves that would need more get only this many, since they cannot be drawn exactly anyway.
constexpr std::size_t most_coarse_lines = std::size_t{1} << 20;

/// The spacing, in pixels, of the grid to which a view's centre is rounded.
double grid_spacing(Size size) {
    return std::max(size.width, size.height) / 4.0;
}

float squared_distance(glm::vec2 a, glm::vec2 b) {
    return glm::dot(a - b, a - b);
}

shader::Line line_of(const Piece& piece, const ViewTransform& view, std::uint32_t colour) {
    return {.from = to_vec2(view.to_pixels(piece.from.now)),
            .to = to_vec2(view.to_pixels(piece.to.now)),
            .begin = to_words(to_turn(piece.begin)),
            .duration = static_cast<float>(piece.end - piece.begin),
            .colour = colour};
}

/// Turns the pieces of one curve into lines.
class LineSink final : public PieceSink {
public:
    /// The lines of one part, and the colours of the span that it has reached.
    struct Part {
        std::vector<shader::Line> lines;
        std::vector<shader::LaterLine> later;
        std::size_t span = SIZE_MAX;
        Colour colour;
        Colour later_colour;
    };

    /// `later_pen` is empty unless the curve morphs.
    LineSink(const ViewTransform& view, Colour background, std::span<const PenSpan> pen,
             std::span<const PenSpan> later_pen = {})
        : view_(view), background_(background), pen_(pen), later_pen_(later_pen) {}

    void resize(std::size_t parts) override { parts_.resize(parts); }

    void add(std::size_t part_index, const Piece& piece) override {
        Part& part = parts_[part_index];
        const bool morphs = !later_pen_.empty();
        if (piece.span != part.span) {
            part.span = piece.span;
            part.colour = line_colour(pen_[piece.span], background_);
            if (morphs) part.later_colour = line_colour(later_pen_[piece.span], background_);
        }
        if (morphs || part.colour.visible()) part.lines.push_back(line_of(piece, view_, part.colour.packed()));
        if (morphs)
            part.later.push_back({.from = to_vec2(view_.to_pixels(piece.from.later)),
                                  .to = to_vec2(view_.to_pixels(piece.to.later)),
                                  .colour = part.later_colour.packed()});
    }

    std::vector<Part> take_parts() { return std::move(parts_); }

private:
    ViewTransform view_;
    Colour background_;
    std::span<const PenSpan> pen_;
    std::span<const PenSpan> later_pen_;
    std::vector<Part> parts_;
};

/// Appends one of the two lists of all parts to `whole`.
template <class Item>
void append_parts(std::span<const LineSink::Part> parts, std::vector<Item> LineSink::Part::* list,
                  std::vector<Item>& whole) {
    std::size_t total = whole.size();
    for (const LineSink::Part& part : parts) total += (part.*list).size();
    whole.reserve(total);
    prefer_huge_pages(whole.data(), total * sizeof(Item));
    for (const LineSink::Part& part : parts) whole.insert(whole.end(), (part.*list).begin(), (part.*list).end());
}

/// Tells each line which other one it continues, so that the shaders can draw their join once. A run of lines that ends
/// where it began is joined into a loop. The lines must be in the order in which they were made.
void join_lines(std::span<shader::Line> lines) {
    constexpr float widest_join = 0.01F;
    constexpr float widest_seam = 0.75F; // A series closes a stroke only to within its error.
    for (std::size_t first = 0; first < lines.size();) {
        std::size_t end = first + 1;
        float squared_size = 0;
        for (; end < lines.size(); ++end) {
            if (!(squared_distance(lines[end - 1].to, lines[end].from) < widest_join * widest_join)) break;
            lines[end].previous = -1;
            squared_size = std::max(squared_size, squared_distance(lines[first].from, lines[end].from));
        }
        const float size = std::sqrt(squared_size);
        const bool is_open = size == 0 || glm::distance(lines[end - 1].to, lines[first].from) > widest_seam;
        if (!is_open) {
            lines[first].previous = static_cast<int>(end - 1 - first);
            lines[first].loop_size = size;
        }
        first = end;
    }
}

/// Sorts the lines by the time at which they begin. Each one's `previous` is an offset, and is corrected to match.
void sort_by_time(std::vector<shader::Line>& lines) {
    if (std::ranges::is_sorted(lines, {}, begin_of)) return;
    const auto count = static_cast<int>(lines.size());
    std::vector<std::pair<Turn, int>> order;
    order.reserve(lines.size());
    for (int index = 0; index < count; ++index) order.emplace_back(begin_of(lines[index]), index);
    std::ranges::sort(order);
    std::vector<int> new_index(lines.size());
    for (int index = 0; index < count; ++index) new_index[order[index].second] = index;
    std::vector<shader::Line> sorted(lines.size());
    for (int index = 0; index < count; ++index) {
        shader::Line line = lines[index];
        line.previous = new_index[index + line.previous] - new_index[index];
        sorted[new_index[index]] = line;
    }
    lines = std::move(sorted);
}

} // namespace

ViewTransform rounded_view(const ViewTransform& view) {
    const double scale = rounded_scale(view.scale);
    const double spacing = grid_spacing(view.size) / scale;
    const auto rounded = [spacing](double value) { return value - std::remainder(value, spacing); };
    return {.centre = {rounded(view.centre.real()), rounded(view.centre.imag())}, .scale = scale, .size = view.size};
}

Colour line_colour(const PenSpan& span, Colour background) {
    return (span.keeps_colour ? span.colour : legible(span.colour, background, Colour::hex(0))).faded(span.opacity);
}

LineSetBuilder::LineSetBuilder(const ViewTransform& view, Colour background)
    : view_(view), background_(background), set_{.centre = view.centre, .scale = view.scale} {
    constexpr double widest_line = 16; // pixels on each side
    // The true view may be up to the root of 2 larger than the rounded one, and half a grid cell away from it.
    const double margin = grid_spacing(view.size) / 2 + widest_line;
    const Point half =
        (Point(view.size.width, view.size.height) / std::numbers::sqrt2 + Point(margin, margin)) / view.scale;
    region_ = {.low = view.centre - half, .high = view.centre + half};
}

Refinement LineSetBuilder::refinement_for(std::size_t curves) const {
    constexpr std::size_t least_budget = 16;
    return {.region = region_,
            .tolerance = line_tolerance / view_.scale,
            .longest = longest_line / view_.scale,
            .budget = std::max(least_budget, most_lines / curves),
            .coarse_budget = std::max(least_budget, most_coarse_lines / curves)};
}

void LineSetBuilder::add_curves(std::span<const CurveWithPen> curves, const Cancellation& cancellation) {
    const auto parts_of = [&](std::size_t index, std::size_t /*end*/) {
        const auto& [curve, pen] = curves[index];
        LineSink sink(view_, background_, pen);
        tessellate({.own = curve}, pen, refinement_for(curves.size()), sink, cancellation);
        return sink.take_parts();
    };
    std::vector<LineSink::Part> parts;
    for (auto& of_curve : parallel_runs(curves.size(), 1, parts_of))
        std::ranges::move(of_curve, std::back_inserter(parts));
    append_parts(parts, &LineSink::Part::lines, set_.lines);
}

void LineSetBuilder::add_morph(const MovingCurve& curve, std::span<const PenSpan> pen,
                               std::span<const PenSpan> later_pen, const Cancellation& cancellation) {
    LineSink sink(view_, background_, pen, later_pen);
    tessellate(curve, pen, refinement_for(1), sink, cancellation);
    const std::vector<LineSink::Part> parts = sink.take_parts();
    append_parts(parts, &LineSink::Part::lines, set_.lines);
    append_parts(parts, &LineSink::Part::later, set_.later);
}

void LineSetBuilder::add_line(Point from, Point to, Colour colour) {
    add_piece({.from = {from}, .to = {to}, .begin = 0, .end = 1}, colour);
}

void LineSetBuilder::add_piece(const Piece& piece, Colour colour) {
    Box box;
    box.add(piece.from.now);
    box.add(piece.to.now);
    if (!box.overlaps(region_, 0)) return;
    // A line far longer than the view is halved, so that its ends fit in floats. That stops at the precision of
    // doubles.
    if (box.size() > 4 * region_.size() && box.size() > 1e-14 * length(piece.from.now)) {
        const double middle = (piece.begin + piece.end) / 2;
        add_piece({.from = piece.from, .to = {box.centre()}, .begin = piece.begin, .end = middle}, colour);
        add_piece({.from = {box.centre()}, .to = piece.to, .begin = middle, .end = piece.end}, colour);
        return;
    }
    set_.lines.push_back(line_of(piece, view_, colour.packed()));
}

LineSet LineSetBuilder::finish() {
    join_lines(set_.lines);
    sort_by_time(set_.lines);
    float longest_square = 0;
    float longest_duration = 0;
    for (const shader::Line& line : set_.lines) {
        longest_square = std::max(longest_square, squared_distance(line.from, line.to));
        longest_duration = std::max(longest_duration, line.duration);
    }
    for (const shader::LaterLine& line : set_.later)
        longest_square = std::max(longest_square, squared_distance(line.from, line.to));
    set_.longest = std::sqrt(longest_square);
    set_.longest_duration = longest_duration;
    return std::move(set_);
}

LineSet coarsened(const LineDraw& draw, double tolerance) {
    // Runs of lines to merge start at multiples of this index, so that the same lines merge in every frame.
    constexpr std::size_t longest_run = 16;
    LineSet set{.centre = draw.set->centre, .scale = draw.set->scale};
    std::vector<LineRange> ranges = ranges_shown(draw);
    std::ranges::reverse(ranges);
    std::size_t index = 0;
    for (const LineRange& range : ranges) {
        double error = infinity; // How far the points that were merged away may be from the last line.
        for (index = std::max(index, range.first / longest_run * longest_run); index < range.end; ++index) {
            const shader::Line line = draw.line(index);
            const bool continues_last = index % longest_run != 0 && line.previous == -1;
            if (continues_last && error < tolerance) {
                shader::Line& last = set.lines.back();
                const float share = last.duration / (last.duration + line.duration);
                error += glm::distance(last.to, last.from + (line.to - last.from) * share);
                if (error < tolerance) {
                    last.to = line.to;
                    last.duration += line.duration;
                    continue;
                }
            }
            set.lines.push_back(line);
            set.lines.back().previous = 0;
            error = 0;
        }
    }
    for (const shader::Line& line : set.lines) {
        set.longest = std::max<double>(set.longest, glm::distance(line.from, line.to));
        set.longest_duration = std::max<double>(set.longest_duration, line.duration);
    }
    return set;
}

} // namespace epi
