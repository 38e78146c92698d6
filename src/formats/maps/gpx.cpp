#include "formats/maps/gpx.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/maps/projection.hpp"
#include "formats/xml.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Some programs write numbers in their user's locale, with a decimal comma.
std::string with_decimal_point(std::string_view number) {
    std::string text(trim(number));
    std::ranges::replace(text, ',', '.');
    return text;
}

Point gpx_position(const Element& point) {
    const auto degrees = [&](const char* name) {
        const auto value = parse_number(with_decimal_point(point.attribute(name).value_or("")));
        if (!value) throw error_at(point.line(), "<{}> has no number for '{}'", point.local_name(), name);
        return *value;
    };
    const Point position(degrees("lon"), degrees("lat"));
    if (!is_on_globe(position))
        throw error_at(point.line(), "latitude {}, longitude {} is not on the globe", position.imag(), position.real());
    return position;
}

/// Adds the height of `point`, which is the stroke's last. A point with no elevation repeats the height before it, and
/// the points before the first elevation all get that one.
void add_gpx_height(const Element& point, Stroke& stroke) {
    std::vector<double>& heights = stroke.heights;
    for (const Element& child : point.children()) {
        if (lower(child.local_name()) != "ele") continue;
        const std::string text = with_decimal_point(child.text());
        if (text.empty()) continue;
        const auto metres = parse_number(text);
        if (!metres) throw error_at(child.line(), "'{}' is not a height", excerpt(text));
        heights.resize(stroke.points.size(), *metres);
    }
    if (!heights.empty()) heights.resize(stroke.points.size(), heights.back());
}

void collect_gpx_tracks(const Element& element, bool with_heights, std::vector<Stroke>& strokes) {
    Stroke stroke;
    for (const Element& child : element.children()) {
        const std::string name = lower(child.local_name());
        if (name == "trkpt" || name == "rtept") {
            stroke.extend(gpx_position(child));
            if (with_heights) add_gpx_height(child, stroke);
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
