#include "export/clips/performance_clip.hpp"

#include "base/error.hpp"
#include "views/camera.hpp"

#include <algorithm>

namespace epi {
namespace {

void apply_logged_values(const LoggedPicture& picture, Snapshot& snapshot) {
    Moment& moment = snapshot.moment;
    if (const auto& camera = picture.camera) {
        moment.x = camera->x;
        moment.y = camera->y;
        moment.zoom = camera->zoom;
        moment.follow = camera->follow;
    }
    moment.angles = picture.angles.value_or(moment.angles);
    moment.terms = std::min(picture.terms.value_or(moment.terms), snapshot.model->longest_chain());
}

} // namespace

PerformanceClip::PerformanceClip(PerformanceLog log, const FrameFormat& format, const std::string& encoder, Fft& fft,
                                 Warnings& warnings)
    : log_(std::move(log)), recording_(recording_of_scenes(log_.scenes, format, encoder, warnings)), models_(fft) {
    recording_.frames = std::max<std::size_t>(1, recording_.frames_for(log_.seconds));
}

Snapshot PerformanceClip::snapshot_of(const LoggedPicture& picture, double clock, Job& job) {
    for (std::size_t index = picture.scene;; --index) {
        const Scene& scene = log_.scenes[index];
        if (index > 0 && std::ranges::count(failed_, AnalysisSettings(scene)) > 0) continue;
        try {
            Snapshot snapshot = models_.at(scene, clock, job);
            apply_logged_values(picture, snapshot);
            return snapshot;
        } catch (const DeviceError&) {
            throw;
        } catch (const Error& fault) {
            if (index == 0) throw;
            job.warnings.add(fmt::format("{}; the curve from before is shown in its place", fault.what()));
            failed_.emplace_back(scene);
        }
    }
}

void PerformanceClip::smooth_camera(Snapshot& snapshot, const LogInstant& instant) const {
    const Model& model = *snapshot.model;
    const Size size = recording_.stream.size;
    Scene fitted = snapshot.scene;
    fitted.camera = {};
    const auto move = instant.camera({.view = resting_view(model, fitted, size),
                                      .angles = model.space() != nullptr ? model.space()->angles : ViewAngles()});
    if (!move) return;

    // The angles are changed by a difference, so that an orbit goes on.
    Moment& moment = snapshot.moment;
    moment.angles.azimuth += move->smoothed.angles.azimuth - move->logged.angles.azimuth;
    moment.angles.elevation += move->smoothed.angles.elevation - move->logged.angles.elevation;
    moment.x = move->smoothed.centre.real();
    moment.y = move->smoothed.centre.imag();
    moment.zoom *= move->smoothed.scale / move->logged.scale;
    moment.follow = move->smoothed.follow;
}

ShowFrame PerformanceClip::at(double frame, Job& job) {
    const LogInstant instant(log_, frame / recording_.stream.fps);
    const LogEntry& entry = instant.entry();
    ShowFrame shown{.snapshot = {.scene = log_.scene_of(entry)}, .is_black = entry.is_black};
    if (entry.is_empty) return shown;

    if (const auto transition = instant.transition()) {
        const auto& [leaving, share] = *transition;
        shown.transition = Transition{.from = snapshot_of(leaving, leaving.clock, job), .share = share};
    }
    LoggedPicture picture = entry.picture;
    picture.terms = instant.terms();
    shown.snapshot = snapshot_of(picture, instant.clock(), job);
    smooth_camera(shown.snapshot, instant);
    return shown;
}

} // namespace epi
