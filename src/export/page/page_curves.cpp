// The bytes hold the number of chains, and then each chain's terms and pen. Four lists of strokes follow: the source,
// its backdrop, its dots, and the samples for the wave view.

#include "export/page/page_curves.hpp"

#include "export/page/byte_writer.hpp"
#include "views/frame_context.hpp"
#include "views/line_sets.hpp"
#include "views/view_types.hpp"
#include "views/wave_view.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// Rounding moves the curve by well under this many pixels, at the deepest zoom.
constexpr double page_rounding = 0.1;
/// The unit of a Bézier curve's weight.
constexpr double weight_quantum = 0x1p-46;

double power_of_two_below(double value) {
    return std::ldexp(1.0, std::ilogb(value));
}

void add_page_terms(std::span<const Term> terms, const PageUnits& units, double quantum, ByteWriter& out,
                    std::vector<std::size_t>& term_bytes) {
    const bool has_colours = std::ranges::any_of(terms, [](const Term& term) { return term.colour.visible(); });
    out.add_count(terms.size());
    out.add_count(has_colours ? 1 : 0);
    for (std::size_t index = 0; index < terms.size(); ++index) {
        const std::size_t before = out.bytes().size();
        const Term& term = terms[index];
        out.add_number(term.frequency);
        out.add_point(index == 0 ? units.of(term.coefficient) : term.coefficient / units.unit, quantum);
        if (has_colours) out.add_word(term.colour.visible() ? term.colour.packed() : 0);
        term_bytes[index] += out.bytes().size() - before;
    }
}

/// Each span has the time since the one before, its length, and a colour for each of the backgrounds.
void add_page_pen(std::span<const PenSpan> pen, std::span<const Colour> backgrounds, double quantum, ByteWriter& out) {
    out.add_count(pen.size());
    double written = 0;
    for (const PenSpan& span : pen) {
        for (const double time : {span.begin, span.end}) {
            const double ticks = std::round(time / quantum);
            out.add_number(ticks - written);
            written = ticks;
        }
        for (const Colour background : backgrounds) out.add_word(line_colour(span, background).packed());
    }
}

/// Writes strokes on a grid. A point that is within one step of the point before it is left out.
class StrokeWriter {
public:
    StrokeWriter(const PageUnits& units, double quantum) : units_(units), quantum_(quantum) {}

    void add(std::span<const Stroke> strokes) {
        out_.add_count(strokes.size());
        for (const Stroke& stroke : strokes) add_stroke(stroke);
    }
    [[nodiscard]] const std::string& bytes() const { return out_.bytes(); }

private:
    void add_stroke(const Stroke& stroke) {
        const std::vector<std::size_t> kept = kept_points(stroke);
        out_.add_count(kept.size());
        out_.add_count(stroke.bends.empty() ? 0 : 1);
        for (const std::size_t index : kept) {
            if (index > 0 && !stroke.bends.empty()) add_bend(stroke.bends[index - 1]);
            add_step_to(stroke.points[index]);
        }
    }

    [[nodiscard]] std::vector<std::size_t> kept_points(const Stroke& stroke) const {
        const double step = quantum_ * units_.unit;
        std::vector<std::size_t> kept;
        for (std::size_t index = 0; index < stroke.points.size(); ++index) {
            const bool may_go = stroke.bends.empty() && index > 0 && index + 1 < stroke.points.size();
            if (!may_go || length(stroke.points[index] - stroke.points[kept.back()]) > step) kept.push_back(index);
        }
        return kept;
    }

    /// It begins with 0 for a straight line, 1 for a cubic, and 2 for a curve whose weight follows.
    void add_bend(const Bend& bend) {
        const bool is_rational = bend.weight != 0 && bend.weight != 1;
        out_.add_number(is_rational ? 2 : bend.weight);
        if (is_rational) out_.add_number(bend.weight / weight_quantum);
        if (bend.weight == 0) return;
        add_step_to(bend.first);
        add_step_to(bend.second);
    }

    void add_step_to(Point point) {
        const Point exact = units_.of(point) / quantum_;
        const Point on_grid(std::round(exact.real()), std::round(exact.imag()));
        out_.add_point(on_grid - position_, 1);
        position_ = on_grid;
    }

    PageUnits units_;
    double quantum_;
    Point position_; ///< In steps of the grid.
    ByteWriter out_;
};

std::string source_bytes(const PageScene& page, const SourceShapes& source, double quantum) {
    const bool has_graph = &view_type_for(page.scene, *page.model) == &WaveView::type;
    StrokeWriter writer(page.units, quantum);
    // Dots stand in for the strokes, which only join them.
    writer.add(source.dots.empty() ? std::span(source.strokes) : std::span<const Stroke>());
    writer.add(source.backdrop);
    // As strokes of one point each, none of these is ever left out.
    const auto add_points = [&](std::span<const Point> points) {
        std::vector<Stroke> strokes;
        strokes.reserve(points.size());
        for (const Point point : points) strokes.push_back({.points = {point}});
        writer.add(strokes);
    };
    add_points(source.dots);
    add_points(has_graph ? std::span(source.samples) : std::span<const Point>());
    return writer.bytes();
}

/// The source is only a guide, so a large one is stored coarsely, and the player hides it in deeper zooms. Returns the
/// quantum that was used.
double add_page_source(const PageScene& page, bool is_shown, std::string& bytes, const Cancellation& cancellation) {
    constexpr std::size_t most_bytes = 500'000;
    constexpr double coarsest = 1.0 / 1024;
    for (double quantum = power_of_two_below(page_rounding / page.deepest_scale); is_shown && quantum <= coarsest;
         quantum *= 4) {
        cancellation.check();
        const std::string stored = source_bytes(page, page.plane().source, quantum);
        // So large a source cannot fit until its points begin to merge.
        if (stored.size() > 8 * most_bytes) quantum = std::max(quantum, coarsest / 1024);
        if (stored.size() > most_bytes) continue;
        bytes += stored;
        return quantum;
    }
    bytes += source_bytes(page, {}, 1);
    return 1;
}

} // namespace

PageCurves page_curves(const PageScene& page, const Cancellation& cancellation) {
    Deadline none;
    const Snapshot snapshot = page.in_theme(page.themes.front());
    const FrameContext frame(snapshot, default_size, none);
    LineStyle style = frame.line_style();
    style.lift_at_start = 0; // That depends on N, so the player does it.
    std::vector<Colour> backgrounds;
    backgrounds.reserve(page.themes.size());
    for (const Theme theme : page.themes)
        backgrounds.push_back(Palette(page.in_theme(theme).scene, *page.model, default_size).solid_background);

    // The terms' rounding errors are independent, so they add up as the root of their number.
    const double term_quantum =
        power_of_two_below(page_rounding / (page.deepest_scale * std::sqrt(static_cast<double>(page.terms))));
    // A dense line's many spans only change its colour, so their times need not be exact.
    const double time_quantum = style.own_pen ? 0x1p-24 : 0x1p-53;
    PageCurves curves{.term_bytes = std::vector<std::size_t>(page.terms)};
    ByteWriter out;
    out.add_count(page.model->chain_count());
    for (const Chain& chain : page.plane().series->curves) {
        cancellation.check();
        add_page_terms(chain.first(page.terms), page.units, term_quantum, out, curves.term_bytes);
        add_page_pen(style.drawn_spans(chain.pen), backgrounds, time_quantum, out);
    }
    curves.bytes = out.bytes();
    const double source_quantum = add_page_source(page, frame.palette.shows(Layer::source), curves.bytes, cancellation);
    curves.quanta = {
        {"term", term_quantum}, {"time", time_quantum}, {"source", source_quantum}, {"weight", weight_quantum}};
    return curves;
}

} // namespace epi
