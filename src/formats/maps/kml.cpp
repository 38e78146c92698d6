#include "formats/maps/kml.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/maps/projection.hpp"
#include "formats/xml.hpp"
#include "formats/zip.hpp"

namespace epi {
namespace {

/// Takes a longitude, a latitude and an optional height from the front of `text`, and returns the first two.
/// In <coordinates> commas separate them, and some programs add spaces. In a track's <coord> only spaces do.
Point take_kml_position(std::string_view& text, bool comma_separated) {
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
    return {values[0], values[1]};
}

void add_kml_positions(const Element& list, Stroke& stroke) {
    const std::string text = list.text();
    const bool comma_separated = list.local_name() == "coordinates";
    std::string_view rest = trim(text);
    while (!rest.empty()) {
        const auto offset = static_cast<std::size_t>(rest.data() - text.data());
        try {
            stroke.extend(take_kml_position(rest, comma_separated));
        } catch (const Error& error) {
            throw error_at(list.line() + line_at(text, offset) - 1, "{}", error.what());
        }
    }
}

void collect_kml_lines(const Element& element, std::vector<Stroke>& strokes) {
    const std::string_view name = element.local_name();
    const bool is_line = name == "LineString" || name == "LinearRing" || name == "Track";
    if (!is_line) {
        for (const Element& child : element.children()) collect_kml_lines(child, strokes);
        return;
    }
    Stroke stroke;
    for (const Element& child : element.children())
        if (child.local_name() == "coordinates" || child.local_name() == "coord") add_kml_positions(child, stroke);
    if (name == "LinearRing") stroke.close();
    if (stroke.points.size() > 1) strokes.push_back(std::move(stroke));
}

} // namespace

bool is_kml(const InputFile& file) {
    const std::string root = xml_root_name(file.text());
    return root == "kml" || root == "placemark" || (file.extension() == "kml" && !root.empty() && root != "svg");
}

bool is_kmz(const InputFile& file) {
    return is_zip(file.bytes()) && (file.extension() == "kmz" || file.bytes().find(".kml") != npos);
}

Drawing read_kml(const InputFile& file, const ReadOptions& /*options*/, Job& /*job*/) {
    const XmlDocument document(file.text(), limits::track_elements);
    Drawing drawing{.listed = true, .geographic = true};
    collect_kml_lines(document.root(), drawing.strokes);
    if (drawing.strokes.empty())
        throw Error("the KML has no line, polygon or track; places draw nothing, and links are never followed");
    return drawing;
}

Drawing read_kmz(const InputFile& file, const ReadOptions& options, Job& job) {
    const auto kml = unzip(file.bytes(), ".kml");
    if (!kml) throw Error("this is a zip archive with no KML in it");
    return read_kml(InputFile(*kml), options, job);
}

} // namespace epi
