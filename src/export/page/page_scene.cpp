#include "export/page/page_scene.hpp"

#include "base/error.hpp"
#include "scene/theme.hpp"
#include "views/camera.hpp"
#include "views/view_types.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace epi {
namespace {

bool hide_layer(Look& look, Layer layer) {
    if (!look.layers || !look.layers->test(index_of(layer))) return false;
    look.layers->reset(index_of(layer));
    return true;
}

/// Something that the player does not draw.
struct PageOmission {
    const char* message;
    /// Takes it out of the scene, and returns whether it was there.
    bool (*remove)(Scene& scene);
};

constexpr auto page_omissions = std::to_array<PageOmission>({
    {"leaves out the fill", [](Scene& scene) { return hide_layer(scene.look, Layer::fill); }},
    {"leaves out the spectrum", [](Scene& scene) { return hide_layer(scene.look, Layer::spectrum); }},
    {"leaves out the inset", [](Scene& scene) { return std::exchange(scene.look.inset, false); }},
    {"has one chain in place of --two-chains",
     [](Scene& scene) { return std::exchange(scene.look.two_chains, false); }},
    {"has no sound", [](Scene& scene) { return std::exchange(scene.sound.on, false); }},
    {"has no motion blur", [](Scene& scene) { return std::exchange(scene.motion.blur, 1) > 1; }},
    {"reveals no fill, and ends as with --ending hold",
     [](Scene& scene) {
         if (scene.motion.ending != Ending::reveal) return false;
         scene.motion.ending = Ending::hold;
         return true;
     }},
    {"has an opaque background",
     [](Scene& scene) {
         if (background_of(scene.look).alpha == 255) return false;
         scene.look.background = opaque_background(scene.look);
         return true;
     }},
});

/// Returns a model of one curve that stays the same.
std::shared_ptr<const Model> as_plain_curve(const Scene& scene, std::shared_ptr<const Model> model,
                                            Warnings& warnings) {
    if (!model->is<Morph>() && !model->is<Convolution>()) return model;
    Model plain = *model;
    auto& plane = std::get<PlaneGeometry>(plain.geometry);
    if (model->is<Morph>()) {
        const double blend = snapshot_of(scene, model).moment.blend;
        warnings.add(fmt::format("a page cannot morph, so the curve stays as at --blend {:.3g}", blend));
        Series blended = *truncated_series(*model, {.terms = model->longest_chain(), .blend = blend}).circles();
        const Series& nearer = blend < 0.5 ? *plane.series : *plane.morph_target();
        blended.curves.front().pen = nearer.curves.front().pen;
        plane.series = std::make_shared<const Series>(std::move(blended));
        plane.uncut = plane.series;
    } else {
        warnings.add("a page shows the convolution without the two curves that it is made of");
    }
    plane.kind = PlainCurve();
    return std::make_shared<const Model>(std::move(plain));
}

std::size_t terms_to_store(const Scene& scene, const Model& model) {
    // With a small N, the reader can still add terms, until all chains together have this many.
    constexpr std::size_t fewest_stored = 2048;
    std::size_t terms = std::max(model.terms_for(scene.terms), fewest_stored / model.chain_count());
    for (const Keyframe& keyframe : scene.motion.keyframes)
        terms = std::max(terms, static_cast<std::size_t>(std::ceil(keyframe.values[Keyframe::terms].value_or(0))));
    return std::min(terms, model.longest_chain());
}

std::vector<Theme> themes_for(const Scene& scene, const Model& model) {
    const Look& look = scene.look;
    const Theme usual = is_paper(look) ? Theme::paper : Theme::dark;
    std::vector<Theme> themes{look.theme == Theme::automatic ? usual : look.theme};
    if (model.dense_line() != nullptr) return themes; // Its tour was made for its own background.
    for (const Theme other : {Theme::dark, Theme::paper, Theme::contrast})
        if (other != themes.front()) themes.push_back(other);
    return themes;
}

} // namespace

PageScene::PageScene(Scene wanted, std::shared_ptr<const Model> built, Warnings& warnings) : scene(std::move(wanted)) {
    constexpr double promised_zoom = 1e9;
    constexpr Size large_screen{3840, 2160};
    if (built->space() != nullptr)
        throw UsageError("a page cannot show a curve in space; write a video of it, such as an MP4");
    if (video_of(scene.curve.source) != nullptr)
        throw UsageError("a page cannot show a video; write a video, such as an MP4");
    warn_of_ignored_settings(scene, *built, warnings);
    for (const PageOmission& omission : page_omissions)
        if (omission.remove(scene)) warnings.add(fmt::format("a page {}", omission.message));
    model = as_plain_curve(scene, std::move(built), warnings);

    const double size = model->bounds.size();
    units = {.origin = model->bounds.centre(), .unit = size > 0 ? std::ldexp(1.0, std::ilogb(size)) : 1};
    terms = terms_to_store(scene, *model);
    deepest_zoom = std::max(promised_zoom, Timeline(scene, *model).at(0).range.deepest_zoom);
    const Moment deepest{.zoom = deepest_zoom};
    const double scale = camera_view(*model, scene, deepest, large_screen).scale * units.unit;
    // A wide span does not make the curve itself coarser, since the reader may ask for another.
    deepest_scale = std::max(scale, promised_zoom * large_screen.height);
    themes = themes_for(scene, *model);
}

Snapshot PageScene::in_theme(Theme theme) const {
    Snapshot snapshot{.model = model, .scene = scene};
    if (theme != themes.front()) set_theme(snapshot.scene.look, theme);
    snapshot.moment.opacity.fill(1);
    return snapshot;
}

} // namespace epi
