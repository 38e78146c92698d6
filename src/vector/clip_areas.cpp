#include "vector/clip_areas.hpp"
#include "vector/lattice.hpp"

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
        Paths whole;
        Paths run; // of steps that all add, or all erase
        std::vector<ClipId> borrowed;
        for (std::size_t index = 0; index < clip.steps.size(); ++index) {
            cancellation.check();
            const auto& [shape, erases] = clip.steps[index];
            Paths own = covered_by(shape, tolerance);
            add_curves(shape.is_line() ? off_lattice(own) : shape.contours);
            for (ClipId cut = shape.clip; cut != no_clip; cut = clips[cut].parent) {
                own = combined(own, ClipperLib::ctIntersection, solved[cut]);
                if (std::ranges::count(borrowed, cut) > 0) continue;
                borrowed.push_back(cut);
                add_curves(areas[cut].curves);
            }
            run.insert(run.end(), own.begin(), own.end());
            if (index + 1 == clip.steps.size() || clip.steps[index + 1].erases != erases)
                whole =
                    combined(whole, erases ? ClipperLib::ctDifference : ClipperLib::ctUnion, std::exchange(run, {}));
        }
        area.polygons = off_lattice(whole);
        solved.push_back(std::move(whole));
        areas.push_back(std::move(area));
    }
    return areas;
}

} // namespace epi
