#include "formats/tables/json_data.hpp"
#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/tables/json_document.hpp"
#include "formats/tables/script_literal.hpp"
#include "formats/tables/term_list.hpp"

#include <algorithm>
#include <optional>

namespace epi {
namespace {

using Keys = std::initializer_list<const char*>;

const Json* member(const Json& object, Keys keys) {
    for (const char* key : keys)
        if (const auto found = object.find(key); found != object.end()) return &*found;
    return nullptr;
}

std::optional<double> number_in(const Json* value) {
    if (value == nullptr) return std::nullopt;
    if (value->is_number()) return value->get<double>();
    return value->is_string() ? parse_number(value->get_ref<const std::string&>()) : std::nullopt;
}

const Json* x_of(const Json& value) {
    return member(value, {"x", "X", "lon", "lng", "longitude", "re"});
}
const Json* y_of(const Json& value) {
    return member(value, {"y", "Y", "lat", "latitude", "im"});
}
const Json* z_of(const Json& value) {
    if (value.is_array()) return value.size() > 2 ? &value[2] : nullptr;
    return member(value, {"z", "Z", "ele", "elevation", "alt", "altitude", "height"});
}
const Json* frequency_of(const Json& value) {
    return member(value, {"frequency", "frequencyComponent", "freq", "k"});
}

std::optional<Point> point_in(const Json& value) {
    const bool pair = value.is_array() && value.size() >= 2 && value.size() <= 4;
    const auto x = number_in(pair ? &value.front() : x_of(value));
    const auto y = number_in(pair ? &value[1] : y_of(value));
    return x && y ? std::optional(Point(*x, *y)) : std::nullopt;
}

/// A CSS colour, or Limit Point's: base64 of JSON with components from 0 to 1.
Colour colour_in(const Json* value) {
    if (value == nullptr || !value->is_string()) return {};
    const auto& text = value->get_ref<const std::string&>();
    if (const auto css = parse_colour(text)) return *css;
    const Json parts = Json::parse(from_base64(text.substr(0, 1024)).value_or(""), nullptr, false);
    const auto part = [&](const char* name, double otherwise) {
        return number_in(member(parts, {name})).value_or(otherwise);
    };
    return parts.is_object() ? Colour::unit(part("red", 0), part("green", 0), part("blue", 0), part("opacity", 1))
                             : Colour{};
}

class Collector {
public:
    explicit Collector(bool in_space) : in_space_(in_space) {}

    void collect(const Json& value, const std::string& place) {
        if (value.is_object()) collect_object(value, place);
        if (!value.is_array() || value.empty()) return;
        const auto is_list = [](const Json& item) {
            return item.is_array() && item.size() > 4 && item.front().is_number();
        };
        const auto is_columns = [](const Json& item) {
            return item.is_array() && (item.size() == 2 || item.size() == 3) && item[0].is_array() &&
                   !item[0].empty() && item[0][0].is_number() && item[1].size() == item[0].size();
        };
        if (frequency_of(value.front()) != nullptr)
            add_terms(value, place);
        else if (std::ranges::all_of(value, is_columns) &&
                 std::ranges::any_of(value, [&](const Json& item) { return is_list(item[0]); }))
            // A short stroke is laid out as the long ones beside it are.
            for (std::size_t i = 0; i < value.size(); ++i)
                add_columns(value[i][0], value[i][1], z_of(value[i]), fmt::format("{}[{}]", place, i));
        else if (point_in(value.front()) || (value.size() > 1 && point_in(value[1]) && !value.front().is_string()))
            add_points(value, place);
        else if ((value.size() == 2 || value.size() == 3) && std::ranges::all_of(value, is_list))
            add_columns(value[0], value[1], z_of(value), place);
        else
            for (std::size_t i = 0; i < value.size(); ++i) collect(value[i], fmt::format("{}[{}]", place, i));
    }

    Content finish() {
        if (!terms_.empty()) return terms_.finish();
        if (drawing_.strokes.empty() && !markers_.points.empty()) drawing_.strokes.push_back(markers_);
        if (drawing_.strokes.empty())
            throw Error("the JSON has no list of [x, y] pairs, of {{x, y}} objects, or of terms");
        drawing_.geographic = geographic_ && !own_grid_;
        return {.drawing = std::move(drawing_)};
    }

private:
    void note_geography(const Json& object) {
        geographic_ = geographic_ || (y_of(object) != nullptr && y_of(object) == member(object, {"lat", "latitude"}));
    }

    void collect_object(const Json& object, const std::string& place) {
        if (member(object, {"arcs"}) != nullptr && member(object, {"objects"}) != nullptr)
            throw Error("this is TopoJSON; convert it to GeoJSON");
        note_geography(object);
        if (const Json* const grid = member(object, {"crs"}); grid != nullptr && grid->is_object()) {
            const std::string name = grid->dump(-1, ' ', false, Json::error_handler_t::replace);
            own_grid_ = name.find("CRS84") == npos && name.find("4326") == npos && name.find("4269") == npos;
        }
        const Json* const x = x_of(object);
        const Json* const y = y_of(object);
        if (x != nullptr && y != nullptr && x->is_array() && y->is_array()) {
            add_columns(*x, *y, z_of(object), place);
        } else if (const Json* inner = member(object, {"coordinates", "geometry", "geometries", "features"});
                   inner != nullptr && object.contains("type")) {
            const bool markers = object["type"] == "Point" || object["type"] == "MultiPoint";
            geographic_ = true;
            drawing_.explicit_ends = drawing_.explicit_ends || (!markers && object.contains("coordinates"));
            if (const auto point = point_in(*inner))
                markers_.points.push_back(*point);
            else
                collect(*inner, place + ".geometry");
        } else {
            for (const auto& [key, value] : object.items())
                if (key != "bbox" && key != "bounds") collect(value, place + "." + excerpt(key));
        }
    }

    void add_points(const Json& list, const std::string& place) {
        note_geography(list.front());
        Stroke& stroke = drawing_.strokes.emplace_back();
        for (const Json& item : list) {
            const auto point = point_in(item);
            if (!point || !is_finite(*point))
                throw Error("{}[{}]: this is not a point, as the others in its list are", place, stroke.points.size());
            if (in_space_ && z_of(list.front()) != nullptr) {
                const auto height = number_in(z_of(item));
                if (!height) throw Error("{}[{}]: this point has no z, as the first has", place, stroke.points.size());
                stroke.heights.push_back(*height);
            }
            stroke.points.push_back(*point);
        }
    }

    void add_columns(const Json& xs, const Json& ys, const Json* zs, const std::string& place) {
        if (xs.size() != ys.size()) throw Error("{}: there are {} x and {} y", place, xs.size(), ys.size());
        Json pairs = Json::array();
        for (std::size_t i = 0; i < xs.size(); ++i) pairs.push_back(Json::array({xs[i], ys[i]}));
        for (std::size_t i = 0; zs != nullptr && zs->is_array() && i < std::min(xs.size(), zs->size()); ++i)
            pairs[i].push_back((*zs)[i]);
        if (!pairs.empty()) add_points(pairs, place);
    }

    void add_terms(const Json& list, const std::string& place) {
        for (std::size_t i = 0; i < list.size(); ++i) {
            const Json& term = list[i];
            const auto frequency = number_in(frequency_of(term));
            const auto radius = number_in(member(term, {"radius", "amplitude", "magnitude", "amp"}));
            const auto phase = number_in(member(term, {"phase", "angle"}));
            const auto coefficient = radius && phase ? from_polar(*radius, *phase) : point_in(term);
            try {
                if (!frequency || !coefficient)
                    throw Error("a term needs a frequency, and a radius and phase or re and im");
                if (member(term, {"ax"}) != nullptr)
                    terms_.add_in_space(place, *frequency,
                                        [&](const char* name) { return number_in(member(term, {name})); });
                else
                    terms_.add(place, *frequency, *coefficient, colour_in(member(term, {"colour", "color"})));
            } catch (const Error& fault) {
                throw Error("{}[{}]: {}", place, i, fault.what());
            }
        }
    }

    bool in_space_;
    Drawing drawing_{.listed = true, .explicit_ends = false};
    Stroke markers_;
    TermList terms_;
    bool geographic_ = false;
    bool own_grid_ = false; ///< GeoJSON that names a projection
};

} // namespace

bool looks_like_json(std::string_view text) {
    const std::size_t start = find_literal(text);
    if (start == std::string_view::npos) return false;
    // Tables may begin with "[section]", or have rows like "[1 2]" and "{1, 2}".
    const std::string_view inside = trim(text.substr(start + 1, 200));
    const std::string_view row = inside.substr(0, inside.find_first_of("]}"));
    if (row.find_first_of("[{(\":'/") != std::string_view::npos || row.empty()) return true;
    return text[start] == '[' && row.find(',') != std::string_view::npos && !is_letter(row.front());
}

Content read_json(std::string_view text, bool in_space) {
    const Json literals = parse_literals(text);
    Collector collector(in_space);
    collector.collect(literals.size() == 1 ? literals.front() : literals, "$");
    return collector.finish();
}

} // namespace epi
