#include "storage/scene_json.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/encoding.hpp"
#include "formats/tables/json_document.hpp"
#include "scene/settings.hpp"
#include "storage/migration.hpp"
#include "storage/source_json.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr int format_version = 3;
constexpr std::array top_level_keys{"format", "version", "source", "other", "combination", "settings", "keyframes"};

OrderedJson keyframe_to_json(const Keyframe& keyframe) {
    OrderedJson json{{"at", keyframe.seconds}, {"ease", easing_names.at(static_cast<std::size_t>(keyframe.easing))}};
    for (std::size_t channel = 0; channel < Keyframe::channel_count; ++channel)
        if (const auto value = keyframe.values.at(channel)) json[channel_rule(channel).name] = *value;
    if (keyframe.waits) json["wait"] = true;
    return json;
}

Keyframe keyframe_from_json(const Json& json) {
    Keyframe keyframe{.seconds = json.at("at").get<double>(),
                      .easing = enumerator_named<Easing>(easing_names, json.value("ease", "smooth")),
                      .waits = json.value("wait", false)};
    for (const auto& [key, value] : json.items())
        if (key != "at" && key != "ease" && key != "wait") set_channel(keyframe, key, value.get<double>());
    return keyframe;
}

std::optional<SecondCurve> second_curve_from_json(const Json& json) {
    const std::string name = within("'combination'", [&] { return json.value("combination", "none"); });
    if (name == "none") return std::nullopt;
    return SecondCurve{.combination = enumerator_named<Combination>(combination_names, name),
                       .source = within("'other'", [&] { return source_from_json(json.at("other")); })};
}

} // namespace

OrderedJson keyframes_to_json(std::span<const Keyframe> keyframes) {
    OrderedJson list = OrderedJson::array();
    for (const Keyframe& keyframe : keyframes) list.push_back(keyframe_to_json(keyframe));
    return list;
}

std::vector<Keyframe> keyframes_from_json(const Json& list) {
    std::vector<Keyframe> keyframes;
    for (const Json& item : list) {
        const std::string place = fmt::format("keyframe {}", keyframes.size() + 1);
        keyframes.push_back(within(place, [&] { return keyframe_from_json(item); }));
    }
    std::ranges::stable_sort(keyframes, {}, &Keyframe::seconds);
    return keyframes;
}

void apply_stored_settings(Scene& scene, const Json& settings) {
    for (const auto& [name, value] : settings.items())
        setting_named(name).set(scene, value.is_string() ? value.get<std::string>() : value.dump());
}

double checked_version(const Json& json, std::string_view kind, int newest) {
    const auto version = within("'version'", [&] { return json.at("version").get<double>(); });
    if (version > newest)
        throw Error(
            "this {} has format version {}, from a newer epicycles; this one reads up to {}, so please update it", kind,
            version, newest);
    return version;
}

void refuse_unknown_keys(const Json& json, std::string_view kind, std::span<const char* const> keys) {
    for (const auto& [key, value] : json.items())
        if (std::ranges::count(keys, key) == 0) throw Error("a {} has no key '{}'", kind, excerpt(key));
}

OrderedJson scene_to_json(const Scene& scene) {
    OrderedJson json{{"format", scene_format_name}, {"version", format_version}};
    for (const Setting& setting : all_settings()) json["settings"][setting.name] = setting.get(scene);
    json["keyframes"] = keyframes_to_json(scene.motion.keyframes);
    json["source"] = source_to_json(scene.curve.source);
    const std::optional<SecondCurve>& second = scene.curve.second;
    json["combination"] = second ? name_of(second->combination) : "none";
    if (second) json["other"] = source_to_json(second->source);
    return json;
}

Scene scene_from_json(const Json& json) {
    const double version = checked_version(json, "scene", format_version);
    refuse_unknown_keys(json, "scene", top_level_keys);

    Scene scene;
    scene.curve.source = within("'source'", [&] { return source_from_json(json.at("source")); });
    scene.curve.second = second_curve_from_json(json);
    const Json settings = json.value("settings", Json::object());
    apply_stored_settings(scene, settings);
    if (version < 2) migrate_from_version_1(scene, settings);
    if (version < 3) migrate_from_version_2(scene);
    scene.motion.keyframes = keyframes_from_json(json.value("keyframes", Json::array()));
    return scene;
}

std::string json_text(const OrderedJson& json, int indent) {
    return json.dump(indent, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

Json parse_stored(std::string_view bytes) {
    std::string storage;
    Json literals = parse_literals(without_code_fence(as_utf8(bytes, storage)));
    return within("the file", [&] { return std::move(literals.at(0)); });
}

bool names_format(std::string_view bytes, std::string_view name) {
    // An editor may have saved the file as UTF-16, put a comment or a code fence first, or sorted its keys.
    std::string start(bytes.substr(0, 16));
    std::erase_if(start, [](char c) { return c <= ' ' || c > '~'; });
    if (start.find_first_of("{/`") != 0) return false;
    std::string storage;
    const std::string_view text = as_utf8(bytes, storage);
    const auto place_of = [text](std::string_view word) { return text.find(fmt::format("\"{}\"", word)); };
    // A scene's text or caption may be the name of another format, but the scene's own format comes before those.
    const std::size_t place = place_of(name);
    return place != npos && place <= place_of(scene_format_name);
}

} // namespace epi
