// One period of the tip's height is cut into straight pieces once. In each frame, those pieces are laid out again, with
// their age as x: the newest point is next to the chain, and older ones have moved off to the right.

#include "views/wave_view.hpp"

#include "views/layers/pen_guides.hpp"
#include "views/layers/trail_layers.hpp"
#include "views/line_sets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// A curve with its x taken away.
class HeightCurve final : public PeriodicCurve {
public:
    explicit HeightCurve(const PeriodicCurve& curve) : curve_(curve) {}
    [[nodiscard]] Point at(double time) const override { return {0, curve_.at(time).imag()}; }
    [[nodiscard]] double deviation(int level, std::uint64_t index) const override {
        return curve_.deviation(level, index);
    }

private:
    const PeriodicCurve& curve_;
};

std::vector<Piece> heights_of_tip(const TrailTables& tables, double blend, double tolerance,
                                  const Cancellation& cancellation) {
    constexpr std::size_t most_pieces = std::size_t{1} << 14;
    const SeriesTable& own = (*tables.own)[0];
    const BlendedCurve curve(own, tables.target ? (*tables.target)[0] : own, blend);
    const Refinement refinement{
        .region = Box::everywhere(), .tolerance = tolerance, .longest = infinity, .budget = most_pieces};
    return tessellate(HeightCurve(curve), nullptr, std::array{PenSpan{}}, refinement, cancellation);
}

std::vector<Piece> heights_of_source(std::span<const Point> samples) {
    std::vector<Piece> pieces;
    pieces.reserve(samples.size());
    const auto count = static_cast<double>(samples.size());
    for (std::size_t i = 0; i < samples.size(); ++i)
        pieces.push_back({.from = {samples[i]},
                          .to = {samples[(i + 1) % samples.size()]},
                          .begin = static_cast<double>(i) / count,
                          .end = static_cast<double>(i + 1) / count});
    return pieces;
}

/// The graph in one frame.
class Graph {
public:
    Graph(const WaveLayout& layout, const TrailWindow& trail, const ViewTransform& view)
        : layout_(layout), trail_(trail), view_(view),
          periods_(std::clamp(trail.length, 1.0, WaveLayout::most_periods)) {}

    /// The pieces across the graph's whole width.
    [[nodiscard]] std::shared_ptr<const LineSet> whole(std::span<const Piece> pieces) const {
        return lay_out(pieces, periods_);
    }

    /// The pieces as a trail, which fades and does not reach back before time 0. It has no ink yet.
    [[nodiscard]] LineDraw trail(std::span<const Piece> pieces) const {
        const double oldest = std::min({trail_.length, trail_.time, periods_});
        // The lines' own time runs from 0 at the graph's right end to 1 at its left.
        return {.set = lay_out(pieces, oldest),
                .trail = TrailWindow{.time = 1, .length = trail_.length / periods_, .fade = trail_.fade}};
    }

private:
    /// Lays out every repeat of the pieces that is at most `oldest` periods old.
    [[nodiscard]] std::shared_ptr<const LineSet> lay_out(std::span<const Piece> pieces, double oldest) const {
        LineSetBuilder lines(view_);
        const double now = trail_.time - std::floor(trail_.time);
        for (auto lap = static_cast<int>(oldest + 1); lap >= 0; --lap)
            for (const Piece& piece : pieces) {
                const double start_age = now + lap - piece.begin;
                const double duration = piece.end - piece.begin;
                const double young = std::max(0.0, start_age - duration);
                const double old = std::min(oldest, start_age);
                if (!(young < old)) continue;
                const auto point_at = [&](double age) {
                    const double height =
                        std::lerp(piece.from.now.imag(), piece.to.now.imag(), (start_age - age) / duration);
                    return Point(layout_.start + layout_.width * age / periods_, height);
                };
                lines.add_piece({.from = {point_at(old)},
                                 .to = {point_at(young)},
                                 .begin = 1 - old / periods_,
                                 .end = 1 - young / periods_});
            }
        return lines.finish_shared();
    }

    WaveLayout layout_;
    TrailWindow trail_;
    ViewTransform view_;
    double periods_; ///< The number of periods across the graph.
};

} // namespace

WaveLayout::WaveLayout(const Model& model, Size size) : bounds(model.bounds) {
    const double chain_size = bounds.size() > 0 ? bounds.size() : 1;
    const double whole_width = std::max(bounds.height() * size.width / size.height, chain_size / most_for_chain);
    start = bounds.high.real() + gap * whole_width;
    width = bounds.low.real() + whole_width - start;
    bounds.add(Point(start + width, bounds.high.imag()));
}

GraphInks graph_inks(const FrameContext& frame) {
    GraphInks inks{.source = frame.ink(Layer::source)};
    inks.source.colour = inks.source.colour.faded(frame.palette.paper ? 1 : 2);
    // The source's graph is guide enough, unless the user asked for the series too.
    if (frame.scene.look.layers || std::get<PlaneGeometry>(frame.model->geometry).source.samples.empty())
        inks.series = frame.ink(Layer::series);
    return inks;
}

constinit const ViewType WaveView::type{
    .title = "the wave view",
    .suits =
        [](const Scene& scene, const Model& model) {
            return model.is<TimeFunction>() || (model.plane() != nullptr && scene.look.wave);
        },
    .bounds = [](const Model& model, Size size) { return WaveLayout(model, size).bounds; },
    .chosen_by = ViewSetting::wave,
    .obeys = {ViewSetting::inset, ViewSetting::halo},
    .shows_every_chain = false,
    .make = make_view_of_type<WaveView>};

void WaveView::add_curve(const FrameContext& frame, const ChainDraw& chain, const TrailSource& source, Viewport& main) {
    const TrailTables& tables = source.tables;
    if (!tables.own) return;
    const double tolerance = line_tolerance / rounded_view(main.view).scale;
    const double blend = tables.target ? chain.blend : 0;
    const auto build = [=](const std::vector<Piece>* /*previous*/, const Cancellation& cancellation) {
        return heights_of_tip(tables, blend, tolerance, cancellation);
    };
    const auto heights =
        heights_.get({Identity(tables.own), Identity(tables.target), blend, tolerance}, frame.deadline, build);
    if (!heights) return;

    const WaveLayout layout(*frame.model, main.view.size);
    const Graph graph(layout, frame.trail_window(), main.view);
    const std::vector<Point>& samples = std::get<PlaneGeometry>(frame.model->geometry).source.samples;
    const GraphInks inks = graph_inks(frame);
    if (inks.source.colour.visible())
        main.lines.push_back({.set = graph.whole(heights_of_source(samples)), .ink = inks.source});
    if (inks.series.colour.visible()) main.lines.push_back({.set = graph.whole(*heights), .ink = inks.series});
    if (frame.ink(Layer::trail).colour.visible() || frame.palette.shows(Layer::glow))
        add_trail(frame, graph.trail(*heights), 2 * layout.width, main);

    const Point tip = tables.tip_at(frame.moment.time_in_period(), blend);
    add_pen_with_guides(std::array{tip}, {layout.start, tip.imag()}, chain.style, main);
}

} // namespace epi
