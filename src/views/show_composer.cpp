// A morph has three parts. The earlier slide fades to its finished curve alone, that curve turns into the next one, and
// the next slide fades in. So nothing jumps, wherever the two pens are.

#include "views/show_composer.hpp"

#include "base/error.hpp"
#include "scene/theme.hpp"
#include "views/cross_fade.hpp"

namespace epi {
namespace {

/// The share of a morph's time that each of its two fades takes.
constexpr double morph_fade_share = 0.25;
/// The share of it, at each end, in which the curve does not move.
constexpr double morph_rest_share = 0.15;

Composition empty_composition(const Framing& framing, Colour background) {
    const Area area = framing.area.value_or(Area{.size = framing.size});
    const Viewport main{.area = area, .view = {.size = area.size}};
    return {.list = {.size = framing.size, .background = background, .viewports = {main}}};
}

void black_out(DisplayList& list) {
    const Viewport& main = list.viewports.front();
    list.viewports = {Viewport{.area = main.area, .view = main.view}};
    list.background = Colour::hex(0x000000);
}

} // namespace

Composer& ShowComposer::composer_in(Slot& slot, const Snapshot& snapshot) {
    if (!slot.composer) slot.composer = std::make_unique<Composer>(fft_);
    slot.model = Identity(snapshot.model);
    return *slot.composer;
}

void ShowComposer::choose_slots(const ShowFrame& frame) {
    // The other composer keeps a model's memory, so it is dropped once no show seems to need it.
    constexpr int most_frames_unused = 120;
    const Identity model(frame.snapshot.model);
    const Identity leaving = frame.transition ? Identity(frame.transition->from.model) : Identity();
    const bool shown_is_leaving = frame.transition && shown_.model == leaving && other_.model != leaving;
    const bool other_is_prepared = other_.composer && other_.model == model && shown_.model != model;
    if (shown_is_leaving || other_is_prepared) std::swap(shown_, other_);

    is_in_transition_ = frame.transition.has_value();
    if (is_in_transition_) {
        is_prepared_ = false;
        frames_other_unused_ = 0;
    } else if (other_.composer && ++frames_other_unused_ > most_frames_unused) {
        other_ = {};
    }
}

Composition ShowComposer::compose_transition(const Snapshot& to, const Transition& transition, const Framing& framing,
                                             Deadline& deadline) {
    const FadingPicture earlier{.composer = composer_in(other_, transition.from), .snapshot = transition.from};
    const FadingPicture later{.composer = composer_in(shown_, to), .snapshot = to};
    const double share = transition.share;
    const Size size = framing.area ? framing.area->size : framing.size;
    if (!can_morph(transition.from, to, size)) {
        CrossFade fade = cross_fade(earlier, later, smooth_step(share), framing, deadline);
        fade.to.list = std::move(fade.list);
        return std::move(fade.to);
    }

    const double blend = smooth_step((share - morph_rest_share) / (1 - 2 * morph_rest_share));
    const Snapshot morph = morph_.at(transition.from, to, size, blend);
    const FadingPicture curve{.composer = composer_in(morphing_, morph), .snapshot = morph};
    const Framing plain{.size = framing.size, .area = framing.area, .device_cuts_curves = framing.device_cuts_curves};
    Composition made;
    if (share > 1 - morph_fade_share) {
        CrossFade fade = cross_fade(curve, later, 1 - smooth_step((1 - share) / morph_fade_share), plain, deadline);
        made = std::move(fade.to);
        made.list = std::move(fade.list);
    } else {
        made = later.composer.compose(to, plain, deadline);
        made.list = share < morph_fade_share
                        ? cross_fade(earlier, curve, smooth_step(share / morph_fade_share), plain, deadline).list
                        : curve.composer.compose(morph, plain, deadline).list;
    }
    made.list.background = mix(background_of(transition.from.scene.look), background_of(to.scene.look), blend);
    return made;
}

Composition ShowComposer::compose(const ShowFrame& frame, const Framing& framing, Deadline& deadline) {
    choose_slots(frame);
    const Snapshot& snapshot = frame.snapshot;
    Composition made;
    if (!snapshot.model)
        made = empty_composition(framing, background_of(snapshot.scene.look));
    else if (frame.transition)
        made = compose_transition(snapshot, *frame.transition, framing, deadline);
    else
        made = composer_in(shown_, snapshot).compose(snapshot, framing, deadline);
    if (frame.is_black) black_out(made.list);
    return made;
}

bool ShowComposer::prepare(const Snapshot& coming, const Framing& framing) {
    if (is_in_transition_) return false;
    frames_other_unused_ = 0;
    if (is_prepared_ && other_.model == Identity(coming.model)) return true;
    Deadline now(std::chrono::milliseconds(0));
    try {
        composer_in(other_, coming).compose(coming, framing, now);
        is_prepared_ = !now.missed();
    } catch (const Error&) {
        is_prepared_ = true; // The slide reports its fault when it is shown.
    }
    return is_prepared_;
}

} // namespace epi
