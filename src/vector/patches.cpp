#include "vector/patches.hpp"
#include "system/parallel.hpp"
#include "vector/clip_areas.hpp"
#include "vector/lattice.hpp"

#include <algorithm>
#include <iterator>

namespace epi {
namespace {

/// Each outer polygon with its holes.
std::vector<Paths> islands_of(const Paths& area) {
    ClipperLib::Clipper clipper;
    clipper.AddPaths(area, ClipperLib::ptSubject, true);
    ClipperLib::PolyTree tree;
    clipper.Execute(ClipperLib::ctUnion, tree, ClipperLib::pftNonZero);
    std::vector<Paths> islands;
    for (const auto* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
        if (node->IsHole()) continue;
        Paths& island = islands.emplace_back(Paths{node->Contour});
        for (const auto* hole : node->Childs) island.push_back(hole->Contour);
    }
    return islands;
}

/// A bitmap covers its frame. An opaque pen's lines become operations of their own, since they are drawn at different
/// times.
std::vector<PaintOperation> parts_of(const PaintOperation& coat) {
    if (coat.kind == PaintOperation::Kind::traced) {
        const Bitmap& bitmap = coat.paint.bitmap;
        if (!bitmap.image) return {};
        return {{{rectangle({{}, Point(bitmap.image->size.width, bitmap.image->size.height)}, bitmap.from_pixels)}}};
    }
    if (coat.kind != PaintOperation::Kind::pen || !coat.paint.opaque()) return {coat};
    std::vector<PaintOperation> parts;
    parts.reserve(coat.contours.size());
    for (const Stroke& line : coat.contours)
        parts.push_back(
            {.contours = {line}, .kind = coat.kind, .width = coat.width, .ends = coat.ends, .corners = coat.corners});
    return parts;
}

/// Backgrounds cover the page, or without one the drawing's surroundings.
Painting with_plain_backgrounds(Painting painting, const Box& box) {
    const Point margin = Point(0.05, 0.05) * box.size();
    const Stroke sheet = rectangle(painting.page.value_or(Box{box.low - margin, box.high + margin}));
    for (PaintOperation& coat : painting.operations)
        if (coat.kind == PaintOperation::Kind::background)
            std::tie(coat.kind, coat.contours) = std::tuple(PaintOperation::Kind::fill, std::vector{sheet});
    if (painting.ground.visible())
        painting.operations.insert(painting.operations.begin(), {{sheet}, {painting.ground}});
    return painting;
}

} // namespace

std::vector<Patch> patches_of(const Artwork& artwork, double tolerance, const Cancellation& cancellation) {
    const Box box = box_of_interest(*artwork.painting);
    if (box.empty() || !can_be_resolved(*artwork.painting, box)) return {};
    const Painting painting = normalised(with_plain_backgrounds(*artwork.painting, box), box);
    const Affine to_plane = artwork.to_plane * Affine::similarity(box.size(), box.centre());
    std::vector<Paths> clips;
    for (const ClipArea& area : clip_areas(painting.clips, tolerance, cancellation))
        clips.push_back(on_lattice(area.polygons, tolerance));

    const auto patches_of_coat = [&](std::size_t index, std::size_t /*end*/) {
        cancellation.check();
        const PaintOperation& coat = painting.operations[index];
        Patch blank{.paint = coat.paint, .group_opacity = coat.group_opacity, .group_start = coat.group_start};
        blank.paint.move(to_plane);
        std::vector<Patch> patches;
        for (const PaintOperation& part : parts_of(coat)) {
            Paths area = covered_by(part, tolerance);
            for (ClipId clip = coat.clip; clip != no_clip; clip = painting.clips[clip].parent)
                area = combined(area, ClipperLib::ctIntersection, clips[clip]);
            const auto islands = coat.is_line() ? std::vector<Paths>(1, area) : islands_of(area);
            for (const Paths& island : islands) {
                Patch& patch = patches.emplace_back(blank);
                patch.polygons = off_lattice(island);
                if (coat.is_line()) patch.lines = part.is_line() ? part.contours : coat.contours;
                for (auto* strokes : {&patch.polygons, &patch.lines})
                    for (Stroke& stroke : *strokes) stroke.transform(to_plane);
                for (const Stroke& polygon : patch.polygons) patch.box.add(polygon.bounds());
                if (patch.box.empty()) patches.pop_back();
            }
        }
        return patches;
    };
    std::vector<Patch> all;
    for (auto& patches : parallel_runs(painting.operations.size(), 1, patches_of_coat))
        std::ranges::move(patches, std::back_inserter(all));
    return all;
}

} // namespace epi
