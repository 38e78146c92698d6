#include "analysis/timeline.hpp"
#include "formats/media/video.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr std::size_t steps = 1024;
constexpr double drawing_share = 0.75; // of a recording that ends by holding
constexpr double film_period = 4;      // seconds

double smooth_step(double x) {
    x = std::clamp(x, 0.0, 1.0);
    return x * x * (3 - 2 * x);
}

double eased(Easing easing, double x) {
    switch (easing) {
    case Easing::linear: return x;
    case Easing::in: return x * x;
    case Easing::out: return x * (2 - x);
    case Easing::step: return 0;
    default: return smooth_step(x);
    }
}

Keyframe key(double seconds, Easing easing, std::initializer_list<std::pair<std::size_t, double>> values) {
    Keyframe keyframe{seconds, easing};
    for (const auto& [channel, value] : values) keyframe.values.at(channel) = value;
    return keyframe;
}

double slowed(double zoom) {
    return 1 / std::max(1.0, zoom);
}

} // namespace

Timeline::Timeline(const Scene& scene, const Model& model)
    : motion_(scene.motion), camera_(scene.camera), terms_(model.count(scene.terms)),
      most_terms_(model.series->longest()) {
    std::vector<Keyframe>& keys = motion_.keyframes;
    if (model.space && !camera_.angles) camera_.angles = model.space->angles;
    if (const auto& film = scene.analysis.source.film) {
        frames_ = film->frames;
        motion_.duration = film->seconds();
        motion_.speed *= film->seconds() / film_period;
        motion_.ending = Ending::none;
        keys.emplace_back();
    }
    const double duration = motion_.duration;
    if (motion_.dive)
        for (const auto& [share, deep] : {std::pair{0.15, false}, {0.48, true}, {0.56, true}, {0.85, false}})
            keys.push_back(key(share * duration, Easing::smooth,
                               {{Keyframe::zoom, deep ? *motion_.dive : camera_.zoom},
                                {Keyframe::follow, deep || camera_.follow ? 1 : 0}}));
    if (motion_.rise) {
        keys.push_back(key(0, Easing::linear, {{Keyframe::terms, 1}}));
        keys.push_back(key(0.85 * duration, Easing::linear, {{Keyframe::terms, static_cast<double>(terms_)}}));
    }
    if (!keyed()) return;
    std::ranges::stable_sort(keys, {}, &Keyframe::seconds);
    times_.push_back(0);
    for (std::size_t step = 0; step < steps; ++step)
        times_.push_back(times_.back() +
                         travelled(static_cast<double>(step) / steps, static_cast<double>(step + 1) / steps));
    // A loop needs a whole number of periods, and a held ending a finished drawing.
    if (motion_.ending != Ending::none && times_.back() > 0)
        stretch_ = (motion_.ending == Ending::loop ? std::max(1.0, std::round(times_.back()))
                                                   : std::max(times_.back(), 1 / drawing_share)) /
                   times_.back();
}

std::optional<double> Timeline::value(std::size_t channel, double seconds) const {
    std::optional<double> before;
    double since = 0;
    for (const Keyframe& keyframe : motion_.keyframes) {
        const auto next = keyframe.values.at(channel);
        if (!next) continue;
        if (keyframe.seconds > seconds) {
            if (!before) return next;
            const double share = eased(keyframe.easing, (seconds - since) / (keyframe.seconds - since));
            const bool logarithmic = channel == Keyframe::zoom || channel == Keyframe::terms;
            return logarithmic ? *before * std::pow(*next / *before, share) : std::lerp(*before, *next, share);
        }
        before = next;
        since = keyframe.seconds;
    }
    return before;
}

double Timeline::pace(double share) const {
    const double seconds = share * motion_.duration;
    return value(Keyframe::speed, seconds).value_or(motion_.speed) *
           slowed(value(Keyframe::zoom, seconds).value_or(camera_.zoom));
}

double Timeline::travelled(double from, double to) const {
    return (to - from) / 6 * (pace(from) + 4 * pace((from + to) / 2) + pace(to));
}

double Timeline::time_at(double clock) const {
    if (!keyed()) return clock;
    const double laps = std::floor(clock);
    const auto step = static_cast<std::size_t>((clock - laps) * steps);
    return stretch_ *
           (laps * times_.back() + times_[step] + travelled(static_cast<double>(step) / steps, clock - laps));
}

double Timeline::rate() const {
    if (keyed()) return 1;
    return motion_.speed * slowed(camera_.zoom) / (motion_.holds() ? drawing_share : 1);
}

Moment Timeline::at(double clock) const {
    // The end of a duration still belongs to it.
    const double seconds = (clock > 0 ? clock - std::ceil(clock) + 1 : 0) * motion_.duration;
    Moment moment{.time = time_at(clock), .x = value(Keyframe::x, seconds), .y = value(Keyframe::y, seconds)};
    moment.terms = std::min(most_terms_, static_cast<std::size_t>(std::round(
                                             value(Keyframe::terms, seconds).value_or(static_cast<double>(terms_)))));
    moment.zoom = value(Keyframe::zoom, seconds).value_or(camera_.zoom);
    moment.follow = value(Keyframe::follow, seconds).value_or(camera_.follow ? 1 : 0);
    const double there_and_back =
        smooth_step((1 - std::abs(1 - 2 * (moment.time - std::floor(moment.time))) - 0.15) / 0.7);
    moment.blend = value(Keyframe::morph, seconds).value_or(motion_.blend.value_or(there_and_back));
    for (std::size_t layer = 0; layer < layer_count; ++layer)
        moment.opacity.at(layer) = value(Keyframe::first_opacity + layer, seconds).value_or(1);
    if (motion_.holds()) moment.finished = smooth_step((moment.time - 1) / 0.1);
    if (motion_.ending == Ending::loop || frames_ > 0) moment.time += 1; // so that the trail is already whole
    if (frames_ > 0) moment.frame = static_cast<std::size_t>(clock * static_cast<double>(frames_) + 1e-6) % frames_;
    const Point angles = camera_.angles.value_or(Point());
    const double turns = motion_.orbit ? clock * (!keyed() && motion_.holds() ? drawing_share : 1) : 0;
    moment.angles = {value(Keyframe::azimuth, seconds).value_or(angles.real()) + 360 * (turns - std::floor(turns)),
                     value(Keyframe::elevation, seconds).value_or(angles.imag())};
    return moment;
}

} // namespace epi
