// Prints the module epicycles.settings, which gives each of the library's settings its Python name, type and docstring.
#include <epicycles/settings.hpp>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace {

using epicycles::SettingInfo;
using epicycles::ValueType;

struct PythonType {
    ValueType type;
    const char* name; ///< epicycles/_values.py has a function for each.
    const char* annotation;
};

constexpr auto python_types = std::to_array<PythonType>({
    {ValueType::text, "text", "str | PathLike[str] | Sequence[str | int]"},
    {ValueType::flag, "flag", "bool"},
    {ValueType::number, "number", "float"},
    {ValueType::whole_number, "whole_number", "int"},
    {ValueType::whole_numbers, "whole_numbers", "int | Sequence[int]"},
    {ValueType::word, "word", "{0}"},
    {ValueType::words, "words", "Iterable[{0}]"},
    {ValueType::pair, "pair", "tuple[float, float]"},
    {ValueType::point, "point", "complex | tuple[float, float]"},
    {ValueType::size, "size", "tuple[int, int]"},
    {ValueType::lengths, "lengths", "tuple[float, float]"},
    {ValueType::box, "box", "tuple[int, int, int, int]"},
    {ValueType::colour, "colour", "str | tuple[float, float, float] | tuple[float, float, float, float]"},
});

const PythonType& python_type_of(const SettingInfo& setting) {
    return *std::ranges::find(python_types, setting.type, &PythonType::type);
}

std::string python_name_of(const SettingInfo& setting) {
    std::string name = setting.name == "3d" ? "three_d" : setting.name;
    std::ranges::replace(name, '-', '_');
    return name;
}

std::string annotation_of(const SettingInfo& setting) {
    const std::string choices = fmt::format("Literal[\"{}\"]", fmt::join(setting.words, "\", \""));
    const std::string own = fmt::format(fmt::runtime(python_type_of(setting).annotation), choices);
    const bool takes_words_too = !setting.words.empty() && own.find(choices) == std::string::npos;
    return takes_words_too ? fmt::format("{} | {} | None", own, choices) : own + " | None";
}

/// The help, in which other settings have their Python names.
std::string docstring_of(const SettingInfo& setting) {
    std::string help = setting.help;
    for (std::size_t at = help.find("--"); at != std::string::npos; at = help.find("--")) {
        const std::size_t length = help.find_first_not_of("abcdefghijklmnopqrstuvwxyz-3", at) - at;
        help.replace(at, length, "`" + python_name_of({.name = help.substr(at, length).substr(2)}) + "`");
    }
    if (!help.ends_with('.')) help += '.';
    return fmt::format(R"("""{}""")", help);
}

} // namespace

int main() try {
    const std::vector<SettingInfo> settings = epicycles::all_settings();
    fmt::print(R"("""The settings of a scene. The build writes this file from the library's table of them."""

from collections.abc import Iterable, Sequence
from os import PathLike
from typing import Literal, NamedTuple, TypedDict


class Settings(TypedDict, total=False):
    """The keyword arguments of a Scene. None gives a setting its default."""

)");
    for (const SettingInfo& setting : settings)
        fmt::print("    {}: {}\n    {}\n", python_name_of(setting), annotation_of(setting), docstring_of(setting));

    fmt::print(R"(

class Setting(NamedTuple):
    flag: str
    value_type: str
    group: str
    help: str


ALL = {{
)");
    for (const SettingInfo& setting : settings)
        fmt::print("    \"{}\": Setting(\"{}\", \"{}\", \"{}\", {}),\n", python_name_of(setting), setting.name,
                   python_type_of(setting).name, setting.group, docstring_of(setting));
    fmt::print("}}\n");
} catch (const std::exception& failure) {
    std::fputs(failure.what(), stderr);
    return 1;
}
