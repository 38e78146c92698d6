#pragma once

#include "analysis/model.hpp"

#include <array>
#include <optional>
#include <vector>

namespace epi {

/// What changes during a recording, at one instant.
struct Moment {
    double time = 0;
    std::size_t terms = 1;
    std::optional<double> x;
    std::optional<double> y;
    double zoom = 1;
    Point angles;          ///< of the camera in space
    std::size_t frame = 0; ///< of a film
    double follow = 0;     ///< from a fixed camera to one locked on the joint
    double blend = 0;
    double finished = 0; ///< how far the circles have gone and the trail has become solid
    std::array<double, layer_count> opacity{};
};

/// Maps a scene's clock to moments. Without keyframes the clock is the curve's own time; with them it counts
/// durations, and the curve's time is the integral of their speed, slowed by their zoom. A film's length is its
/// duration.
class Timeline {
public:
    Timeline(const Scene& scene, const Model& model);

    [[nodiscard]] Moment at(double clock) const;
    /// How far the clock goes in one duration.
    [[nodiscard]] double rate() const;
    /// `share` of the way through a recording.
    [[nodiscard]] Moment recorded(double share) const { return at(motion_.time + share * rate()); }
    [[nodiscard]] bool keyed() const { return !motion_.keyframes.empty(); }

private:
    [[nodiscard]] std::optional<double> value(std::size_t channel, double seconds) const;
    [[nodiscard]] double pace(double share) const;
    [[nodiscard]] double travelled(double from, double to) const;
    [[nodiscard]] double time_at(double clock) const;

    Motion motion_;
    Camera camera_;
    std::size_t frames_ = 0; ///< of a film
    std::size_t terms_;
    std::size_t most_terms_;
    std::vector<double> times_; ///< at even steps of the clock
    double stretch_ = 1;
};

} // namespace epi
