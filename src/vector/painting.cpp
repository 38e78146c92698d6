#include "vector/painting.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// A double has about 16 digits, so points that are more box sizes away than this lose all detail inside the box.
constexpr double max_resolvable_distance = 1e15;

bool is_resolvable(const PaintOperation& operation, const Box& box) {
    const auto point_fits = [&](Point z) { return length(z - box.centre()) < max_resolvable_distance * box.size(); };
    const auto bend_fits = [&](const Bend& bend) {
        const bool straight = bend.weight == 0;
        return straight || (point_fits(bend.first) && point_fits(bend.second) && std::isfinite(bend.weight));
    };
    const auto contour_fits = [&](const Stroke& contour) {
        return std::ranges::all_of(contour.points, point_fits) && std::ranges::all_of(contour.bends, bend_fits);
    };
    return std::isfinite(operation.width) && std::ranges::all_of(operation.contours, contour_fits);
}

Box box_intersection(const Box& a, const Box& b) {
    return {.low = {std::max(a.low.real(), b.low.real()), std::max(a.low.imag(), b.low.imag())},
            .high = {std::min(a.high.real(), b.high.real()), std::min(a.high.imag(), b.high.imag())}};
}

/// Makes the page the outermost clip of every operation except backgrounds.
void clip_to_page(Painting& painting) {
    // A parent must come before its children, so the page's clip goes first and all other ids grow by one.
    constexpr ClipId page_clip = 0;
    const auto renumber = [](ClipId& clip) {
        if (clip != no_clip) ++clip;
    };
    for (Clip& clip : painting.clips) {
        renumber(clip.parent);
        for (Clip::Step& step : clip.steps) renumber(step.shape.clip);
    }
    painting.clips.insert(painting.clips.begin(), rectangular_clip(*painting.page, {}, no_clip));

    for (PaintOperation& operation : painting.operations) {
        renumber(operation.clip);
        if (operation.kind == PaintOperation::Kind::background) continue;
        ClipId* outermost = &operation.clip;
        while (*outermost != no_clip && *outermost != page_clip) outermost = &painting.clips[*outermost].parent;
        *outermost = page_clip;
    }
}

} // namespace

Box content_bounds(const Painting& painting) {
    Box all;
    for (const PaintOperation& operation : painting.operations) {
        Box box = operation.bounds();
        if (operation.kind == PaintOperation::Kind::background || box.empty()) continue;
        if (painting.page) {
            if (!box.overlaps(*painting.page, 0)) continue;
            box = box_intersection(box, *painting.page);
        }
        all.add(box);
    }
    return all;
}

Painting normalised(Painting painting, const Box& box) {
    if (painting.page) clip_to_page(painting);
    const Affine to_unit = Affine::similarity(1 / box.size()) * Affine::translation(-box.centre());
    const auto normalise = [&](PaintOperation& operation) {
        for (Stroke& contour : operation.contours) contour.transform(to_unit);
        operation.width /= box.size();
        // This puts a background's edges well outside the content, where they cannot be seen.
        if (operation.kind == PaintOperation::Kind::background)
            operation.contours = {rectangle({.low = {-1, -1}, .high = {1, 1}})};
        operation.paint.transform(to_unit);
    };
    for (PaintOperation& operation : painting.operations) normalise(operation);
    for (Clip& clip : painting.clips)
        for (Clip::Step& step : clip.steps) normalise(step.shape);
    return painting;
}

bool can_be_resolved(const Painting& painting, const Box& box) {
    const auto fits = [&](const PaintOperation& operation) { return is_resolvable(operation, box); };
    const auto clip_fits = [&](const Clip& clip) { return std::ranges::all_of(clip.steps, fits, &Clip::Step::shape); };
    if (!std::isnormal(1 / box.size())) return false;
    if (painting.page && !fits({.contours = {rectangle(*painting.page)}})) return false;
    return std::ranges::all_of(painting.operations, fits) && std::ranges::all_of(painting.clips, clip_fits);
}

} // namespace epi
