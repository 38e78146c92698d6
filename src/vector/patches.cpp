// The painting is normalised, and each operation is then handled by itself, in parallel. Its area becomes polygons,
// which are intersected with its clips and split into connected parts. Patches may overlap: nothing is removed for
// being covered.
#include "vector/patches.hpp"
#include "system/parallel.hpp"
#include "vector/clip_areas.hpp"
#include "vector/polygon_boolean.hpp"

#include <algorithm>
#include <iterator>

namespace epi {
namespace {

/// Patches are painted with no blend mode, so a blended one is made translucent instead.
constexpr float blended_patch_opacity = 0.5F;

/// Splits an area into its outer polygons, each with its holes.
std::vector<Paths> connected_areas(const Paths& area) {
    ClipperLib::Clipper clipper;
    clipper.AddPaths(area, ClipperLib::ptSubject, true);
    ClipperLib::PolyTree tree;
    clipper.Execute(ClipperLib::ctUnion, tree, ClipperLib::pftNonZero);
    std::vector<Paths> components;
    for (const auto* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
        if (node->IsHole()) continue;
        Paths& component = components.emplace_back(Paths{node->Contour});
        for (const auto* hole : node->Childs) component.push_back(hole->Contour);
    }
    return components;
}

/// Returns the shapes whose areas make up the operation's patches. For traced lines, that is their bitmap's rectangle.
std::vector<PaintOperation> patch_shapes(const PaintOperation& operation) {
    if (operation.kind == PaintOperation::Kind::cover) return {};
    if (operation.kind == PaintOperation::Kind::traced) {
        const Bitmap& bitmap = operation.paint.bitmap;
        if (!bitmap.image) return {};
        const Box pixels{.low = {0, 0}, .high = Point(bitmap.image->size.width, bitmap.image->size.height)};
        return {PaintOperation{.contours = {rectangle(pixels, bitmap.from_pixels)}}};
    }
    // A pen's lines are drawn at different times, so each gets a patch. A translucent pen must stay whole, because
    // its lines would be blended twice where they overlap.
    if (operation.kind != PaintOperation::Kind::pen || !operation.paint.opaque()) return {operation};
    std::vector<PaintOperation> shapes;
    shapes.reserve(operation.contours.size());
    for (const Stroke& line : operation.contours)
        shapes.push_back({.contours = {line},
                          .kind = operation.kind,
                          .width = operation.width,
                          .cap = operation.cap,
                          .join = operation.join});
    return shapes;
}

/// Turns the backgrounds and the background colour into ordinary fills. They cover the page, or `box` with a margin
/// if there is no page.
Painting with_backgrounds_as_fills(Painting painting, const Box& box) {
    constexpr double relative_margin = 0.05;
    const Point margin = Point(relative_margin, relative_margin) * box.size();
    const Stroke page = rectangle(painting.page.value_or(Box{.low = box.low - margin, .high = box.high + margin}));
    for (PaintOperation& operation : painting.operations) {
        if (operation.kind != PaintOperation::Kind::background) continue;
        operation.kind = PaintOperation::Kind::fill;
        operation.contours = {page};
    }
    if (painting.background.visible())
        painting.operations.insert(painting.operations.begin(),
                                   PaintOperation{.contours = {page}, .paint = {.colour = painting.background}});
    return painting;
}

} // namespace

std::vector<Patch> patches_of(const Artwork& artwork, double tolerance, const Cancellation& cancellation) {
    const Box box = content_bounds(*artwork.painting);
    if (box.empty() || !can_be_resolved(*artwork.painting, box)) return {};
    const Painting painting = normalised(with_backgrounds_as_fills(*artwork.painting, box), box);
    const Affine to_plane = artwork.to_plane * Affine::similarity(box.size(), box.centre());
    std::vector<Paths> clips;
    for (const ClipArea& area : clip_areas(painting.clips, tolerance, cancellation))
        clips.push_back(to_clipper_paths(area.polygons, tolerance));

    const auto patches_of_operation = [&](std::size_t index, std::size_t /*end*/) {
        cancellation.check();
        const PaintOperation& operation = painting.operations[index];
        Patch prototype{
            .paint = operation.paint, .group_opacity = operation.group_opacity, .group_start = operation.group_start};
        if (operation.blend != BlendMode::normal) prototype.group_opacity *= blended_patch_opacity;
        prototype.paint.transform(to_plane);
        std::vector<Patch> patches;
        for (const PaintOperation& shape : patch_shapes(operation)) {
            Paths area = painted_area(shape, tolerance);
            for (ClipId clip = operation.clip; clip != no_clip; clip = painting.clips[clip].parent)
                area = combine_areas(area, ClipperLib::ctIntersection, clips[clip]);
            const auto components = operation.is_line() ? std::vector<Paths>(1, area) : connected_areas(area);
            for (const Paths& component : components) {
                Patch patch = prototype;
                patch.polygons = from_clipper_paths(component);
                if (operation.is_line()) patch.lines = shape.is_line() ? shape.contours : operation.contours;
                for (Stroke& line : patch.lines) line.transform(to_plane);
                for (Stroke& polygon : patch.polygons) {
                    polygon.transform(to_plane);
                    patch.box.add(polygon.bounds());
                }
                if (!patch.box.empty()) patches.push_back(std::move(patch));
            }
        }
        return patches;
    };
    std::vector<Patch> all;
    for (auto& patches : parallel_runs(painting.operations.size(), 1, patches_of_operation))
        std::ranges::move(patches, std::back_inserter(all));
    return all;
}

} // namespace epi
