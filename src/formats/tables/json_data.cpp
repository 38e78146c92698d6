// There is no standard layout for points in JSON, so the document is searched from the top. An array is recognised by
// its items as a list of terms, a list of points, or columns of x, y and z. An object is recognised by its keys as
// columns or as GeoJSON. Anything else is searched in turn. If any terms are found, the points are ignored.
#include "formats/tables/json_data.hpp"
#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/tables/complex_numbers.hpp"
#include "formats/tables/json_document.hpp"
#include "formats/tables/json_kinds.hpp"
#include "formats/tables/printed_arrays.hpp"
#include "formats/tables/script_literal.hpp"
#include "formats/tables/term_list.hpp"

#include <algorithm>
#include <optional>

namespace epi {
namespace {

/// Returns the value of the first of `keys` that `object` has. Returns null if it has none, or is not an object.
const Json* find_member(const Json& object, std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
        const auto found = object.find(key);
        if (found != object.end()) return &*found;
    }
    return nullptr;
}

/// Returns the number in `value`, which may be written as a string. `value` may be null.
std::optional<double> json_number(const Json* value) {
    if (value == nullptr) return std::nullopt;
    if (value->is_number()) return value->get<double>();
    return value->is_string() ? parse_number(value->get_ref<const std::string&>()) : std::nullopt;
}

const Json* find_x(const Json& value) {
    return find_member(value, {"x", "X", "lon", "lng", "longitude", "re", "real"});
}
const Json* find_y(const Json& value) {
    return find_member(value, {"y", "Y", "lat", "latitude", "im", "imag"});
}
const Json* find_z(const Json& value) {
    if (value.is_array()) return value.size() > 2 ? &value[2] : nullptr;
    return find_member(value, {"z", "Z", "ele", "elevation", "alt", "altitude", "height"});
}
const Json* find_frequency(const Json& value) {
    return find_member(value, {"frequency", "frequencyComponent", "freq", "k"});
}

/// An array of up to this many numbers is one point. A longer one is a column, which has one coordinate of each point.
constexpr std::size_t max_json_point_size = 4;

/// Returns the point in a short array, in an object with an x and a y, or in a string such as "(1+2j)".
std::optional<Point> json_point(const Json& value) {
    if (value.is_string()) {
        const auto& text = value.get_ref<const std::string&>();
        return std::ranges::any_of(text, is_digit) && !parse_number(text) ? parse_complex(text) : std::nullopt;
    }
    const bool is_tuple = value.is_array() && value.size() >= 2 && value.size() <= max_json_point_size;
    const auto x = json_number(is_tuple ? &value[0] : find_x(value));
    const auto y = json_number(is_tuple ? &value[1] : find_y(value));
    return x && y ? std::optional(Point(*x, *y)) : std::nullopt;
}

/// Reads a CSS colour, or one from a file of Limit Point's Epicycles app. That app writes a colour as base64 of JSON,
/// with components from 0 to 1.
Colour json_colour(const Json* value) {
    constexpr std::size_t max_encoded_size = 1024;
    if (value == nullptr || !value->is_string()) return {};
    const auto& text = value->get_ref<const std::string&>();
    if (const auto css = parse_colour(text)) return *css;
    const std::string decoded = from_base64(text.substr(0, max_encoded_size)).value_or("");
    const Json components = Json::parse(decoded, nullptr, /*allow_exceptions=*/false);
    if (!components.is_object()) return {};
    const auto component = [&](const char* name, double fallback) {
        return json_number(find_member(components, {name})).value_or(fallback);
    };
    return Colour::unit(component("red", 0), component("green", 0), component("blue", 0), component("opacity", 1));
}

bool is_json_column(const Json& value) {
    return value.is_array() && value.size() > max_json_point_size && value.front().is_number();
}

bool has_two_or_three_items(const Json& value) {
    return value.is_array() && (value.size() == 2 || value.size() == 3);
}

/// Returns true for a list of strokes that are each [xs, ys] or [xs, ys, zs]. A short stroke of that form looks like
/// two or three points, so at least one stroke must be long enough to leave no doubt.
bool is_list_of_column_strokes(const Json& list) {
    const auto may_be_columns = [](const Json& stroke) {
        if (!has_two_or_three_items(stroke)) return false;
        const Json& xs = stroke[0];
        return xs.is_array() && !xs.empty() && xs[0].is_number() && stroke[1].size() == xs.size();
    };
    const auto must_be_columns = [](const Json& stroke) { return is_json_column(stroke[0]); };
    return std::ranges::all_of(list, may_be_columns) && std::ranges::any_of(list, must_be_columns);
}

/// The second item counts too, so that a damaged first point is reported. A first item that is a string is a label.
bool is_list_of_points(const Json& list) {
    return json_point(list.front()) || (list.size() > 1 && json_point(list[1]) && !list.front().is_string());
}

/// OpenCV puts each point of a contour in a list of its own.
bool is_wrapped_point(const Json& item) {
    return item.is_array() && item.size() == 1 && item[0].is_array() && json_point(item[0]);
}

bool is_opencv_contour(const Json& list) {
    const auto is_wrapped = [](const Json& item) { return item.is_array() && item.size() == 1; };
    return list.size() > 1 && is_wrapped_point(list.front()) && std::ranges::all_of(list, is_wrapped);
}

/// Returns true if a GeoJSON "crs" is in degrees. It is if it names CRS84, or EPSG 4326 (WGS 84) or 4269 (NAD 83).
bool is_crs_in_degrees(const Json& crs) {
    const std::string text = crs.dump(-1, ' ', false, Json::error_handler_t::replace);
    return text.find("CRS84") != npos || text.find("4326") != npos || text.find("4269") != npos;
}

/// Searches a document for points and terms. A `path`, such as "$.shapes[2]", says where a value is, for errors.
class JsonCollector {
public:
    explicit JsonCollector(const ReadOptions& options)
        : wants_z_(options.space), takes_any_document_(options.read_as != "auto") {}

    void collect(const Json& value, const std::string& path) {
        if (value.is_object()) collect_object(value, path);
        if (value.is_array() && !value.empty()) collect_array(value, path);
    }

    Content finish(Warnings& warnings) {
        if (!terms_.empty()) return terms_.finish();
        if (guessed_path_)
            warnings.add(fmt::format("this JSON is of no known kind, so the numbers at {} are only guessed to be a "
                                     "line; if the picture is wrong, export SVG or CSV",
                                     *guessed_path_));
        // GeoJSON points are joined into a stroke only if the file has no lines.
        if (drawing_.strokes.empty() && !markers_.points.empty()) drawing_.strokes.push_back(markers_);
        if (drawing_.strokes.empty())
            throw Error("the JSON has no list of [x, y] pairs, of {{x, y}} objects, or of terms");
        drawing_.geographic = geographic_ && !already_projected_;
        return std::move(drawing_);
    }

private:
    void collect_array(const Json& list, const std::string& path) {
        const auto item_path = [&](std::size_t index) { return fmt::format("{}[{}]", path, index); };
        if (find_frequency(list.front()) != nullptr) {
            add_terms(list, path);
        } else if (is_opencv_contour(list)) {
            Json points = Json::array();
            for (const Json& item : list) points.push_back(item[0]);
            add_points(points, path);
        } else if (is_list_of_column_strokes(list)) {
            for (std::size_t i = 0; i < list.size(); ++i)
                add_columns(list[i][0], list[i][1], find_z(list[i]), item_path(i));
        } else if (is_list_of_points(list)) {
            add_points(list, path);
        } else if (has_two_or_three_items(list) && std::ranges::all_of(list, is_json_column)) {
            add_columns(list[0], list[1], find_z(list), path);
        } else {
            for (std::size_t i = 0; i < list.size(); ++i) collect(list[i], item_path(i));
        }
    }

    void collect_object(const Json& object, const std::string& path) {
        if (!takes_any_document_) refuse_known_json(object);
        detect_latitude(object);
        const Json* const crs = find_member(object, {"crs"});
        if (crs != nullptr && crs->is_object()) already_projected_ = !is_crs_in_degrees(*crs);

        const Json* const x = find_x(object);
        const Json* const y = find_y(object);
        const Json* const geometry = find_member(object, {"coordinates", "geometry", "geometries", "features"});
        if (x != nullptr && y != nullptr && x->is_array() && y->is_array()) {
            add_columns(*x, *y, find_z(object), path);
        } else if (geometry != nullptr && has_geojson_type(object)) {
            collect_geojson(object, *geometry, path);
        } else {
            collect_members(object, path);
        }
    }

    void collect_members(const Json& object, const std::string& path) {
        const bool was_guessing = std::exchange(is_guessing_, is_guessing_ || !is_plain_wrapper(object));
        // A bounding box, and OpenCV's tree of contours, would look like lists of points.
        for (const auto& [key, value] : object.items())
            if (key != "bbox" && key != "bounds" && key != "hierarchy") collect(value, path + "." + excerpt(key));
        is_guessing_ = was_guessing;
    }

    /// Only the geometry of a GeoJSON object is searched, because its properties may hold any numbers.
    void collect_geojson(const Json& object, const Json& geometry, const std::string& path) {
        geographic_ = true;
        const bool is_markers = object["type"] == "Point" || object["type"] == "MultiPoint";
        if (!is_markers && object.contains("coordinates")) drawing_.explicit_ends = true;
        if (const auto point = json_point(geometry))
            markers_.points.push_back(*point);
        else
            collect(geometry, path + ".geometry");
    }

    /// The drawing is geographic if an object's y is called latitude.
    void detect_latitude(const Json& object) {
        const Json* const latitude = find_member(object, {"lat", "latitude"});
        if (latitude != nullptr && latitude == find_y(object)) geographic_ = true;
    }

    void add_points(const Json& list, const std::string& path) {
        detect_latitude(list.front());
        if (!guessed_path_ && (is_guessing_ || is_more_than_point(list.front()))) guessed_path_ = path;
        const bool with_heights = wants_z_ && find_z(list.front()) != nullptr;
        Stroke& stroke = drawing_.strokes.emplace_back();
        for (const Json& item : list) {
            const std::size_t index = stroke.points.size();
            const auto point = json_point(item);
            if (!point || !is_finite(*point))
                throw Error("{}[{}]: this is not a point, as the others in its list are", path, index);
            if (with_heights) {
                const auto height = json_number(find_z(item));
                if (!height) throw Error("{}[{}]: this point has no z, as the first has", path, index);
                stroke.heights.push_back(*height);
            }
            stroke.points.push_back(*point);
        }
    }

    /// Adds a stroke that is given as one array for each coordinate. `zs` may be null.
    void add_columns(const Json& xs, const Json& ys, const Json* zs, const std::string& path) {
        if (xs.size() != ys.size()) throw Error("{}: there are {} x and {} y", path, xs.size(), ys.size());
        const std::size_t z_count = zs != nullptr && zs->is_array() ? std::min(xs.size(), zs->size()) : 0;
        Json points = Json::array();
        for (std::size_t i = 0; i < xs.size(); ++i) points.push_back(Json::array({xs[i], ys[i]}));
        for (std::size_t i = 0; i < z_count; ++i) points[i].push_back((*zs)[i]);
        if (!points.empty()) add_points(points, path);
    }

    /// Each list of terms is one curve, and its path serves as the curve's name.
    void add_terms(const Json& list, const std::string& path) {
        for (std::size_t i = 0; i < list.size(); ++i) {
            try {
                add_term(list[i], path);
            } catch (const Error& error) {
                throw Error("{}[{}]: {}", path, i, error.what());
            }
        }
    }

    void add_term(const Json& term, const std::string& curve) {
        const auto frequency = json_number(find_frequency(term));
        const auto radius = json_number(find_member(term, {"radius", "amplitude", "magnitude", "amp"}));
        const auto phase = json_number(find_member(term, {"phase", "angle"}));
        const Json* const written = find_member(term, {"coefficient", "coef", "coeff", "c"});
        const auto coefficient = radius && phase
                                     ? from_polar(*radius, *phase)
                                     : json_point(written != nullptr && !json_point(term) ? *written : term);
        if (!frequency || !coefficient) throw Error("a term needs a frequency, and a radius and phase or re and im");
        if (term.contains("ax"))
            terms_.add_in_space(curve, *frequency,
                                [&](const char* name) { return json_number(find_member(term, {name})); });
        else
            terms_.add(curve, *frequency, *coefficient, json_colour(find_member(term, {"colour", "color"})));
    }

    bool wants_z_;
    bool takes_any_document_;
    Drawing drawing_{.listed = true, .explicit_ends = false};
    Stroke markers_; ///< GeoJSON's single points, in the file's order.
    TermList terms_;
    std::optional<std::string> guessed_path_; ///< The first list of points that was found in an unknown structure.
    bool is_guessing_ = false;                ///< True while such a structure is being searched.
    bool geographic_ = false;
    bool already_projected_ = false; ///< True for GeoJSON that names a coordinate system which is not in degrees.
};

} // namespace

bool looks_like_json(std::string_view text) {
    constexpr std::size_t lookahead = 200;
    if (printed_arrays_as_json(text.substr(0, lookahead))) return true;
    const auto start = find_literal(text);
    if (!start) return false;
    // Tables may begin with "[section]", or have rows like "[1 2]" and "{1, 2}". So the first brackets must be empty,
    // hold nesting, strings, keys or comments, or be an array with commas.
    const std::string_view following = trim(text.substr(*start + 1, lookahead));
    const std::string_view inside = following.substr(0, following.find_first_of("]}"));
    if (inside.empty() || inside.find_first_of("[{(\":'/") != npos) return true;
    return text[*start] == '[' && inside.find(',') != npos && !is_letter(inside.front());
}

Content read_json(std::string_view text, const ReadOptions& options, Warnings& warnings) {
    const std::optional<std::string> printed = printed_arrays_as_json(text);
    const Json literals = parse_literals(printed ? std::string_view(*printed) : text);
    JsonCollector collector(options);
    collector.collect(literals.size() == 1 ? literals.front() : literals, "$");
    return collector.finish(warnings);
}

} // namespace epi
