#include "measuring/stored_tuning.hpp"

#include "base/text.hpp"
#include "system/environment.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

constexpr const char* tuning_format = "epicycles-tuning";
constexpr int tuning_format_version = 1;

/// Returns an empty path if the user has no state folder.
Path tuning_folder() {
    const Path state = folder_for(AppFolder::state);
    return state.empty() ? state : state / "tuning";
}

/// The 32-bit FNV-1a hash, which unlike std::hash is the same in every build.
std::uint32_t stable_hash(std::string_view text) {
    std::uint32_t hash = 0x811c9dc5;
    for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x01000193U;
    return hash;
}

/// The device's first words make the name readable, and the hash makes it unique.
std::string tuning_file_name(const DriverIdentity& identity) {
    constexpr std::size_t most_letters = 40;
    std::string name;
    for (const char c : lower(identity.device).substr(0, most_letters) + " ") {
        if (is_letter(c) || is_digit(c))
            name += c;
        else if (!name.empty() && !name.ends_with('-'))
            name += '-';
    }
    return fmt::format("{}{:08x}.json", name, stable_hash(identity.device + "\n" + identity.driver));
}

/// A tuned switch, and a flag with which it is left out.
struct TuningConflict {
    const char* tuned;
    const char* flag;
};

/// The flags of the shaders need the chain on the device, and those of precision decide where transforms can run.
constexpr auto tuning_conflicts = std::to_array<TuningConflict>({{"chain", "scan"},
                                                                 {"chain", "workgroup"},
                                                                 {"chain", "shader-dir"},
                                                                 {"chain", "no-culling"},
                                                                 {"fft", "precision"},
                                                                 {"fft", "no-float64"}});

} // namespace

Path tuning_file(const DriverIdentity& identity) {
    const Path folder = tuning_folder();
    if (folder.empty())
        throw Error("there is no folder to store the tuning in; set {}", variable_for(AppFolder::state));
    return folder / tuning_file_name(identity);
}

Path store_tuning(const DriverIdentity& identity, const SwitchValues& switches) {
    Path path = tuning_file(identity);
    make_folders(path.parent_path());
    write_file(path, report_text({{"format", tuning_format},
                                  {"format_version", tuning_format_version},
                                  {"version", EPICYCLES_VERSION},
                                  {"device", identity.device},
                                  {"driver", identity.driver},
                                  {"flags", switches}}));
    return path;
}

SwitchValues parse_tuning(std::string_view bytes, const DriverIdentity& identity) {
    const Report tuning = parse_report(bytes);
    if (text_member(tuning, "format") != tuning_format) throw InputError("it is not a tuning file");
    if (tuning.value("format_version", Report()) != tuning_format_version)
        throw InputError("its \"format_version\" is not {}, so it may need a newer epicycles", tuning_format_version);
    const DriverIdentity owner{.device = text_member(tuning, "device"), .driver = text_member(tuning, "driver")};
    if (owner != identity)
        throw InputError("it is for another device or driver: '{}' with '{}'", excerpt(owner.device),
                         excerpt(owner.driver));
    const Report flags = tuning.value("flags", Report());
    if (!flags.is_object()) throw InputError("\"flags\" is missing, or is not an object");

    SwitchValues switches;
    for (const auto& [name, value] : flags.items()) {
        if (!switch_named(name).is_tuned) throw InputError("--{} is not a switch that tuning may set", name);
        switches[name] = value.is_string() ? value.get<std::string>() : value.dump();
    }
    return changed_switches(with_switches({}, switches));
}

SwitchValues load_tuning(const EngineOptions& options) {
    const Path folder = tuning_folder();
    if (folder.empty() || options.device.choice == "reference" || entries_of(folder).empty()) return {};
    DriverIdentity identity;
    try {
        identity = chosen_driver({.device = {.choice = options.device.choice}});
    } catch (const std::runtime_error&) {
        // The command may need no device. If it does need one, it reports the failure itself.
        return {};
    }
    const Path path = tuning_file(identity);
    if (!file_info(path).exists()) return {};
    try {
        return parse_tuning(read_file(path), identity);
    } catch (const Error& fault) {
        options.device.warn(fmt::format("{}: {}. The defaults are used; delete it, or run 'epicycles bench --tune'",
                                        path.string(), fault.what()));
        return {};
    }
}

SwitchValues without_overridden(SwitchValues tuned, const FlagTest& is_given) {
    std::erase_if(tuned, [&](const auto& name_and_value) { return is_given(name_and_value.first); });
    for (const TuningConflict& conflict : tuning_conflicts)
        if (is_given(conflict.flag)) tuned.erase(conflict.tuned);
    return tuned;
}

} // namespace epi
