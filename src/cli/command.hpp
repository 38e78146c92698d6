#pragma once

#include "analysis/model.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "render/engine.hpp"
#include "scene/setting_codecs.hpp"

#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace epi {

struct Option {
    std::string name; ///< in capitals for a positional one
    std::string hint; ///< empty for a switch
    std::string help;
    std::string group = "Options";

    [[nodiscard]] bool is_named() const { return name == lower(name); }
    [[nodiscard]] std::string spelling() const {
        return is_named() ? (name == "output" ? "-o,--" : "--") + name : name;
    }
};

/// The options that were given, as text.
class Arguments {
public:
    void put(const std::string& name, const std::string& value) { values_[name] = value; }
    [[nodiscard]] std::optional<std::string> text(const std::string& name) const {
        const auto found = values_.find(name);
        return found == values_.end() ? std::nullopt : std::optional(found->second);
    }
    [[nodiscard]] bool is_on(const std::string& name) const { return text(name) == "true"; }

    template <class Value>
    [[nodiscard]] std::optional<Value> value(const std::string& name, const Codec<Value>& codec) const {
        const auto words = text(name);
        auto parsed = words ? codec.parse(*words) : std::nullopt;
        if (words && !parsed) throw UsageError("--{}: '{}' is not {}", name, excerpt(*words), codec.expected);
        return parsed;
    }

private:
    std::map<std::string, std::string> values_;
};

struct Command {
    std::string name;
    std::string summary;
    std::string examples;
    std::vector<Option> options;
    std::function<void(const Arguments&)> run;
};

std::vector<Command> all_commands();
Command view_command();
Command render_command();
Command encode_command();
Command terms_command();
Command chain_command();
Command outline_command();
Command points_command();
Command analyze_command();
Command presets_command();
Command formats_command();
Command bench_command();
Command devices_command();
Command manual_command();
Command completion_command();

/// One line on standard error, after the program's name.
void tell(std::string_view message) noexcept;
/// Writes to standard error just what is given, in one piece.
void show(std::initializer_list<std::string_view> pieces) noexcept;
void tell_warnings(Job& job);

} // namespace epi
