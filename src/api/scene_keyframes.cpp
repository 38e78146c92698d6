// The keyframes of a Scene.
#include "api/errors.hpp"
#include "api/states.hpp"

#include <algorithm>
#include <cmath>

namespace epicycles {
namespace {

// The public enumerators are in the same order as the private ones.
static_assert(static_cast<std::size_t>(Easing::step) + 1 == epi::easing_names.size());

epi::Keyframe checked_keyframe(const Keyframe& given) {
    if (!std::isfinite(given.seconds)) throw UsageError("a keyframe's time must be a finite number of seconds");
    if (static_cast<std::size_t>(given.easing) >= epi::easing_names.size()) throw UsageError("there is no such easing");
    epi::Keyframe keyframe{
        .seconds = given.seconds, .easing = static_cast<epi::Easing>(given.easing), .waits = given.waits};
    for (const auto& [name, value] : given.values) epi::set_channel(keyframe, name, value);
    return keyframe;
}

Keyframe public_keyframe(const epi::Keyframe& stored) {
    Keyframe keyframe{.seconds = stored.seconds, .easing = static_cast<Easing>(stored.easing), .waits = stored.waits};
    for (std::size_t channel = 0; channel < epi::Keyframe::channel_count; ++channel)
        if (const auto value = stored.values.at(channel)) keyframe.values[epi::channel_rule(channel).name] = *value;
    return keyframe;
}

} // namespace

Scene& Scene::set_keyframes(const std::vector<Keyframe>& keyframes) {
    with_public_errors([&] {
        State changed = *state_;
        std::vector<epi::Keyframe>& stored = changed.document.scene.motion.keyframes;
        stored.resize(keyframes.size());
        std::ranges::transform(keyframes, stored.begin(), checked_keyframe);
        std::ranges::stable_sort(stored, {}, &epi::Keyframe::seconds);
        *this = Scene(std::move(changed));
    });
    return *this;
}

std::vector<Keyframe> Scene::keyframes() const {
    return with_public_errors([&] {
        const std::vector<epi::Keyframe>& stored = state_->document.scene.motion.keyframes;
        std::vector<Keyframe> list(stored.size());
        std::ranges::transform(stored, list.begin(), public_keyframe);
        return list;
    });
}

} // namespace epicycles
