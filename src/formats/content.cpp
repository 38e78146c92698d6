#include "formats/content.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/maps/projection.hpp"
#include "formats/readers.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

bool usable(Point z) {
    return std::abs(z.real()) <= limits::coordinate && std::abs(z.imag()) <= limits::coordinate;
}

void check_series(const Series& series) {
    if (series.total_terms() > limits::terms) throw Error("more than the limit of {} terms", grouped(limits::terms));
    if (series.curves.size() > limits::curves) throw Error("more than the limit of {} curves", grouped(limits::curves));
    for (const Chain& chain : series.curves)
        if (!std::ranges::all_of(chain.terms, usable, &Term::coefficient))
            throw Error("a radius is beyond the limit of {}", limits::coordinate);
}

} // namespace

void check_content(const Content& content) {
    if (content.formula) return;
    if (!content.series.curves.empty()) {
        check_series(content.series);
        return;
    }
    std::size_t points = 0;
    for (const Stroke& stroke : content.drawing.strokes) {
        points += stroke.points.size();
        const auto usable_bend = [](const Bend& bend) {
            return usable(bend.first) && usable(bend.second) && std::isfinite(bend.weight);
        };
        if (!std::ranges::all_of(stroke.points, usable) || !std::ranges::all_of(stroke.bends, usable_bend) ||
            !std::ranges::all_of(stroke.heights, usable))
            throw Error("a coordinate is not finite, or beyond the limit of {}", limits::coordinate);
    }
    if (points > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
    if (points == 0) throw Error("there is nothing to draw in it");
    const Box box = content.drawing.bounds();
    Box heights;
    for (const Stroke& stroke : content.drawing.strokes)
        for (const double z : stroke.heights) heights.add(z);
    const double size = std::max(box.size(), heights.size());
    if (size == 0) throw Error("it has only one distinct point; a curve needs at least two");
    if (size < 1 / limits::coordinate)
        throw Error("the drawing is smaller than the limit of {}", 1 / limits::coordinate);
}

Content read_content(std::string_view bytes, const ReadOptions& options, Job& job, std::string_view name) {
    job.report("Reading", 0.05);
    const InputFile file(bytes, name);
    const Reader& reader = reader_for(file, options.read_as);
    if (options.page > 1 && (reader.traits & Reader::paged) == 0)
        job.warnings.add("it has no pages, so --page is ignored");
    Content content = reader.read(file, options, job);
    for (Stroke& stroke : content.drawing.strokes)
        if (!options.space) stroke.heights = {};
    check_content(content);
    const bool forced = options.projection == Projection::conformal;
    if (forced || (options.projection == Projection::automatic && content.drawing.geographic)) {
        if (!project(content.drawing) && forced)
            throw Error("--projection: its points are not longitudes and latitudes in degrees");
        content.drawing.geographic = false;
    }
    return content;
}

} // namespace epi
