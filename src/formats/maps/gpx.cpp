#include "formats/maps/gpx.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/maps/track_points.hpp"

namespace epi {
namespace {

Point gpx_position(const Element& point) {
    const auto degrees = [&](const char* name) {
        const auto value = parse_track_number(point.attribute(name).value_or(""));
        if (!value) throw error_at(point.line(), "<{}> has no number for '{}'", point.local_name(), name);
        return *value;
    };
    return checked_position({degrees("lon"), degrees("lat")}, point);
}

std::optional<Element> gpx_elevation(const Element& point) {
    for (const Element& child : point.children())
        if (lower(child.local_name()) == "ele") return child;
    return std::nullopt;
}

void collect_gpx_tracks(const Element& element, bool with_heights, std::vector<Stroke>& strokes) {
    Stroke stroke;
    for (const Element& child : element.children()) {
        const std::string name = lower(child.local_name());
        if (name == "trkpt" || name == "rtept") {
            stroke.extend(gpx_position(child));
            if (with_heights) add_track_height(gpx_elevation(child), stroke);
        } else if (name == "trk" || name == "trkseg" || name == "rte") {
            collect_gpx_tracks(child, with_heights, strokes);
        }
    }
    if (stroke.points.size() > 1) strokes.push_back(std::move(stroke));
}

} // namespace

Drawing read_gpx(const InputFile& file, const ReadOptions& options, Job& /*job*/) {
    const XmlDocument document(file.text(), limits::track_elements);
    Drawing drawing{.listed = true, .geographic = true};
    collect_gpx_tracks(document.root(), options.space, drawing.strokes);
    if (drawing.strokes.empty()) throw Error("the GPX has no track or route; lone waypoints draw nothing");
    return drawing;
}

} // namespace epi
