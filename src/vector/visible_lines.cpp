// Hidden-line removal never rasterises the picture. It has these steps:
//
// 1. The painting is normalised, so that all tolerances are fractions of its size (painting.hpp).
// 2. Its operations and clips are flattened into straight edges (figures.hpp).
// 3. A quadtree is built, to find what is painted near any point (tile_tree.hpp).
// 4. The visible runs of each contour are found, in parallel (runs.hpp and edge_visibility.hpp).
// 5. The runs are cut from the exact curves, and pieces whose ends meet are joined.
#include "vector/visible_lines.hpp"
#include "curve/cutting.hpp"
#include "system/parallel.hpp"
#include "vector/runs.hpp"

#include <algorithm>
#include <ranges>

namespace epi {
namespace {

/// Returns the contours of all operations that have lines, whether they are visible or not.
std::vector<Stroke> all_lines(const Painting& painting) {
    std::vector<Stroke> lines;
    for (const PaintOperation& operation : painting.operations) {
        if (!operation.has_lines()) continue;
        for (Stroke contour : operation.contours) {
            if (operation.kind != PaintOperation::Kind::traced) contour.colour = operation.paint.colour;
            lines.push_back(std::move(contour));
        }
    }
    return lines;
}

/// Returns the contours of the operations in painting order, and then the curves of the clips.
std::vector<std::uint32_t> contours_to_draw(const Figures& figures) {
    std::vector<std::uint32_t> order;
    for (const Figure& figure : figures.all | std::views::reverse) {
        if (figure.kind == Figure::Kind::clip_area) continue;
        if (figure.kind == Figure::Kind::operation && !figures.operation_of(figure).has_lines()) continue;
        for (auto contour = figure.first_contour; contour < figure.end_contour; ++contour) order.push_back(contour);
    }
    return order;
}

/// Returns the curve of an operation's contour as it was before the painting was normalised.
const Stroke& original_curve(const Painting& original, const Figures& figures, const FlatContour& contour) {
    const Figure& figure = figures.all[contour.figure];
    const auto index = static_cast<std::size_t>(contour.curve - figures.operation_of(figure).contours.data());
    return original.operations[figure.owner].contours[index];
}

std::vector<Stroke> visible_lines_within(const Painting& original, const Box& box, const Cancellation& cancellation) {
    constexpr std::size_t contours_per_task = 8;
    const Painting painting = normalised(original, box);
    const Figures figures(painting, cancellation);
    const TileTree tree(figures, cancellation);
    const std::vector<std::uint32_t> order = contours_to_draw(figures);
    std::vector<std::vector<VisibleRun>> runs(order.size());
    std::atomic<std::size_t> total_work = 0;
    parallel_each(order.size(), contours_per_task, [&](std::size_t index) {
        cancellation.check();
        runs[index] = visible_runs(figures, tree, order[index], total_work);
    });

    std::vector<Stroke> lines;
    std::vector<Stroke> pieces;
    for (std::size_t index = 0; index < order.size(); ++index) {
        const FlatContour& contour = figures.contours[order[index]];
        const bool is_clip = figures.all[contour.figure].kind != Figure::Kind::operation;
        // Cutting the original curve means that a fully visible contour is returned unchanged, bit for bit.
        const Stroke& curve = is_clip ? *contour.curve : original_curve(original, figures, contour);
        for (const VisibleRun& run : runs[index]) {
            Stroke line = run.whole ? curve : part_of(curve, run.from, run.to);
            if (is_clip) line.transform(Affine::similarity(box.size(), box.centre()));
            line.colour = run.colour;
            std::vector<Stroke>& destination = run.whole ? lines : pieces;
            if (line.bounds().size() > 0) destination.push_back(std::move(line));
        }
    }
    const double max_gap = 3 * edge_tolerance::resolution * box.size();
    for (Stroke& line : joined(std::move(pieces), max_gap)) lines.push_back(std::move(line));
    return lines;
}

} // namespace

std::vector<Stroke> visible_lines(Painting& painting, Job& job) {
    job.report("Finding the visible lines", 0.1);
    const Box box = content_bounds(painting);
    std::vector<Stroke> lines;
    if (!box.empty()) {
        if (!can_be_resolved(painting, box)) return all_lines(painting);
        try {
            lines = visible_lines_within(painting, box, job.cancellation);
        } catch (const PaintingTooComplex&) {
            job.warnings.add("it is past the limit for finding hidden lines, so they are kept");
            return all_lines(painting);
        }
    }
    if (!lines.empty() || !painting.page) return lines;

    painting.page.reset();
    lines = visible_lines(painting, job);
    if (!lines.empty()) job.warnings.add("no line lies on the page, so those beyond it are drawn");
    return lines;
}

} // namespace epi
