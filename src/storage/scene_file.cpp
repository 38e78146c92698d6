#include "storage/scene_file.hpp"
#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/encoding.hpp"
#include "formats/media/video.hpp"
#include "formats/readers.hpp"
#include "formats/tables/json_document.hpp"
#include "scene/settings.hpp"
#include "scene/sources.hpp"
#include "storage/tables.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <memory>

namespace epi {
namespace {

using Ordered = nlohmann::ordered_json;
constexpr const char* format_name = "epicycles-scene";
constexpr int format_version = 2;
constexpr std::array kind_names{"none", "file", "preset", "text", "formula", "drawn", "edited"};
constexpr std::array easing_names{"smooth", "linear", "in", "out", "step"};

struct ChannelRule {
    std::string name;
    double low = 0;
    double high = 1;
};

ChannelRule rule_of(std::size_t channel) {
    const std::array<ChannelRule, Keyframe::first_opacity> rules{{{"x", -limits::coordinate, limits::coordinate},
                                                                  {"y", -limits::coordinate, limits::coordinate},
                                                                  {"zoom", 1e-3, limits::zoom},
                                                                  {"follow"},
                                                                  {"terms", 1, limits::terms},
                                                                  {"speed", 0, 1e6},
                                                                  {"blend"},
                                                                  {"azimuth", -1e6, 1e6},
                                                                  {"elevation", -90, 90}}};
    return channel < rules.size() ? rules.at(channel)
                                  : ChannelRule{std::string(layer_names.at(channel - rules.size())) + "-opacity"};
}

template <class Enum, std::size_t count>
Enum named(const std::array<const char*, count>& names, const std::string& name) {
    const auto* const found = std::ranges::find(names, name);
    if (found == names.end()) throw Error("'{}' is not one of {}", excerpt(name), fmt::join(names, ", "));
    return static_cast<Enum>(found - names.begin());
}

/// Names the place of a value that is missing or of the wrong type.
template <class Reader>
auto within(std::string_view place, const Reader& read) {
    try {
        return read();
    } catch (const Json::exception& fault) {
        const std::string_view message = fault.what();
        throw Error("in {}:{}", place, message.substr(message.find(']') + 1));
    }
}

Ordered write_source(const Source& source) {
    Ordered json{{"kind", kind_names.at(static_cast<std::size_t>(source.kind))}, {"name", source.name}};
    if (source.film) return {{"kind", "video"}, {"name", source.film->path.string()}};
    std::string table;
    const Writer append = [&table](std::string_view piece) { table += piece; };
    if (source.kind == Source::Kind::drawn) write_outline(source.made->drawing.strokes, append, 0);
    if (source.kind == Source::Kind::edited) write_exact_terms(source.made->series, append);
    if (source.made)
        json["text"] = table;
    else if (source.bytes && is_utf8(*source.bytes) && source.bytes->find('\0') == std::string::npos)
        json["text"] = *source.bytes;
    else if (source.bytes)
        json["base64"] = to_base64(*source.bytes);
    return json;
}

Source read_source(const Json& json) {
    if (json.at("kind") == "video") return film_source(json.at("name").get<std::string>());
    Source source{named<Source::Kind>(kind_names, json.at("kind").get<std::string>()), json.value("name", "")};
    if (source.kind == Source::Kind::none) throw Error("a source has the kind 'none'");
    if (source.kind != Source::Kind::file && source.kind != Source::Kind::drawn && source.kind != Source::Kind::edited)
        return source;
    const auto bytes =
        json.contains("base64") ? from_base64(json["base64"].get<std::string>()) : json.at("text").get<std::string>();
    if (!bytes) throw Error("a source's base64 is damaged");
    if (source.kind == Source::Kind::file)
        source.bytes = std::make_shared<const std::string>(*bytes);
    else
        source.made = std::make_shared<const Content>(read_made(*bytes, source.kind == Source::Kind::edited));
    return source;
}

Ordered write_keyframe(const Keyframe& keyframe) {
    Ordered json{{"at", keyframe.seconds}, {"ease", easing_names.at(static_cast<std::size_t>(keyframe.easing))}};
    for (std::size_t channel = 0; channel < Keyframe::channel_count; ++channel)
        if (const auto value = keyframe.values.at(channel)) json[rule_of(channel).name] = *value;
    return json;
}

Keyframe read_keyframe(const Json& json) {
    Keyframe keyframe{json.at("at").get<double>(), named<Easing>(easing_names, json.value("ease", "smooth"))};
    for (const auto& [key, item] : json.items()) {
        if (key == "at" || key == "ease") continue;
        std::size_t channel = 0;
        while (channel < Keyframe::channel_count && rule_of(channel).name != key) ++channel;
        if (channel == Keyframe::channel_count)
            throw Error("the keyframe at {} s has the unknown key '{}'", keyframe.seconds, excerpt(key));
        const ChannelRule rule = rule_of(channel);
        const auto value = item.get<double>();
        if (value < rule.low || value > rule.high)
            throw Error("the keyframe at {} s: {} must be from {} to {}", keyframe.seconds, key, rule.low, rule.high);
        keyframe.values.at(channel) = value;
    }
    return keyframe;
}

bool needs_later_reader(const Source& source) try {
    return source.bytes && (reader_for(InputFile(*source.bytes, source.name)).traits & Reader::generic) == 0;
} catch (const Error&) {
    return false; // reading it will say why
}

/// Version 1 drew every outline, traced at one threshold, kept degrees, and had only the generic readers.
void read_as_version_1(CurveSettings& analysis, const Json& settings) {
    const auto is_read = [](const Source& source) { return source.bytes || source.kind == Source::Kind::text; };
    if (!is_read(analysis.source) && !is_read(analysis.other)) return;
    ReadOptions& reading = analysis.reading;
    if (reading.trace.method == Tracing::automatic) reading.trace.method = Tracing::classic;
    if (!settings.contains("hidden")) reading.hidden = Hidden::keep;
    if (!settings.contains("projection")) reading.projection = Projection::none;
    if (!settings.contains("read-as") && (needs_later_reader(analysis.source) || needs_later_reader(analysis.other)))
        reading.read_as = "generic";
}

Scene read_fields(const Json& json) {
    const auto version = within("'version'", [&] { return json.at("version").get<double>(); });
    if (version > format_version)
        throw Error(
            "this scene has format version {}, from a newer epicycles; this one reads up to {}, so please update it",
            version, format_version);
    for (const auto& [key, value] : json.items())
        if (std::ranges::count(
                std::array{"format", "version", "source", "other", "combination", "settings", "keyframes"}, key) == 0)
            throw Error("a scene has no key '{}'", excerpt(key));
    Scene scene;
    CurveSettings& analysis = scene.analysis;
    analysis.source = within("'source'", [&] { return read_source(json.at("source")); });
    analysis.combination = named<Combination>(
        combination_names, within("'combination'", [&] { return json.value("combination", "none"); }));
    if (analysis.combination != Combination::none)
        analysis.other = within("'other'", [&] { return read_source(json.at("other")); });
    const Json settings = json.value("settings", Json::object());
    for (const auto& [name, value] : settings.items())
        apply_setting(scene, name, value.is_string() ? value.get<std::string>() : value.dump());
    if (version < 2) {
        read_as_version_1(analysis, settings);
        if (!settings.contains("show-jumps")) scene.look.show_jumps = true;
        if (!settings.contains("style")) scene.look.style = Styling::plain;
        if (!settings.contains("caption")) scene.look.caption = "none";
    }
    for (const Json& keyframe : json.value("keyframes", Json::array()))
        scene.motion.keyframes.push_back(within(fmt::format("keyframe {}", scene.motion.keyframes.size() + 1),
                                                [&] { return read_keyframe(keyframe); }));
    std::ranges::stable_sort(scene.motion.keyframes, {}, &Keyframe::seconds);
    return scene;
}

} // namespace

std::string write_scene(Scene scene) {
    Ordered json{{"format", format_name}, {"version", format_version}};
    for (const Setting& setting : settings_of(scene)) json["settings"][setting.name] = setting.get();
    json["keyframes"] = Ordered::array();
    for (const Keyframe& keyframe : scene.motion.keyframes) json["keyframes"].push_back(write_keyframe(keyframe));
    json["source"] = write_source(scene.analysis.source);
    json["combination"] = combination_names.at(static_cast<std::size_t>(scene.analysis.combination));
    if (scene.analysis.combination != Combination::none) json["other"] = write_source(scene.analysis.other);
    return json.dump(2, ' ', false, Ordered::error_handler_t::replace) + "\n";
}

bool is_scene(std::string_view bytes) {
    // An editor may have saved it as UTF-16, or sorted its keys.
    std::string start(bytes.substr(0, 16));
    std::erase_if(start, [](char c) { return c <= ' ' || c > '~'; });
    if (start.find_first_of("{/`") != 0) return false;
    std::string storage;
    return as_utf8(bytes, storage).find(fmt::format("\"{}\"", format_name)) != std::string_view::npos;
}

Scene read_scene(std::string_view bytes) {
    std::string storage;
    const Json literals = parse_literals(without_fence(as_utf8(bytes, storage)));
    return within("the scene", [&] { return read_fields(literals.at(0)); });
}

Scene open_scene(const Path& path, Scene base) {
    base.analysis.source = file_source(path);
    if (base.analysis.source.film) return base;
    try {
        return is_scene(*base.analysis.source.bytes) ? read_scene(*base.analysis.source.bytes) : base;
    } catch (const Error& fault) {
        throw Error("{}: {}", base.analysis.source.label(), fault.what());
    }
}

} // namespace epi
