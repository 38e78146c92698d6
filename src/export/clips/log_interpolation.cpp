// The window logs one entry for each of its frames, and those may be far apart. An entry's scene holds for all the time
// since the entry before, because the user's change came in that time. The clock and the camera are interpolated.
//
// A wheel zooms in steps, and a hand shakes. So the camera is also averaged over a short time on both sides, which
// does not make it lag. The average is taken of the centre and of the view's size, which is 1 / scale. A zoom about a
// point is a straight line in those, so the point stays in its place. The larger view also outweighs the smaller, so a
// picture is never magnified much while its time still runs at the speed for a wide view.

#include "export/clips/log_interpolation.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {
namespace {

/// The camera is averaged over so many seconds on each side.
constexpr double smoothing_seconds = 0.2;
constexpr int smoothing_steps = 24; // on each side

double logged_zoom(const PerformanceLog& log, const LogEntry& entry) {
    return entry.picture.camera ? entry.picture.camera->zoom : log.scene_of(entry).camera.zoom;
}

double logged_follow(const PerformanceLog& log, const LogEntry& entry) {
    if (entry.picture.camera) return entry.picture.camera->follow;
    return log.scene_of(entry).camera.follow ? 1 : 0;
}

/// True if keyframes move the camera. They are smooth already.
bool has_keyframed_camera(const PerformanceLog& log, const LogEntry& entry) {
    const auto moves_camera = [](const Keyframe& keyframe) {
        const auto& values = keyframe.values;
        return values[Keyframe::x] || values[Keyframe::y] || values[Keyframe::zoom] || values[Keyframe::follow];
    };
    const Motion& motion = log.scene_of(entry).motion;
    return !entry.picture.camera && (motion.dive || std::ranges::any_of(motion.keyframes, moves_camera));
}

/// While a quantity is multiplied by `ratio` at a steady rate, returns how much of its change is made at `share`.
double geometric_progress(double ratio, double share) {
    constexpr double least_change = 1e-9;
    if (share >= 1 || std::abs(ratio - 1) < least_change) return share;
    return (std::pow(ratio, share) - 1) / (ratio - 1);
}

CameraPose pose_of(const PerformanceLog& log, const LogEntry& entry, const LogInstant::FittedCamera& fitted) {
    const Camera& camera = log.scene_of(entry).camera;
    const Point centre = camera.centre.value_or(fitted.view.centre);
    const LoggedCamera logged = entry.picture.camera.value_or(LoggedCamera());
    const double resting_scale = camera.span ? fitted.view.size.height / *camera.span : fitted.view.scale;
    return {.centre = {logged.x.value_or(centre.real()), logged.y.value_or(centre.imag())},
            .scale = resting_scale * logged_zoom(log, entry),
            .follow = logged_follow(log, entry),
            .angles = entry.picture.angles.value_or(camera.angles.value_or(fitted.angles))};
}

/// A weighted mean of poses. It adds up their differences from one pose, which keeps the digits of a deep zoom.
class PoseMean {
public:
    explicit PoseMean(const CameraPose& origin) : origin_(origin) {}

    /// Adds the pose that is `share` of the way from one to another.
    void add(const CameraPose& from, const CameraPose& to, double share, double weight) {
        const double progress = geometric_progress(from.scale / to.scale, share);
        add_position(from, weight * (1 - progress));
        add_position(to, weight * progress);
        add_direction(from, weight * (1 - share));
        add_direction(to, weight * share);
        weight_ += weight;
    }

    [[nodiscard]] CameraPose mean() const {
        return {.centre = origin_.centre + shift_ / weight_,
                .scale = origin_.scale * weight_ / size_,
                .follow = std::clamp(origin_.follow + follow_ / weight_, 0.0, 1.0),
                .angles = {.azimuth = origin_.angles.azimuth + turn_.azimuth / weight_,
                           .elevation = origin_.angles.elevation + turn_.elevation / weight_}};
    }

private:
    void add_position(const CameraPose& pose, double weight) {
        shift_ += (pose.centre - origin_.centre) * weight;
        size_ += origin_.scale / pose.scale * weight;
    }

    void add_direction(const CameraPose& pose, double weight) {
        follow_ += (pose.follow - origin_.follow) * weight;
        turn_.azimuth += std::remainder(pose.angles.azimuth - origin_.angles.azimuth, 360) * weight;
        turn_.elevation += (pose.angles.elevation - origin_.angles.elevation) * weight;
    }

    CameraPose origin_;
    Point shift_;
    double size_ = 0;
    double follow_ = 0;
    ViewAngles turn_;
    double weight_ = 0;
};

/// The index of the entry that stands for a time.
std::size_t entry_index_at(const PerformanceLog& log, double seconds) {
    const auto found = std::ranges::lower_bound(log.entries, seconds, {}, &LogEntry::seconds);
    return std::min(static_cast<std::size_t>(found - log.entries.begin()), log.entries.size() - 1);
}

} // namespace

LogInstant::LogInstant(const PerformanceLog& log, double seconds)
    : log_(log), seconds_(seconds), index_(entry_index_at(log, seconds)) {}

double LogInstant::share_of(std::size_t index, double seconds) const {
    const double start = index > 0 ? log_.entries[index - 1].seconds : 0;
    const double length = log_.entries[index].seconds - start;
    return length > 0 ? std::max(0.0, (seconds - start) / length) : 1;
}

bool LogInstant::continues(std::size_t index) const {
    if (index == 0 || index >= log_.entries.size()) return false;
    const LogEntry& earlier = log_.entries[index - 1];
    const LogEntry& later = log_.entries[index];
    const Scene& first = log_.scene_of(earlier);
    const Scene& second = log_.scene_of(later);
    const bool starts_transition = later.leaving && later.leaving != earlier.leaving;
    const bool has_same_view = first.look.wave == second.look.wave && first.look.two_chains == second.look.two_chains;
    const bool switches_following = std::abs(logged_follow(log_, later) - logged_follow(log_, earlier)) >= 1;
    return first.curve.source == second.curve.source && has_same_view && !starts_transition && !switches_following &&
           has_keyframed_camera(log_, earlier) == has_keyframed_camera(log_, later);
}

bool LogInstant::jumps(std::size_t index) const {
    constexpr double rounding = 1e-9;
    if (!continues(index)) return false;
    const LogEntry& later = log_.entries[index];
    return std::abs(later.picture.clock - later.played - log_.entries[index - 1].picture.clock) > rounding;
}

double LogInstant::clock() const {
    const double end = entry().picture.clock;
    const double share = share_of(index_, seconds_);
    if (!continues(index_)) return std::max(0.0, end - entry().played * (1 - share));

    const LogEntry& earlier = log_.entries[index_ - 1];
    const bool is_dragged = jumps(index_) && (jumps(index_ - 1) || jumps(index_ + 1));
    if (is_dragged) return std::lerp(earlier.picture.clock, end, std::min(share, 1.0));
    // Time slows down as the zoom rises, so that the pen keeps its speed on screen.
    const double slowing = std::max(1.0, logged_zoom(log_, earlier)) / std::max(1.0, logged_zoom(log_, entry()));
    return std::max(0.0, end - entry().played * (1 - geometric_progress(slowing, share)));
}

std::optional<std::size_t> LogInstant::terms() const {
    const std::optional<std::size_t> last = entry().picture.terms;
    const std::optional<std::size_t> first = continues(index_) ? log_.entries[index_ - 1].picture.terms : std::nullopt;
    if (!first || !last) return last;
    const double ratio = static_cast<double>(*last) / static_cast<double>(*first);
    const double share = std::min(1.0, share_of(index_, seconds_));
    return static_cast<std::size_t>(std::round(static_cast<double>(*first) * std::pow(ratio, share)));
}

std::optional<std::pair<LoggedPicture, double>> LogInstant::transition() const {
    const LogEntry& later = entry();
    const LogEntry& earlier = log_.entries[index_ > 0 ? index_ - 1 : 0];
    const double share = std::min(1.0, share_of(index_, seconds_));
    if (later.leaving) {
        const double start = later.leaving == earlier.leaving ? earlier.transition_share : 0;
        return std::pair(*later.leaving, std::lerp(start, later.transition_share, share));
    }
    const bool is_ending = earlier.leaving && continues(index_) && share < 1;
    if (is_ending) return std::pair(*earlier.leaving, std::lerp(earlier.transition_share, 1.0, share));
    return std::nullopt;
}

std::optional<LogInstant::CameraMove> LogInstant::camera(const FittedCamera& fitted) const {
    if (has_keyframed_camera(log_, entry())) return std::nullopt;
    // The entries from `first` to `last` cover the time that is averaged, as far as there is no cut.
    std::size_t first = index_;
    while (continues(first) && log_.entries[first].seconds > seconds_ - smoothing_seconds) --first;
    std::size_t last = index_;
    while (continues(last + 1) && log_.entries[last].seconds < seconds_ + smoothing_seconds) ++last;
    std::vector<CameraPose> poses;
    for (std::size_t index = first; index <= last; ++index) poses.push_back(pose_of(log_, log_.entries[index], fitted));
    const CameraPose logged = poses[index_ - first];
    if (std::ranges::count(poses, logged) == std::ssize(poses)) return std::nullopt;

    PoseMean mean(logged);
    for (int step = -smoothing_steps; step <= smoothing_steps; ++step) {
        const double offset = static_cast<double>(step) / (smoothing_steps + 1);
        const double seconds = seconds_ + offset * smoothing_seconds;
        const std::size_t index = std::clamp(entry_index_at(log_, seconds), first, last);
        const CameraPose& earlier = poses[index > first ? index - first - 1 : 0];
        mean.add(earlier, poses[index - first], std::min(1.0, share_of(index, seconds)), 1 + std::cos(pi * offset));
    }
    return CameraMove{.logged = logged, .smoothed = mean.mean()};
}

} // namespace epi
