// Each slide has its own units and camera. So both curves are first mapped to the picture's own coordinates, in which
// the middle is 0 and the height is 1, and are then matched as for --morph. Only their first terms are used, so a
// morph is made within a frame, however large N is.

#include "views/slide_morph.hpp"

#include "scene/theme.hpp"
#include "series/morph.hpp"
#include "views/camera.hpp"
#include "views/palette.hpp"
#include "views/plane_view.hpp"
#include "views/view_types.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr std::size_t most_morphed_terms = 8192;

ViewTransform view_of(const Snapshot& snapshot, Size size) {
    return camera_view(*snapshot.model, snapshot.scene, snapshot.moment, size);
}

bool shows_whole_plain_curve(const Snapshot& snapshot, Size size) {
    constexpr double most_magnification = 2;
    const Model& model = *snapshot.model;
    const bool is_plain = model.is<PlainCurve>() && model.chain_count() == 1 && model.dense_line() == nullptr;
    if (!is_plain || &view_type_for(snapshot.scene, model) != &PlaneView::type) return false;
    if (snapshot.moment.follow > 0 || snapshot.moment.terms < 2) return false;
    const Palette palette(snapshot.scene, model, size);
    const bool shows_curve = palette.shows(Layer::trail) || palette.shows(Layer::series);
    return shows_curve && !palette.shows(Layer::spectrum) &&
           view_of(snapshot, size).scale <= most_magnification * fitted_scale(model.bounds, size);
}

Chain chain_in_picture(const Snapshot& snapshot, Size size) {
    const Chain& whole = std::get<PlaneGeometry>(snapshot.model->geometry).series->curves.front();
    Chain chain = smooth(whole, std::min(snapshot.moment.terms, most_morphed_terms), snapshot.scene.smoothing);
    const ViewTransform view = view_of(snapshot, size);
    const double factor = view.scale / size.height;
    place(chain, factor, -view.centre * factor);
    return chain;
}

Model morph_model(const Snapshot& from, const Snapshot& to, Size size) {
    const Chain first = chain_in_picture(from, size);
    Chain second = chain_in_picture(to, size);
    // The pen is lifted where an open curve jumps back, which is at time 0. So such a curve must keep its start.
    if (!to.model->origin.jumps_back) align(first, second);
    ChainPair pair = pair_up(first, second);
    sort_together(pair);

    const std::size_t terms = pair.first.terms.size();
    const auto series = std::make_shared<const Series>(Series{{std::move(pair.first)}});
    const auto target = std::make_shared<const Series>(Series{{std::move(pair.second)}});
    Box bounds;
    bounds.add_disc(Point(), 0.5);
    return {.geometry = PlaneGeometry{.series = series, .uncut = series, .kind = Morph{target}},
            .origin = {.jumps_back = from.model->origin.jumps_back || to.model->origin.jumps_back},
            .bounds = bounds,
            .default_terms = terms};
}

/// A look with the trail alone, whose ink goes from that of one picture to that of the other.
Look look_between(const Snapshot& from, const Snapshot& to, Size size, double blend) {
    const Palette first(from.scene, *from.model, size);
    const Palette second(to.scene, *to.model, size);
    const Look& nearer = (blend < 0.5 ? from : to).scene.look;
    Look look{.theme = nearer.theme, .background = nearer.background, .fade = 0, .caption = "none"};
    const std::size_t trail = index_of(Layer::trail);
    look.layers = Layers().set(trail);
    look.widths.at(trail) = std::lerp(first[Layer::trail].width, second[Layer::trail].width, blend);
    const bool have_same_ink = first[Layer::trail].colour == second[Layer::trail].colour;
    if (!have_same_ink || !first.keeps_source_colours(Layer::trail) || !second.keeps_source_colours(Layer::trail))
        look.colours.at(trail) = mix(first[Layer::trail].colour, second[Layer::trail].colour, blend);
    return look;
}

} // namespace

bool can_morph(const Snapshot& from, const Snapshot& to, Size size) {
    const bool is_same_curve = from.model == to.model && from.moment.terms == to.moment.terms;
    return !is_same_curve && shows_whole_plain_curve(from, size) && shows_whole_plain_curve(to, size);
}

Snapshot SlideMorph::at(const Snapshot& from, const Snapshot& to, Size size, double blend) {
    const auto key_of = [size](const Snapshot& snapshot) {
        const ViewTransform view = view_of(snapshot, size);
        return CurveKey(Identity(snapshot.model), snapshot.moment.terms, view.centre, view.scale / size.height);
    };
    const auto model = model_.get({key_of(from), key_of(to)}, [&] { return morph_model(from, to, size); });
    Snapshot morph{.model = model,
                   .scene = {.look = look_between(from, to, size, blend), .camera = {.centre = Point(), .span = 1}},
                   .moment = {.time = 1, .terms = model->default_terms, .blend = blend, .finished = 1}};
    morph.moment.opacity.fill(1);
    return morph;
}

} // namespace epi
