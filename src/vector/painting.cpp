#include "vector/painting.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

bool is_finite_coat(const PaintOperation& coat, const Box& box) {
    const auto near = [&](Point z) { return length(z - box.centre()) < 1e15 * box.size(); };
    return std::isfinite(coat.width) && std::ranges::all_of(coat.contours, [&](const Stroke& contour) {
               return std::ranges::all_of(contour.points, near) &&
                      std::ranges::all_of(contour.bends, [&](const Bend& bend) {
                          return bend.weight == 0 ||
                                 (near(bend.first) && near(bend.second) && std::isfinite(bend.weight));
                      });
           });
}

} // namespace

Box box_of_interest(const Painting& painting) {
    Box box;
    for (const PaintOperation& coat : painting.operations) {
        Box own = coat.bounds();
        if (coat.kind == PaintOperation::Kind::background || own.empty()) continue;
        if (const auto& page = painting.page) {
            if (!own.overlaps(*page, 0)) continue;
            own = {{std::max(own.low.real(), page->low.real()), std::max(own.low.imag(), page->low.imag())},
                   {std::min(own.high.real(), page->high.real()), std::min(own.high.imag(), page->high.imag())}};
        }
        box.add(own);
    }
    return box;
}

Painting normalised(Painting painting, const Box& box) {
    if (painting.page) {
        const auto shift = [](ClipId& clip) { clip += clip == no_clip ? 0 : 1; };
        for (Clip& clip : painting.clips) {
            shift(clip.parent);
            for (Clip::Step& step : clip.steps) shift(step.shape.clip);
        }
        painting.clips.insert(painting.clips.begin(), rectangular_clip(*painting.page, {}, no_clip));
        for (PaintOperation& coat : painting.operations) {
            shift(coat.clip);
            if (coat.kind == PaintOperation::Kind::background) continue;
            ClipId* outermost = &coat.clip;
            while (*outermost != no_clip && *outermost != 0) outermost = &painting.clips[*outermost].parent;
            *outermost = 0;
        }
    }
    const Affine inward = Affine::similarity(1 / box.size()) * Affine::translation(-box.centre());
    const auto move = [&](PaintOperation& coat) {
        for (Stroke& contour : coat.contours) contour.transform(inward);
        coat.width /= box.size();
        if (coat.kind == PaintOperation::Kind::background) coat.contours = {rectangle({{-1, -1}, {1, 1}})};
        coat.paint.move(inward);
    };
    std::ranges::for_each(painting.operations, move);
    for (Clip& clip : painting.clips) std::ranges::for_each(clip.steps, move, &Clip::Step::shape);
    return painting;
}

bool can_be_resolved(const Painting& painting, const Box& box) {
    const auto fits = [&](const PaintOperation& coat) { return is_finite_coat(coat, box); };
    return std::isnormal(1 / box.size()) && std::ranges::all_of(painting.operations, fits) &&
           (!painting.page || fits(PaintOperation{{rectangle(*painting.page)}})) &&
           std::ranges::all_of(painting.clips, [&](const Clip& clip) {
               return std::ranges::all_of(clip.steps, fits, &Clip::Step::shape);
           });
}

} // namespace epi
