#include "app/command_line.hpp"

#include "app/changes.hpp"
#include "base/overloaded.hpp"
#include "scene/settings.hpp"
#include "system/wording.hpp"

#include <fmt/format.h>

namespace epi {
namespace {

/// A command that is being put together. It is spoilt by any word that cannot be quoted.
class CommandText {
public:
    /// `prefix` is the program's own text, and `word` the user's.
    void add(std::string_view prefix, const std::optional<std::string>& word) {
        const std::optional<std::string> quoted = word ? command_word(*word) : std::nullopt;
        spoilt_ = spoilt_ || !quoted;
        text_ += fmt::format(" {}{}", prefix, quoted.value_or(""));
    }
    void add_switch(std::string_view name, bool on) { text_ += fmt::format(" --{}{}", name, on ? "" : "=false"); }

    std::optional<std::string> finish(std::string_view output) {
        add("-o ", std::string(output));
        return spoilt_ ? std::nullopt : std::optional(text_);
    }

private:
    std::string text_ = "epicycles render";
    bool spoilt_ = false;
};

/// The words that name a source on the command line. A file that came inside a scene, or from a pipe, has none.
std::optional<std::string> reopening_words(const Source& source) {
    const auto* const file = std::get_if<FileSource>(&source);
    if (file != nullptr && !file->read_from) return std::nullopt;
    return source_words(source);
}

void add_source(CommandText& command, const Source& source) {
    match(
        source, [&](const PresetSource& preset) { command.add("--preset=", preset.name); },
        [&](const TextSource& text) { command.add("--text=", text.text); },
        [&](const FormulaSource& formula) { command.add("--formula=", formula.formula); },
        [&](const auto& /*other*/) {
            std::optional<std::string> name = reopening_words(source);
            if (name && name->starts_with('-')) name = "./" + *name; // Otherwise it would be taken for a flag.
            command.add("", name);
        });
}

/// Adds each setting that differs from its default, or from what another flag would make it by implication.
void add_settings(CommandText& command, const Scene& scene) {
    Document implied;
    for (const Setting& setting : all_settings())
        if (setting.get(scene) != setting.get(Scene())) change_setting(implied, setting.name, setting.get(scene));
    for (const Setting& setting : all_settings()) {
        const std::string value = setting.get(scene);
        if (!implied.given_settings.contains(setting.name) && value == setting.get(implied.scene)) continue;
        if (setting.hint.empty())
            command.add_switch(setting.name, value == "true");
        else
            command.add(fmt::format("--{}=", setting.name), value);
    }
}

} // namespace

std::optional<std::string> shell_command_for(const Scene& scene, std::string_view output) {
    if (!scene.motion.keyframes.empty()) return std::nullopt;
    CommandText command;
    add_source(command, scene.curve.source);
    if (const auto& second = scene.curve.second)
        command.add(fmt::format("--{}=", name_of(second->combination)), reopening_words(second->source));
    add_settings(command, scene);
    return command.finish(output);
}

std::optional<std::string> shell_command_for(const Path& scene_file, std::string_view output) {
    CommandText command;
    command.add("", scene_file.string());
    return command.finish(output);
}

} // namespace epi
