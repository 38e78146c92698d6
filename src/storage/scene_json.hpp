// A scene as JSON, and the helpers that scene files, show files and performance logs share.
#pragma once

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/tables/json_document.hpp"
#include "scene/scene.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <span>

namespace epi {

using OrderedJson = nlohmann::ordered_json;

constexpr const char* scene_format_name = "epicycles-scene";

/// The result is in the newest format version.
OrderedJson scene_to_json(const Scene& scene);
/// Reads any released version. This and the next two throw Error, or the JSON library's exception; see within().
Scene scene_from_json(const Json& json);
/// Sets those settings that the object names.
void apply_stored_settings(Scene& scene, const Json& settings);
std::vector<Keyframe> keyframes_from_json(const Json& list);
OrderedJson keyframes_to_json(std::span<const Keyframe> keyframes);

/// Returns the object's "version". Throws if that is above `newest`. `kind` is a word for messages, such as "scene".
double checked_version(const Json& json, std::string_view kind, int newest);
void refuse_unknown_keys(const Json& json, std::string_view kind, std::span<const char* const> keys);

/// The text ends with a line feed. With an `indent` of -1, it has no other.
std::string json_text(const OrderedJson& json, int indent);
/// Parses a file that holds one JSON value, and that an editor may have changed.
Json parse_stored(std::string_view bytes);
/// True if the bytes start as JSON, and have this format's name in quotes before that of any scene in them.
bool names_format(std::string_view bytes, std::string_view name);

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

template <class Enum, std::size_t count>
Enum enumerator_named(const std::array<const char*, count>& names, const std::string& name) {
    const auto* const found = std::ranges::find(names, name);
    if (found == names.end()) throw Error("'{}' is not one of {}", excerpt(name), fmt::join(names, ", "));
    return static_cast<Enum>(found - names.begin());
}

} // namespace epi
