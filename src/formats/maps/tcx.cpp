#include "formats/maps/tcx.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/maps/track_points.hpp"

namespace epi {
namespace {

std::optional<Element> tcx_child(const Element& parent, std::string_view name) {
    for (const Element& child : parent.children())
        if (child.local_name() == name) return child;
    return std::nullopt;
}

/// A point that was recorded without a satellite fix has no position, and is skipped.
void add_tcx_point(const Element& point, bool with_heights, Stroke& stroke) {
    const auto position = tcx_child(point, "Position");
    if (!position || position->children().empty()) return;
    const auto degrees = [&](std::string_view name) {
        const auto element = tcx_child(*position, name);
        const auto value = element ? parse_track_number(element->text()) : std::nullopt;
        if (!value) throw error_at(element.value_or(*position).line(), "<Position> has no number for <{}>", name);
        return *value;
    };
    const double latitude = degrees("LatitudeDegrees");
    stroke.extend(checked_position({degrees("LongitudeDegrees"), latitude}, *position));
    if (with_heights) add_track_height(tcx_child(point, "AltitudeMeters"), stroke);
}

void collect_tcx_tracks(const Element& element, bool with_heights, std::vector<Stroke>& strokes) {
    bool after_track = false;
    for (const Element& child : element.children()) {
        const std::string_view name = child.local_name();
        const bool resumes = name == "Track" && std::exchange(after_track, true);
        if (name == "Activity" || name == "Course" || name == "Run" || resumes) strokes.emplace_back();
        if (name == "Trackpoint")
            add_tcx_point(child, with_heights, strokes.back());
        else
            collect_tcx_tracks(child, with_heights, strokes);
    }
}

} // namespace

bool is_tcx(const InputFile& file) {
    return xml_root_name(file.text()) == "trainingcenterdatabase";
}

Drawing read_tcx(const InputFile& file, const ReadOptions& options, Job& /*job*/) {
    const XmlDocument document(file.text(), limits::track_elements);
    Drawing drawing{.strokes = {Stroke()}, .listed = true, .geographic = true};
    collect_tcx_tracks(document.root(), options.space, drawing.strokes);
    std::erase_if(drawing.strokes, [](const Stroke& stroke) { return stroke.points.size() < 2; });
    if (drawing.strokes.empty()) throw Error("the TCX has no positions; a workout without GPS draws nothing");
    return drawing;
}

} // namespace epi
