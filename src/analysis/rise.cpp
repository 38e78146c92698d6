#include "analysis/rise.hpp"

#include <array>

namespace epi {
namespace {

/// N reaches this share of its last value after this share of the duration. In between, it grows by a steady factor.
struct RiseStep {
    double time = 0;
    double terms = 0;
};

constexpr RiseStep end_of_rise{.time = 0.85, .terms = 1};

/// A dense line is a scribble up to a few hundred terms, and is nearly finished with a third of its terms.
constexpr auto steps_of_dense_rise =
    std::to_array<RiseStep>({{.time = 0.12, .terms = 0.001}, {.time = 0.76, .terms = 0.3}});

Keyframe rise_keyframe(double seconds, double terms) {
    Keyframe keyframe{.seconds = seconds, .easing = Easing::linear};
    keyframe.values[Keyframe::terms] = std::max(1.0, terms);
    return keyframe;
}

} // namespace

std::vector<Keyframe> rise_keyframes(const Model& model, std::size_t terms, double duration) {
    std::vector<Keyframe> keyframes{rise_keyframe(0, 1)};
    if (model.dense_line() != nullptr) {
        const auto needed = static_cast<double>(std::min(terms, model.default_terms));
        for (const RiseStep& step : steps_of_dense_rise)
            keyframes.push_back(rise_keyframe(step.time * duration, step.terms * needed));
    }
    keyframes.push_back(rise_keyframe(end_of_rise.time * duration, end_of_rise.terms * static_cast<double>(terms)));
    return keyframes;
}

} // namespace epi
