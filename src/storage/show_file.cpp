#include "storage/show_file.hpp"

#include "storage/scene_json.hpp"

namespace epi {
namespace {

constexpr const char* show_format_name = "epicycles-show";
constexpr int show_format_version = 1;
constexpr std::array show_keys{"format", "version", "transition", "slides"};
constexpr std::array slide_keys{"at-end", "scene"};

OrderedJson slide_to_json(const Slide& slide) {
    if (slide.fault) return OrderedJson::parse(slide.fault->stored);
    return {{"at-end", name_of(slide.at_end)}, {"scene", scene_to_json(slide.scene)}};
}

Slide slide_from_json(const Json& json) {
    const auto read = [&] {
        refuse_unknown_keys(json, "slide", slide_keys);
        return Slide{.scene = scene_from_json(json.at("scene")),
                     .at_end = enumerator_named<AtEnd>(at_end_names, json.value("at-end", "loop"))};
    };
    try {
        return within("its scene", read);
    } catch (const Error& fault) {
        return {.fault = SlideFault{.reason = fault.what(), .stored = json.dump()}};
    }
}

Show show_from_json(const Json& json) {
    checked_version(json, "show", show_format_version);
    refuse_unknown_keys(json, "show", show_keys);
    Show show;
    show.transition = within("'transition'", [&] { return json.value("transition", show.transition); });
    if (!(show.transition >= 0 && show.transition <= Show::longest_transition))
        throw Error("'transition' must be from 0 to {} seconds", Show::longest_transition);

    const Json& slides = json.at("slides");
    if (!slides.is_array() || slides.empty()) throw Error("'slides' must be a list of at least one slide");
    check_slide_count(slides.size());
    for (const Json& slide : slides) show.slides.push_back(slide_from_json(slide));
    return show;
}

} // namespace

std::string write_show(const Show& show) {
    OrderedJson json{{"format", show_format_name}, {"version", show_format_version}, {"transition", show.transition}};
    json["slides"] = OrderedJson::array();
    for (const Slide& slide : show.slides)
        if (!slide.fault || !slide.fault->stored.empty()) json["slides"].push_back(slide_to_json(slide));
    return json_text(json, 2);
}

bool is_show(std::string_view bytes) {
    return names_format(bytes, show_format_name);
}

Show read_show(std::string_view bytes) {
    const Json json = parse_stored(bytes);
    return within("the show", [&] { return show_from_json(json); });
}

} // namespace epi
