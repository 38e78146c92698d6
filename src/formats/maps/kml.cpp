#include "formats/maps/kml.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/maps/projection.hpp"
#include "formats/xml.hpp"
#include "formats/zip.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Takes a longitude, a latitude and an optional height from the front of `text`. A missing height is 0.
/// In <coordinates> commas separate them, and some programs add spaces. In a track's <coord> only spaces do.
Point3 take_kml_position(std::string_view& text, bool comma_separated) {
    const std::string_view start = text;
    std::vector<double> values;
    while (values.size() < 3) {
        const auto value = take_number(text);
        if (!value) break;
        values.push_back(*value);
        text = trim(text);
        if (text.starts_with(','))
            text = trim(text.substr(1));
        else if (comma_separated)
            break;
    }
    if (values.size() < 2 || !is_on_globe({values[0], values[1]}))
        throw Error("'{}' is not a longitude and a latitude", excerpt(words(start).front()));
    return {values[0], values[1], values.size() > 2 ? values[2] : 0};
}

void add_kml_positions(const Element& list, bool with_heights, Stroke& stroke) {
    const std::string text = list.text();
    const bool comma_separated = list.local_name() == "coordinates";
    std::string_view rest = trim(text);
    while (!rest.empty()) {
        const auto offset = static_cast<std::size_t>(rest.data() - text.data());
        try {
            const Point3 position = take_kml_position(rest, comma_separated);
            stroke.extend({position.x, position.y});
            if (with_heights) stroke.heights.push_back(position.z);
        } catch (const Error& error) {
            throw error_at(list.line() + line_at(text, offset) - 1, "{}", error.what());
        }
    }
}

void collect_kml_lines(const Element& element, bool with_heights, std::vector<Stroke>& strokes) {
    const std::string_view name = element.local_name();
    const bool is_line = name == "LineString" || name == "LinearRing" || name == "Track";
    if (!is_line) {
        for (const Element& child : element.children()) collect_kml_lines(child, with_heights, strokes);
        return;
    }
    Stroke stroke;
    for (const Element& child : element.children())
        if (child.local_name() == "coordinates" || child.local_name() == "coord")
            add_kml_positions(child, with_heights, stroke);
    if (name == "LinearRing") stroke.close();
    if (stroke.points.size() > 1) strokes.push_back(std::move(stroke));
}

std::vector<Stroke> kml_lines(std::string_view text, bool with_heights) {
    const XmlDocument document(text, limits::track_elements);
    std::vector<Stroke> strokes;
    collect_kml_lines(document.root(), with_heights, strokes);
    return strokes;
}

Drawing kml_drawing(std::vector<Stroke> strokes) {
    if (strokes.empty())
        throw Error("the KML has no line, polygon or track; places draw nothing, and links are never followed");
    return {.strokes = std::move(strokes), .listed = true, .geographic = true};
}

/// Returns the names of the archive's KML files: doc.kml first, then the others at its top, and then those in folders.
std::vector<std::string> kml_members(std::string_view archive) {
    std::vector<std::string> names = zip_member_names(archive);
    // macOS stores each file's metadata in this folder, under a name with the same extension.
    std::erase_if(
        names, [](const std::string& name) { return !lower(name).ends_with(".kml") || name.starts_with("__MACOSX/"); });
    std::ranges::stable_sort(names, {}, [](const std::string& name) {
        const std::size_t slash = name.find_last_of("/\\");
        return std::pair(slash != npos, lower(name.substr(slash + 1)) != "doc.kml");
    });
    return names;
}

} // namespace

bool is_kml(const InputFile& file) {
    const std::string root = xml_root_name(file.text());
    return root == "kml" || root == "placemark" || (file.extension() == "kml" && !root.empty() && root != "svg");
}

bool is_kmz(const InputFile& file) {
    return is_zip(file.bytes()) && (file.extension() == "kmz" || file.bytes().find(".kml") != npos);
}

Drawing read_kml(const InputFile& file, const ReadOptions& options, Job& /*job*/) {
    return kml_drawing(kml_lines(file.text(), options.space));
}

Drawing read_kmz(const InputFile& file, const ReadOptions& options, Job& job) {
    constexpr std::size_t max_members_tried = 8;
    const std::vector<std::string> names = kml_members(file.bytes());
    if (names.empty()) throw Error("this is a zip archive with no KML in it");
    for (const std::string& name : std::span(names).first(std::min(names.size(), max_members_tried))) {
        job.cancellation.check();
        const std::string kml = unzip(file.bytes(), name);
        std::vector<Stroke> strokes = kml_lines(InputFile(kml).text(), options.space);
        if (strokes.empty()) continue;
        if (names.size() > 1)
            job.warnings.add(fmt::format("of its {} KML files, only {} is read", names.size(), excerpt(name)));
        return kml_drawing(std::move(strokes));
    }
    return kml_drawing({});
}

} // namespace epi
