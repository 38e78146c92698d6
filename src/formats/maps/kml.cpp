#include "formats/maps/kml.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/maps/projection.hpp"
#include "formats/xml.hpp"
#include "formats/zip.hpp"

namespace epi {
namespace {

/// Takes "lon,lat,height" from the front. Some programs put spaces after the commas; a track has only spaces.
Point take_position(std::string_view& text, bool commas) {
    const std::string_view start = text;
    std::vector<double> values;
    for (bool more = true; more && values.size() < 3;) {
        const auto value = take_number(text);
        if (!value) break;
        values.push_back(*value);
        text = trim(text);
        more = !commas || text.starts_with(',');
        if (text.starts_with(',')) text = trim(text.substr(1));
    }
    if (values.size() < 2 || !is_on_globe({values[0], values[1]}))
        throw Error("'{}' is not a longitude and a latitude", excerpt(words(start).front()));
    return {values[0], values[1]};
}

void add_positions(const Element& list, Stroke& stroke) {
    const std::string whole = list.text();
    const bool commas = list.local_name() == "coordinates";
    for (std::string_view rest = trim(whole); !rest.empty();) {
        const auto offset = static_cast<std::size_t>(rest.data() - whole.data());
        try {
            stroke.extend(take_position(rest, commas));
        } catch (const Error& fault) {
            throw error_at(list.line() + line_at(whole, offset) - 1, "{}", fault.what());
        }
    }
}

void collect_lines(const Element& element, std::vector<Stroke>& strokes) {
    const std::string_view name = element.local_name();
    const bool line = name == "LineString" || name == "LinearRing" || name == "Track";
    Stroke stroke;
    for (const Element& child : element.children())
        if (!line)
            collect_lines(child, strokes);
        else if (child.local_name() == "coordinates" || child.local_name() == "coord")
            add_positions(child, stroke);
    if (name == "LinearRing") stroke.close();
    if (stroke.points.size() > 1) strokes.push_back(std::move(stroke));
}

} // namespace

bool is_kml(const InputFile& file) {
    const std::string root = root_name(file.text());
    return root == "kml" || root == "placemark" || (file.extension() == "kml" && !root.empty() && root != "svg");
}

bool is_kmz(const InputFile& file) {
    return is_zip(file.bytes()) && (file.extension() == "kmz" || file.bytes().find(".kml") != npos);
}

Drawing read_kml(const InputFile& file, const ReadOptions& /*options*/, Job& /*job*/) {
    const XmlDocument document(file.text(), limits::track_elements);
    Drawing drawing{.listed = true, .geographic = true};
    collect_lines(document.root(), drawing.strokes);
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
