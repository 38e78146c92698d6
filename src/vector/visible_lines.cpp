#include "vector/visible_lines.hpp"
#include "curve/cutting.hpp"
#include "system/parallel.hpp"
#include "vector/runs.hpp"

#include <algorithm>
#include <ranges>

namespace epi {
namespace {

std::vector<Stroke> all_lines(const Painting& painting) {
    std::vector<Stroke> lines;
    for (const PaintOperation& coat : painting.operations)
        for (Stroke contour : coat.contours) {
            if (coat.kind != PaintOperation::Kind::traced) contour.colour = coat.paint.colour;
            if (coat.kind != PaintOperation::Kind::background) lines.push_back(std::move(contour));
        }
    return lines;
}

/// The contours in the order in which they were painted, and then those of the clips.
std::vector<std::uint32_t> contours_to_draw(const Figures& figures) {
    std::vector<std::uint32_t> order;
    for (const Figure& figure : figures.all | std::views::reverse)
        for (auto contour = figure.first_contour; contour < figure.end_contour; ++contour)
            if (figure.kind != Figure::Kind::clip_area) order.push_back(contour);
    return order;
}

std::vector<Stroke> lines_within(const Painting& original, const Box& box, const Cancellation& cancellation) {
    const Painting painting = normalised(original, box);
    const Figures figures(painting, cancellation);
    const TileTree tree(figures, cancellation);
    const std::vector<std::uint32_t> order = contours_to_draw(figures);
    std::vector<std::vector<VisibleRun>> runs(order.size());
    std::atomic<std::size_t> effort = 0;
    parallel_each(order.size(), 8, [&](std::size_t index) {
        cancellation.check();
        runs[index] = visible_runs(figures, tree, order[index], effort);
    });
    std::vector<Stroke> lines;
    std::vector<Stroke> pieces;
    for (std::size_t index = 0; index < order.size(); ++index) {
        const FlatContour& contour = figures.contours[order[index]];
        const Figure& figure = figures.all[contour.figure];
        const bool painted = figure.kind == Figure::Kind::coat;
        // A coat's own curve is cut, so that what is whole comes out to the last bit as it went in.
        const Stroke& curve =
            painted ? original.operations[figure.owner]
                          .contours[static_cast<std::size_t>(contour.curve - figures.coat_of(figure).contours.data())]
                    : *contour.curve;
        for (const VisibleRun& run : runs[index]) {
            Stroke line = run.whole ? curve : part_of(curve, run.from, run.to);
            if (!painted) line.transform(Affine::similarity(box.size(), box.centre()));
            line.colour = run.colour;
            if (line.bounds().size() > 0) (run.whole ? lines : pieces).push_back(std::move(line));
        }
    }
    for (Stroke& line : joined(std::move(pieces), 3 * sight::resolution * box.size())) lines.push_back(std::move(line));
    return lines;
}

} // namespace

std::vector<Stroke> visible_lines(Painting& painting, Job& job) {
    job.report("Finding the visible lines", 0.1);
    const Box box = box_of_interest(painting);
    std::vector<Stroke> lines;
    try {
        if (!box.empty() && !can_be_resolved(painting, box)) return all_lines(painting);
        if (!box.empty()) lines = lines_within(painting, box, job.cancellation);
    } catch (const TooIntricate&) {
        job.warnings.add("it is past the limit for finding hidden lines, so they are kept");
        return all_lines(painting);
    }
    if (!lines.empty() || !painting.page) return lines;
    painting.page.reset();
    lines = visible_lines(painting, job);
    if (!lines.empty()) job.warnings.add("no line lies on the page, so those beyond it are drawn");
    return lines;
}

} // namespace epi
