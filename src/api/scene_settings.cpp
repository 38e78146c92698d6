// The settings of a Scene. Every typed setter prints its value and calls set(), so it is checked as the flag is, and
// has the same implications. fmt prints a double with as many digits as it takes to read it back exactly.
#include "api/errors.hpp"
#include "api/states.hpp"
#include "app/changes.hpp"
#include "scene/settings.hpp"

#include <fmt/ranges.h>

namespace epicycles {
namespace {

// The public enumerators are in the same order as the private ones.
static_assert(static_cast<std::size_t>(Layer::spectrum) + 1 == epi::layer_count);
static_assert(static_cast<int>(Theme::contrast) == static_cast<int>(epi::Theme::contrast));
static_assert(static_cast<int>(ValueType::colour) == static_cast<int>(epi::ValueType::colour));

/// A value that is no enumerator gets a name that set() refuses.
template <class Enum, std::size_t count>
const char* enumerator_name(const std::array<const char*, count>& names, Enum value) {
    const auto index = static_cast<std::size_t>(value);
    return index < count ? names[index] : "?";
}

} // namespace

std::vector<SettingInfo> all_settings() {
    return with_public_errors([] {
        const epi::Scene defaults;
        std::vector<SettingInfo> list;
        for (const epi::Setting& setting : epi::all_settings())
            list.push_back({.name = setting.name,
                            .hint = setting.hint,
                            .help = setting.help,
                            .group = epi::title_of(setting.group),
                            .default_value = setting.get(defaults),
                            .type = static_cast<ValueType>(setting.form.type),
                            .words = setting.form.words});
        return list;
    });
}

Scene& Scene::set(std::string_view name, std::string_view value) {
    with_public_errors([&] {
        State changed = *state_;
        epi::change_setting(changed.document, name, value);
        *this = Scene(std::move(changed));
    });
    return *this;
}

std::string Scene::get(std::string_view name) const {
    return with_public_errors([&] { return epi::setting_named(name).get(state_->document.scene); });
}

Scene& Scene::reset(std::string_view name) {
    with_public_errors([&] {
        const epi::Setting& setting = epi::setting_named(name);
        State changed = *state_;
        setting.set(changed.document.scene, setting.get(epi::Scene()));
        changed.document.given_settings.erase(setting.name);
        *this = Scene(std::move(changed));
    });
    return *this;
}

Scene& Scene::set_terms(std::size_t count) {
    return set("terms", fmt::to_string(count));
}

Scene& Scene::set_all_terms() {
    return set("terms", "all");
}

std::optional<std::size_t> Scene::terms() const {
    return state_->document.scene.terms.number();
}

Scene& Scene::set_samples(std::size_t count) {
    return set("samples", fmt::to_string(count));
}

Scene& Scene::set_size(int width, int height) {
    return set("size", fmt::format("{}x{}", width, height));
}

std::optional<Size> Scene::size() const {
    const std::optional<epi::Size>& given = state_->document.scene.size;
    if (!given) return std::nullopt;
    return Size{.width = given->width, .height = given->height};
}

Scene& Scene::set_time(double periods) {
    return set("time", fmt::to_string(periods));
}

double Scene::time() const {
    return state_->document.scene.motion.time;
}

Scene& Scene::set_duration(double seconds) {
    return set("duration", fmt::to_string(seconds));
}

double Scene::duration() const {
    return state_->document.scene.motion.duration;
}

Scene& Scene::set_fps(double frames_per_second) {
    return set("fps", fmt::to_string(frames_per_second));
}

std::optional<double> Scene::fps() const {
    return state_->document.scene.motion.fps;
}

Scene& Scene::set_zoom(double factor) {
    return set("zoom", fmt::to_string(factor));
}

double Scene::zoom() const {
    return state_->document.scene.camera.zoom;
}

Scene& Scene::set_centre(std::complex<double> point) {
    return set("center", fmt::format("{},{}", point.real(), point.imag()));
}

std::optional<std::complex<double>> Scene::centre() const {
    return state_->document.scene.camera.centre;
}

Scene& Scene::set_span(double height) {
    return set("span", fmt::to_string(height));
}

std::optional<double> Scene::span() const {
    return state_->document.scene.camera.span;
}

Scene& Scene::set_follow(bool on) {
    return set("follow", on ? "true" : "false");
}

bool Scene::follow() const {
    return state_->document.scene.camera.follow;
}

Scene& Scene::set_angles(double azimuth, double elevation) {
    return set("angles", fmt::format("{},{}", azimuth, elevation));
}

Scene& Scene::set_background(Colour colour) {
    const epi::Colour same{.red = colour.red, .green = colour.green, .blue = colour.blue, .alpha = colour.alpha};
    return set("background", epi::to_css(same));
}

std::optional<Colour> Scene::background() const {
    const std::optional<epi::Colour>& given = state_->document.scene.look.background;
    if (!given) return std::nullopt;
    return Colour{.red = given->red, .green = given->green, .blue = given->blue, .alpha = given->alpha};
}

Scene& Scene::set_theme(Theme theme) {
    return set("theme", enumerator_name(epi::theme_names, theme));
}

Theme Scene::theme() const {
    return static_cast<Theme>(state_->document.scene.look.theme);
}

Scene& Scene::set_layers(const std::vector<Layer>& layers) {
    std::vector<const char*> names;
    names.reserve(layers.size());
    for (const Layer layer : layers) names.push_back(enumerator_name(epi::layer_names, layer));
    return set("layers", fmt::format("{}", fmt::join(names, ",")));
}

std::optional<std::vector<Layer>> Scene::layers() const {
    const std::optional<epi::Layers>& given = state_->document.scene.look.layers;
    if (!given) return std::nullopt;
    std::vector<Layer> shown;
    for (std::size_t index = 0; index < epi::layer_count; ++index)
        if (given->test(index)) shown.push_back(static_cast<Layer>(index));
    return shown;
}

Scene& Scene::set_trail(double periods) {
    return set("trail", fmt::to_string(periods));
}

double Scene::trail() const {
    return state_->document.scene.look.trail;
}

Scene& Scene::set_line_width(double pixels) {
    return set("line-width", fmt::to_string(pixels));
}

} // namespace epicycles
