// Clips are solved in order. A step's shape can only be cut by earlier clips, so their areas are ready when it needs
// them. Consecutive steps that all add, or all erase, are applied in a single boolean operation.
#include "vector/clip_areas.hpp"
#include "vector/polygon_boolean.hpp"

#include <algorithm>
#include <utility>

namespace epi {

std::vector<ClipArea> clip_areas(const std::vector<Clip>& clips, double tolerance, const Cancellation& cancellation) {
    std::vector<Paths> solved;
    std::vector<ClipArea> areas;
    for (const Clip& clip : clips) {
        ClipArea area;
        const auto add_curves = [&](const std::vector<Stroke>& curves) {
            area.curves.insert(area.curves.end(), curves.begin(), curves.end());
        };
        Paths result;
        Paths batch;
        std::vector<ClipId> clips_with_curves_added;
        for (std::size_t index = 0; index < clip.steps.size(); ++index) {
            cancellation.check();
            const auto& [shape, erases] = clip.steps[index];
            Paths shape_area = painted_area(shape, tolerance);
            // The edges of a pen's area exist only as polygons.
            add_curves(shape.is_line() ? from_clipper_paths(shape_area) : shape.contours);
            for (ClipId inner = shape.clip; inner != no_clip; inner = clips[inner].parent) {
                shape_area = combine_areas(shape_area, ClipperLib::ctIntersection, solved[inner]);
                if (std::ranges::count(clips_with_curves_added, inner) > 0) continue;
                clips_with_curves_added.push_back(inner);
                add_curves(areas[inner].curves);
            }
            batch.insert(batch.end(), shape_area.begin(), shape_area.end());
            const bool batch_ends = index + 1 == clip.steps.size() || clip.steps[index + 1].erases != erases;
            if (batch_ends) {
                result = combine_areas(result, erases ? ClipperLib::ctDifference : ClipperLib::ctUnion, batch);
                batch.clear();
            }
        }
        area.polygons = from_clipper_paths(result);
        solved.push_back(std::move(result));
        areas.push_back(std::move(area));
    }
    return areas;
}

} // namespace epi
