#include "formats/tables/json_kinds.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/refusals.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// A kind of document that is recognised by two of its keys.
struct JsonRefusal {
    const char* first_key;
    const char* second_key;
    std::string_view format;
    std::string_view save_as;
};

constexpr auto json_refusals = std::to_array<JsonRefusal>({
    {.first_key = "elements", .second_key = "appState", .format = "an Excalidraw drawing", .save_as = "SVG"},
    {.first_key = "tldrawFileFormatVersion", .second_key = "records", .format = "a tldraw drawing", .save_as = "SVG"},
    {.first_key = "fr", .second_key = "layers", .format = "a Lottie animation", .save_as = "SVG or a video"},
    {.first_key = "nbformat", .second_key = "cells", .format = "a Jupyter notebook", .save_as = "CSV or .npy"},
    {.first_key = "asset", .second_key = "accessors", .format = "a glTF model", .save_as = "OBJ"},
});

/// Returns the object's "type" in lower case, or "" if it has none.
std::string json_type_name(const Json& object) {
    const auto type = object.find("type");
    return type != object.end() && type->is_string() ? lower(type->get_ref<const std::string&>()) : "";
}

bool is_listed_word(std::string_view word, std::string_view list) {
    return std::ranges::count(words(list), word) > 0;
}

} // namespace

void refuse_known_json(const Json& object) {
    if (object.contains("arcs") && object.contains("objects")) throw Error("this is TopoJSON; convert it to GeoJSON");
    if (json_type_name(object).starts_with("excalidraw")) refuse_format("an Excalidraw drawing", "SVG");
    for (const JsonRefusal& refusal : json_refusals)
        if (object.contains(refusal.first_key) && object.contains(refusal.second_key))
            refuse_format(refusal.format, refusal.save_as);
}

bool has_geojson_type(const Json& object) {
    return is_listed_word(json_type_name(object), "feature featurecollection geometrycollection point multipoint "
                                                  "linestring multilinestring polygon multipolygon");
}

bool is_plain_wrapper(const Json& object) {
    constexpr std::string_view lists =
        "points pts strokes path paths contour contours curve curves coordinates coords "
        "data drawing outline polygon polyline lines vertices xy z hierarchy bbox bounds";
    constexpr std::string_view notes = "name title label id description comment colour color closed count";
    for (const auto& [key, value] : object.items())
        if (!is_listed_word(lower(key), value.is_structured() ? lists : notes)) return false;
    return true;
}

bool is_more_than_point(const Json& item) {
    if (!item.is_object()) return false;
    const auto is_structured = [](const Json& value) { return value.is_structured(); };
    return item.contains("width") || item.contains("type") || std::ranges::any_of(item, is_structured);
}

} // namespace epi
