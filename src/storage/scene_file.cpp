#include "storage/scene_file.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/encoding.hpp"
#include "formats/tables/json_document.hpp"
#include "scene/settings.hpp"
#include "storage/migration.hpp"
#include "storage/source_json.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace epi {
namespace {

using OrderedJson = nlohmann::ordered_json;

constexpr const char* format_name = "epicycles-scene";
constexpr int format_version = 3;
constexpr std::array top_level_keys{"format", "version", "source", "other", "combination", "settings", "keyframes"};

template <class Enum, std::size_t count>
Enum enumerator_named(const std::array<const char*, count>& names, const std::string& name) {
    const auto* const found = std::ranges::find(names, name);
    if (found == names.end()) throw Error("'{}' is not one of {}", excerpt(name), fmt::join(names, ", "));
    return static_cast<Enum>(found - names.begin());
}

/// Calls `read`. If a value is missing or has the wrong type, the error names `place`.
template <class Read>
auto within(std::string_view place, const Read& read) {
    try {
        return read();
    } catch (const Json::exception& fault) {
        // The library's message begins with its own code, in square brackets.
        const std::string_view message = fault.what();
        throw Error("in {}:{}", place, message.substr(message.find(']') + 1));
    }
}

OrderedJson keyframe_to_json(const Keyframe& keyframe) {
    OrderedJson json{{"at", keyframe.seconds}, {"ease", easing_names.at(static_cast<std::size_t>(keyframe.easing))}};
    for (std::size_t channel = 0; channel < Keyframe::channel_count; ++channel)
        if (const auto value = keyframe.values.at(channel)) json[channel_rule(channel).name] = *value;
    return json;
}

Keyframe keyframe_from_json(const Json& json) {
    Keyframe keyframe{.seconds = json.at("at").get<double>(),
                      .easing = enumerator_named<Easing>(easing_names, json.value("ease", "smooth"))};
    for (const auto& [key, value] : json.items())
        if (key != "at" && key != "ease") set_channel(keyframe, key, value.get<double>());
    return keyframe;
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

std::optional<SecondCurve> second_curve_from_json(const Json& json) {
    const std::string name = within("'combination'", [&] { return json.value("combination", "none"); });
    if (name == "none") return std::nullopt;
    return SecondCurve{.combination = enumerator_named<Combination>(combination_names, name),
                       .source = within("'other'", [&] { return source_from_json(json.at("other")); })};
}

Scene scene_from_json(const Json& json) {
    const auto version = within("'version'", [&] { return json.at("version").get<double>(); });
    if (version > format_version)
        throw Error(
            "this scene has format version {}, from a newer epicycles; this one reads up to {}, so please update it",
            version, format_version);
    for (const auto& [key, value] : json.items())
        if (std::ranges::count(top_level_keys, key) == 0) throw Error("a scene has no key '{}'", excerpt(key));

    Scene scene;
    scene.curve.source = within("'source'", [&] { return source_from_json(json.at("source")); });
    scene.curve.second = second_curve_from_json(json);
    const Json settings = json.value("settings", Json::object());
    for (const auto& [name, value] : settings.items())
        setting_named(name).set(scene, value.is_string() ? value.get<std::string>() : value.dump());
    if (version < 2) migrate_from_version_1(scene, settings);
    if (version < 3) migrate_from_version_2(scene);
    scene.motion.keyframes = keyframes_from_json(json.value("keyframes", Json::array()));
    return scene;
}

} // namespace

std::string write_scene(const Scene& scene) {
    OrderedJson json{{"format", format_name}, {"version", format_version}};
    for (const Setting& setting : all_settings()) json["settings"][setting.name] = setting.get(scene);
    json["keyframes"] = OrderedJson::array();
    for (const Keyframe& keyframe : scene.motion.keyframes) json["keyframes"].push_back(keyframe_to_json(keyframe));
    json["source"] = source_to_json(scene.curve.source);
    const std::optional<SecondCurve>& second = scene.curve.second;
    json["combination"] = second ? name_of(second->combination) : "none";
    if (second) json["other"] = source_to_json(second->source);
    return json.dump(2, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

bool is_scene(std::string_view bytes) {
    // An editor may have saved the file as UTF-16, put a comment or a code fence first, or sorted its keys.
    std::string start(bytes.substr(0, 16));
    std::erase_if(start, [](char c) { return c <= ' ' || c > '~'; });
    if (start.find_first_of("{/`") != 0) return false;
    std::string storage;
    return as_utf8(bytes, storage).find(fmt::format("\"{}\"", format_name)) != npos;
}

Scene read_scene(std::string_view bytes) {
    std::string storage;
    const Json literals = parse_literals(without_code_fence(as_utf8(bytes, storage)));
    return within("the scene", [&] { return scene_from_json(literals.at(0)); });
}

} // namespace epi
