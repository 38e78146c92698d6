#include "input/visible/visible_lines.hpp"
#include "curve/cutting.hpp"
#include "input/visible/runs.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <ranges>

namespace epi {
namespace {

/// Where there are lines to find. It is empty if all are off the page.
Box box_of_interest(const Painting& painting) {
    Box box;
    for (const Coat& coat : painting.coats) {
        Box own = coat.bounds();
        if (coat.kind == Coat::Kind::background || own.empty()) continue;
        if (const auto& page = painting.page) {
            if (!own.overlaps(*page, 0)) continue;
            own = {{std::max(own.low.real(), page->low.real()), std::max(own.low.imag(), page->low.imag())},
                   {std::min(own.high.real(), page->high.real()), std::min(own.high.imag(), page->high.imag())}};
        }
        box.add(own);
    }
    return box;
}

/// The same painting about the origin, 1 across, and with its page as the outermost clip of all but backgrounds.
Painting normalised(Painting painting, const Box& box) {
    if (painting.page) {
        const auto shift = [](ClipId& clip) { clip += clip == no_clip ? 0 : 1; };
        for (Clip& clip : painting.clips) {
            shift(clip.parent);
            for (Clip::Step& step : clip.steps) shift(step.shape.clip);
        }
        painting.clips.insert(painting.clips.begin(), rectangular_clip(*painting.page, {}, no_clip));
        for (Coat& coat : painting.coats) {
            shift(coat.clip);
            if (coat.kind == Coat::Kind::background) continue;
            ClipId* outermost = &coat.clip;
            while (*outermost != no_clip && *outermost != 0) outermost = &painting.clips[*outermost].parent;
            *outermost = 0;
        }
    }
    const Affine inward = Affine::similarity(1 / box.size()) * Affine::translation(-box.centre());
    const auto move = [&](Coat& coat) {
        for (Stroke& contour : coat.contours) contour.transform(inward);
        coat.width /= box.size();
        if (coat.kind == Coat::Kind::background) coat.contours = {rectangle({{-1, -1}, {1, 1}})};
        if (!coat.paint.gradient) return;
        Gradient gradient = *coat.paint.gradient;
        gradient.to_unit = gradient.to_unit * Affine::similarity(box.size(), box.centre());
        coat.paint.gradient = std::make_shared<const Gradient>(std::move(gradient));
    };
    std::ranges::for_each(painting.coats, move);
    for (Clip& clip : painting.clips) std::ranges::for_each(clip.steps, move, &Clip::Step::shape);
    return painting;
}

std::vector<Stroke> all_lines(const Painting& painting) {
    std::vector<Stroke> lines;
    for (const Coat& coat : painting.coats)
        for (Stroke contour : coat.contours) {
            if (coat.kind != Coat::Kind::traced) contour.colour = coat.paint.colour;
            if (coat.kind != Coat::Kind::background) lines.push_back(std::move(contour));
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

std::vector<Stroke> lines_within(const Painting& original, const Box& box, const Progress& progress) {
    const Painting painting = normalised(original, box);
    const Figures figures(painting, progress);
    const TileTree tree(figures, progress);
    const std::vector<std::uint32_t> order = contours_to_draw(figures);
    std::vector<std::vector<VisibleRun>> runs(order.size());
    std::atomic<std::size_t> effort = 0;
    parallel_each(order.size(), 8, [&](std::size_t index) {
        progress.check();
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
            painted ? original.coats[figure.owner]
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

bool is_finite_coat(const Coat& coat, const Box& box) {
    const auto near = [&](Point z) { return length(z - box.centre()) < 1e15 * box.size(); };
    return std::isfinite(coat.width) && std::ranges::all_of(coat.contours, [&](const Stroke& contour) {
               return std::ranges::all_of(contour.points, near) &&
                      std::ranges::all_of(contour.bends, [&](const Bend& bend) {
                          return bend.weight == 0 ||
                                 (near(bend.first) && near(bend.second) && std::isfinite(bend.weight));
                      });
           });
}

/// Beyond the digits of a double nothing can be told apart, and the caller refuses what is not finite.
bool can_be_resolved(const Painting& painting, const Box& box) {
    const auto fits = [&](const Coat& coat) { return is_finite_coat(coat, box); };
    return std::isnormal(1 / box.size()) && std::ranges::all_of(painting.coats, fits) &&
           (!painting.page || fits(Coat{{rectangle(*painting.page)}})) &&
           std::ranges::all_of(painting.clips, [&](const Clip& clip) {
               return std::ranges::all_of(clip.steps, fits, &Clip::Step::shape);
           });
}

} // namespace

std::vector<Stroke> visible_lines(Painting painting, Progress& progress) {
    progress.report("Finding the visible lines", 0.1);
    const Box box = box_of_interest(painting);
    std::vector<Stroke> lines;
    try {
        if (!box.empty() && !can_be_resolved(painting, box)) return all_lines(painting);
        if (!box.empty()) lines = lines_within(painting, box, progress);
    } catch (const TooIntricate&) {
        progress.warn("it is past the limit for finding hidden lines, so they are kept");
        return all_lines(painting);
    }
    if (!lines.empty() || !painting.page) return lines;
    painting.page.reset();
    lines = visible_lines(std::move(painting), progress);
    if (!lines.empty()) progress.warn("no line lies on the page, so those beyond it are drawn");
    return lines;
}

} // namespace epi
