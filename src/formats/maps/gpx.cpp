#include "formats/maps/gpx.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/maps/projection.hpp"
#include "formats/xml.hpp"

#include <algorithm>

namespace epi {
namespace {

Point position_of(const Element& point) {
    const auto degrees = [&](const char* name) {
        std::string text(trim(point.attribute(name).value_or("")));
        std::ranges::replace(text, ',', '.'); // some programs write in their user's locale
        const auto value = parse_number(text);
        if (!value) throw error_at(point.line(), "<{}> has no number for '{}'", point.local_name(), name);
        return *value;
    };
    const Point position(degrees("lon"), degrees("lat"));
    if (!is_on_globe(position))
        throw error_at(point.line(), "latitude {}, longitude {} is not on the globe", position.imag(), position.real());
    return position;
}

/// A point without one keeps that of the point before it.
void add_height(const Element& point, std::vector<double>& heights, std::size_t count) {
    for (const Element& child : point.children()) {
        if (lower(child.local_name()) != "ele" || trim(child.text()).empty()) continue;
        std::string text(trim(child.text()));
        std::ranges::replace(text, ',', '.');
        const auto metres = parse_number(text);
        if (!metres) throw error_at(child.line(), "'{}' is not a height", excerpt(text));
        heights.resize(count, *metres);
    }
    if (!heights.empty()) heights.resize(count, heights.back());
}

void collect_tracks(const Element& element, bool in_space, std::vector<Stroke>& strokes) {
    Stroke stroke;
    for (const Element& child : element.children())
        if (const std::string name = lower(child.local_name()); name == "trkpt" || name == "rtept") {
            stroke.extend(position_of(child));
            if (in_space) add_height(child, stroke.heights, stroke.points.size());
        } else if (name == "trk" || name == "trkseg" || name == "rte") {
            collect_tracks(child, in_space, strokes);
        }
    if (stroke.points.size() > 1) strokes.push_back(std::move(stroke));
}

} // namespace

Drawing read_gpx(const InputFile& file, const ReadOptions& options, Job& /*job*/) {
    const XmlDocument document(file.text(), limits::track_elements);
    Drawing drawing{.listed = true, .geographic = true};
    collect_tracks(document.root(), options.space, drawing.strokes);
    if (drawing.strokes.empty()) throw Error("the GPX has no track or route; lone waypoints draw nothing");
    return drawing;
}

} // namespace epi
