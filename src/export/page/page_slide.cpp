#include "export/page/page_slide.hpp"

#include "analysis/dense_line.hpp"
#include "analysis/jump.hpp"
#include "analysis/model_error.hpp"
#include "base/overloaded.hpp"
#include "base/text.hpp"
#include "export/page/page_look.hpp"
#include "export/page/page_timeline.hpp"
#include "views/camera.hpp"
#include "views/layers/caption_text.hpp"
#include "views/layers/dense_layer.hpp"
#include "views/layers/trail_layers.hpp"
#include "views/view_types.hpp"
#include "views/wave_view.hpp"

#include <cmath>

namespace epi {
namespace {

/// A file gives only its own name, so that the page holds no path of the author's machine.
std::string page_title(const Source& source) {
    return match(
        source, [](const PresetSource& preset) { return preset.name.substr(0, preset.name.find(':')); },
        [](const TextSource& text) { return excerpt(text.text); },
        [](const FormulaSource& formula) { return excerpt(formula.formula); },
        [](const FileSource& file) {
            // The name may come from a scene file that was saved on another system.
            const std::string name = file.name.substr(file.name.find_last_of("/\\") + 1);
            return file.read_from || Path(name).has_extension() ? excerpt(Path(name).stem().string()) : "epicycles";
        },
        [](const auto& /*other*/) { return std::string("epicycles"); });
}

/// Samples a function of N. Small counts are all there, and larger ones are a tenth apart.
template <class Function>
Json sampled_by_terms(std::size_t most_terms, const Function& value_for) {
    Json samples;
    const auto add = [&](std::size_t terms) {
        samples["terms"].push_back(terms);
        samples["values"].push_back(value_for(terms));
    };
    for (std::size_t terms = 1; terms < most_terms; terms += std::max<std::size_t>(1, terms / 10)) add(terms);
    add(most_terms);
    return samples;
}

Json page_caption(const PageScene& page, const Cancellation& cancellation) {
    const std::string_view resting = caption_template(page.scene, 1);
    Json caption{
        {"resting", resting}, {"diving", caption_template(page.scene, page.deepest_zoom)}, {"errors", nullptr}};
    if (resting.find("{error}") == npos) return caption;
    caption["errors"] = sampled_by_terms(page.terms, [&](std::size_t terms) {
        cancellation.check();
        return rms_error(*page.model, {.terms = terms, .smoothing = page.scene.smoothing}) / page.units.unit;
    });
    return caption;
}

Json page_dense_line(const PageScene& page) {
    const DenseLine* const line = page.model->dense_line();
    if (line == nullptr) return nullptr;
    const Look& look = page.scene.look;
    const bool is_trail = Palette(page.scene, *page.model, default_size).shows(Layer::trail);
    const auto speed_with = [&](std::size_t terms) { return line->speed_with(terms) / page.units.unit; };
    return {{"width", line->width / page.units.unit},
            {"speeds", sampled_by_terms(page.terms, speed_with)},
            {"wholeSpeed", speed_with(SIZE_MAX)},
            {"isTrail", is_trail},
            {"keepsWidth", look.line_width || look.widths.at(index_of(is_trail ? Layer::trail : Layer::series))},
            {"startsWhole", dense_line_starts_whole(page.scene)}};
}

/// The pen is lifted for `factor` / N of a period on each side of a jump, but never for more than `longest`.
Json page_jump(const PageScene& page) {
    constexpr std::size_t many_terms = std::size_t{1} << 20;
    return {{"factor", time_in_jump(*page.model, page.scene, many_terms) * many_terms},
            {"longest", time_in_jump(*page.model, page.scene, 1)}};
}

Json page_camera(const PageScene& page) {
    const Camera& camera = page.scene.camera;
    const Box& bounds = page.model->bounds;
    const Size picture = page.scene.size.value_or(default_size);
    return {{"low", json_of_point(page.units.of(bounds.low))},
            {"high", json_of_point(page.units.of(bounds.high))},
            {"centre", camera.centre ? json_of_point(page.units.of(*camera.centre)) : Json()},
            {"span", camera.span ? Json(*camera.span / page.units.unit) : Json()},
            {"showsWholeWidth", resting_view(*page.model, page.scene, picture).scale * bounds.width() <= picture.width},
            {"joint", camera.joint ? Json(*camera.joint) : Json()},
            {"deepestZoom", page.deepest_zoom}};
}

} // namespace

PageSlide page_slide(const PageScene& page, AtEnd at_end, const Cancellation& cancellation) {
    constexpr std::array smoothing_names{"none", "fejer", "lanczos"};
    const Scene& scene = page.scene;
    const Model& model = *page.model;
    PageSlide slide{.curves = page_curves(page, cancellation)};
    Json looks;
    for (const Theme theme : page.themes) looks.push_back(page_look(page, theme));
    slide.description = {{"title", page_title(scene.curve.source)},
                         {"atEnd", name_of(at_end)},
                         {"origin", json_of_point(page.units.origin)},
                         {"unit", page.units.unit},
                         {"quanta", slide.curves.quanta},
                         {"terms", model.terms_for(scene.terms)},
                         {"smoothing", smoothing_names.at(static_cast<std::size_t>(scene.smoothing))},
                         {"wave", &view_type_for(scene, model) == &WaveView::type},
                         {"trail", scene.look.trail},
                         {"fade", model.dense_line() != nullptr ? scene.look.dense_fade : scene.look.fade},
                         {"penSpeed", pen_speed(page.plane().series->curves.front()) / page.units.unit},
                         {"jump", page_jump(page)},
                         {"camera", page_camera(page)},
                         {"timeline", page_timeline(page)},
                         {"caption", page_caption(page, cancellation)},
                         {"dense", page_dense_line(page)},
                         {"looks", looks}};
    return slide;
}

} // namespace epi
