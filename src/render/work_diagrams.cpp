// The strip has a column of pixels for each stretch of the terms' indices, on a logarithmic scale. A column is a
// stacked bar, which gives each colour its share of those terms. The map is the plane around the view, at a smaller
// scale, because the blocks that culling rejects are by definition not in the view itself.

#include "render/work_diagrams.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace epi {
namespace {

constexpr int diagram_margin = 8;
constexpr Colour diagram_mark_colour = Colour::hex(0xe6eaf4);

/// Collects lines, in pixels from the middle of an area, with y up.
class Diagram {
public:
    explicit Diagram(Area area) : area_(area) {}

    /// Adds the part of the line that is near the area. Its ends may be any distance away.
    void add(Point from, Point to, Colour colour) {
        const double span = length(to - from);
        const Point along = span > 0 ? (to - from) / span : Point(1);
        const Point local = from * std::conj(along);
        const double radius = length(Point(area_.size.width, area_.size.height)) / 2;
        const double first = std::max(local.real(), -radius);
        const double last = std::min(local.real() + span, radius);
        if (std::abs(local.imag()) > radius || first > last) return;
        set_->lines.push_back({.from = to_vec2(Point(first, local.imag()) * along),
                               .to = to_vec2(Point(last, local.imag()) * along),
                               .colour = colour.packed()});
        set_->longest = std::max(set_->longest, last - first);
    }

    void add_circle(Point centre, double radius, Colour colour) {
        constexpr int sides = 96;
        const auto corner = [&](int index) { return centre + std::polar(radius, 2 * pi * index / sides); };
        for (int side = 0; side < sides; ++side) add(corner(side), corner(side + 1), colour);
    }

    [[nodiscard]] Viewport viewport() const {
        const LineDraw lines{.set = set_, .ink = {.colour = diagram_mark_colour}, .pass = Pass::ink};
        return {.area = area_, .view = {.size = area_.size}, .lines = {lines}};
    }

private:
    Area area_;
    std::shared_ptr<LineSet> set_ = std::make_shared<LineSet>();
};

/// The terms of one column of the strip.
struct StripColumn {
    std::array<double, 4> shares{}; ///< For each entry of the view's legend.
    bool starts_run = false;        ///< True if a run that is several columns wide starts here.
};

class Strip {
public:
    /// The last term has the index `terms`.
    Strip(int width, std::size_t terms)
        : columns_(width), columns_per_log_(width / std::log(static_cast<double>(terms) + 1)) {}

    [[nodiscard]] double x_of(std::size_t term) const { return columns_per_log_ * std::log(static_cast<double>(term)); }
    [[nodiscard]] const std::vector<StripColumn>& columns() const { return columns_; }

    /// Gives the terms from `first` to just before `end` to an entry of the legend.
    void add(std::size_t first, std::size_t end, std::size_t entry) {
        constexpr double narrowest_marked_run = 4;
        const double left = x_of(first);
        const double right = std::min(x_of(end), static_cast<double>(columns_.size()));
        if (left >= right) return;
        const auto first_column = static_cast<std::size_t>(left);
        if (right - left >= narrowest_marked_run) columns_[first_column].starts_run = true;
        for (std::size_t column = first_column; static_cast<double>(column) < right; ++column) {
            const auto edge = static_cast<double>(column);
            columns_[column].shares.at(entry) += std::min(right, edge + 1) - std::max(left, edge);
        }
    }

private:
    std::vector<StripColumn> columns_;
    double columns_per_log_;
};

Strip strip_of(WorkView view, const ChainDraw& draw, std::span<const BlockRun> runs, int width) {
    constexpr std::size_t dropped_entry = 3;
    std::size_t longest = 2;
    for (const Chain& curve : draw.series->curves) longest = std::max(longest, curve.first(draw.count).size());
    Strip strip(width, longest - 1);
    std::vector<std::size_t> evaluated_ends(draw.series->curves.size(), 1);
    for (const BlockRun& run : runs) {
        const auto fate = static_cast<std::size_t>(run.fate);
        const auto evaluation = static_cast<std::size_t>(run.evaluation);
        strip.add(run.first, run.first + run.count, view == WorkView::blocks ? fate : evaluation);
        evaluated_ends[run.curve] = run.first + run.count;
    }
    for (std::size_t curve = 0; curve < evaluated_ends.size(); ++curve)
        strip.add(evaluated_ends[curve], draw.terms_of(curve).terms.size(), dropped_entry);
    return strip;
}

Viewport draw_strip(const Strip& strip, const std::vector<LegendEntry>& legend, const Area& area) {
    constexpr double tick_length = 6;
    const double left = 0.5 - area.size.width / 2.0;
    const double bottom = -area.size.height / 2.0;
    Diagram diagram(area);
    double x = left;
    for (const StripColumn& column : strip.columns()) {
        const double total = std::reduce(column.shares.begin(), column.shares.end());
        double y = bottom + tick_length;
        for (std::size_t entry = 0; entry < legend.size(); ++entry) {
            if (column.starts_run || column.shares.at(entry) == 0) continue;
            const double height = (area.size.height - tick_length) * column.shares.at(entry) / total;
            diagram.add({x, y}, {x, y + height}, legend[entry].colour);
            y += height;
        }
        ++x;
    }
    for (std::size_t term = 1; strip.x_of(term) < area.size.width; term *= 10) {
        const double tick = left + std::floor(strip.x_of(term));
        diagram.add({tick, bottom}, {tick, bottom + tick_length}, diagram_mark_colour);
    }
    return diagram.viewport();
}

Viewport draw_map(std::span<const BlockRun> runs, const ViewTransform& view, const Area& area) {
    constexpr double views_across = 4;
    constexpr double smallest_drawn_circle = 4;
    constexpr std::size_t most_circles = 64;
    const double shrink = area.size.width / (views_across * view.size.width);
    Diagram diagram(area);
    std::size_t circles = 0;
    for (const BlockRun& run : runs) {
        const Colour colour = block_fates.at(static_cast<std::size_t>(run.fate)).colour;
        const Point start = shrink * view.to_pixels(run.start);
        const double radius = shrink * view.scale * run.reach;
        diagram.add(start, shrink * view.to_pixels(run.end), colour);
        // The sides of a much larger circle would be seen to be straight.
        const bool has_circle = radius >= smallest_drawn_circle && radius <= area.size.width &&
                                length(start) <= radius + area.size.width && circles < most_circles;
        if (!has_circle) continue;
        ++circles;
        // Later circles crowd together, so they are fainter.
        diagram.add_circle(start, radius, colour.faded(0.6 / std::sqrt(static_cast<double>(circles))));
    }
    const Point corner = shrink * Point(view.size.width, view.size.height) / 2.0;
    const std::array corners{corner, -std::conj(corner), -corner, std::conj(corner), corner};
    for (std::size_t side = 0; side + 1 < corners.size(); ++side)
        diagram.add(corners.at(side), corners.at(side + 1), diagram_mark_colour);
    return diagram.viewport();
}

} // namespace

void restyle_for_pieces(DisplayList& list) {
    constexpr double thinnest = 2;
    for (Viewport& viewport : list.viewports) {
        std::erase_if(viewport.lines, [](const LineDraw& draw) { return draw.pass == Pass::glow; });
        for (LineDraw& draw : viewport.lines) {
            if (!draw.ink.colour.visible()) continue;
            draw.pass = Pass::ink;
            draw.ink = {.colour = diagram_mark_colour, .width = std::max(draw.ink.width, thinnest)};
            draw.uses_line_colours = true;
            draw.fresh = {};
            if (draw.trail) draw.trail->fade = 0;
        }
    }
}

std::vector<Viewport> work_diagrams(WorkView view, const PlannedChain& chain, const Viewport& viewport, bool culling) {
    constexpr int smallest_side = 100;
    const Area& whole = viewport.area;
    if (std::min(whole.size.width, whole.size.height) < smallest_side) return {};
    const std::vector<BlockRun> runs = block_runs(chain, viewport.view, culling);

    const Size strip_size{whole.size.width - 2 * diagram_margin, whole.size.height / 10};
    const Area strip_area{.left = whole.left + diagram_margin,
                          .top = whole.top + whole.size.height - diagram_margin - strip_size.height,
                          .size = strip_size};
    const std::vector<LegendEntry> legend = work_views().at(static_cast<std::size_t>(view)).legend;
    std::vector diagrams{draw_strip(strip_of(view, chain.draw, runs, strip_size.width), legend, strip_area)};
    if (view != WorkView::blocks) return diagrams;

    const Size map_size{2 * whole.size.width / 5, 2 * whole.size.height / 5};
    const Area map_area{.left = whole.left + whole.size.width - diagram_margin - map_size.width,
                        .top = whole.top + diagram_margin,
                        .size = map_size};
    diagrams.push_back(draw_map(runs, viewport.view, map_area));
    return diagrams;
}

} // namespace epi
