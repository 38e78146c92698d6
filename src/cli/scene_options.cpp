#include "cli/scene_options.hpp"

#include "app/changes.hpp"
#include "cli/device_options.hpp"
#include "formats/readers.hpp"
#include "scene/show_settings.hpp"

#include <algorithm>

namespace epi {
namespace {

std::string source_help() {
    std::string extensions;
    for (const Reader& reader : all_readers()) extensions.append(" .").append(words(reader.extensions).front());
    return "A scene file, or any of" + extensions + "; - reads standard input";
}

void add_source_options(std::vector<Option>& options, bool lists_second_curve) {
    const auto add = [&](const char* name, const char* hint, const std::string& help, bool is_listed) {
        options.push_back({.name = name, .hint = hint, .help = help, .group = "Source", .in_short_help = is_listed});
    };
    add("SOURCE", "FILE", source_help(), true);
    add("preset", "NAME[:KEY=VALUE,...]", "A built-in curve; see 'epicycles presets'", true);
    add("text", "STRING", "The outlines of some text", true);
    add("formula", "\"X(t); Y(t)\"", "A parametric curve, with \"; Z(t)\" in space; or one F(t), as a wave", true);
    add(show_setting::slide, "N", "Take only this slide of a show", false);
    add("convolve", "OTHER", "Convolve with a file, preset:NAME, text:STRING or formula:X;Y", lists_second_curve);
    add("morph", "OTHER", "Morph to a second curve", lists_second_curve);
    add("add", "OTHER", "Add a second curve, with --weights", lists_second_curve);
}

/// True for a setting that only --help-all lists, to keep the usual help short.
bool is_seldom_needed(std::string_view name) {
    constexpr std::string_view names = "dense-fade dense-where show-jumps show-travel speck decimal projection "
                                       "quaternion weights period method";
    return std::ranges::count(words(names), name) > 0;
}

std::size_t count_sources(const Arguments& arguments) {
    return arguments.count_given({"SOURCE", "preset", "text", "formula"}) + (arguments.is_on("lesson") ? 1 : 0);
}

void change_given_settings(Document& document, const Arguments& arguments) {
    for (const Setting& setting : all_settings())
        if (const auto value = arguments.text(setting.name)) change_setting(document, setting.name, *value);
}

/// These flags make a show even of one scene.
void change_show_settings(Document& document, const Arguments& arguments) {
    const std::optional<AtEnd> at_end = arguments.value(show_setting::at_end, codec::at_end());
    const std::optional<double> transition = arguments.value(show_setting::transition, codec::transition());
    if ((!at_end && !transition) || document.performance) return;
    if (!document.show) document.show = Show{.slides = {Slide{.scene = document.scene}}};
    document.show->transition = transition.value_or(document.show->transition);
    for (Slide& slide : document.show->slides) slide.at_end = at_end.value_or(slide.at_end);
}

/// Throws UsageError if the flags conflict, or if one has a wrong value. It reads no file.
void check_scene_flags(const Arguments& arguments) {
    if (arguments.is_on("lesson") && count_sources(arguments) > 1) throw UsageError("--lesson takes no other source");
    if (count_sources(arguments) > 1) throw UsageError("give only one of a file, --preset, --text and --formula");
    if (arguments.count_given({"convolve", "morph", "add"}) > 1)
        throw UsageError("give only one of --convolve, --morph and --add");
    Document trial;
    change_given_settings(trial, arguments);
    change_show_settings(trial, arguments);
}

Document open_source(const Arguments& arguments) {
    if (arguments.is_on("lesson")) return lesson_document();
    const std::vector<std::string> files = arguments.texts("SOURCE");
    if (!files.empty()) return open_documents({files.begin(), files.end()});
    for (const char* kind : {"preset", "text", "formula"})
        if (const auto value = arguments.text(kind))
            return {.scene = scene_with_source(parse_source(fmt::format("{}:{}", kind, *value)))};
    return {};
}

} // namespace

ShortHelp short_help_for_series() {
    // The size gives --tolerance its pixels, and the time gives a morph its blend.
    return {.groups = {SettingGroup::series, SettingGroup::input}, .flags = {"size", "time", "device", "precision"}};
}

ShortHelp short_help_for_pictures() {
    using enum SettingGroup;
    return {.groups = {series, input, picture, time, sound}, .flags = {"device"}};
}

std::vector<Option> with_scene_options(std::vector<Option> options, const ShortHelp& short_help) {
    const auto lists_group = [&](SettingGroup group) { return std::ranges::count(short_help.groups, group) > 0; };
    const auto lists_flag = [&](std::string_view name) { return std::ranges::count(short_help.flags, name) > 0; };

    add_source_options(options, lists_group(SettingGroup::series));
    for (const Setting& setting : all_settings())
        options.push_back({.name = setting.name,
                           .hint = setting.hint,
                           .help = setting.help,
                           .group = title_of(setting.group),
                           .in_short_help = (lists_group(setting.group) && !is_seldom_needed(setting.name)) ||
                                            lists_flag(setting.name)});
    for (Option& option : with_device_options({})) {
        option.in_short_help = lists_flag(option.name);
        options.push_back(std::move(option));
    }
    return options;
}

std::vector<Option> with_show_options(std::vector<Option> options, const ShortHelp& short_help) {
    options = with_scene_options(std::move(options), short_help);
    Option& source = *std::ranges::find(options, "SOURCE", &Option::name);
    source.repeats = true;
    source.help += ". Several make a show";

    const auto add = [&](const char* name, const std::string& hint, const char* help) {
        options.push_back({.name = name, .hint = hint, .help = help, .group = "Show"});
    };
    add("lesson", "", "The built-in show: Fourier series in five minutes");
    add(show_setting::at_end, codec::at_end().hint,
        "What every slide does in the window when its duration is over (loop)");
    add(show_setting::transition, codec::transition().hint, "Seconds in which one slide turns into the next (1)");
    return options;
}

bool names_source(const Arguments& arguments) {
    return count_sources(arguments) > 0;
}

Document document_from(const Arguments& arguments) {
    check_scene_flags(arguments);
    const std::optional<std::size_t> slide = arguments.value(show_setting::slide, codec::slide_number());
    Document document = open_source(arguments);
    if (slide) keep_only_slide(document, *slide);
    for (std::size_t index = 0; index < combination_names.size(); ++index)
        if (const auto other = arguments.text(combination_names.at(index))) {
            const SecondCurve second{.combination = static_cast<Combination>(index), .source = parse_source(*other)};
            document.for_each_scene([&](Scene& scene) { scene.curve.second = second; });
        }
    change_given_settings(document, arguments);
    change_show_settings(document, arguments);
    return document;
}

} // namespace epi
