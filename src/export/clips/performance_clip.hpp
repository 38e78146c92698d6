// A performance as a clip. Every frame is made from the log for its own time, so none is dropped or repeated.
#pragma once

#include "export/clips/clip.hpp"
#include "export/clips/log_interpolation.hpp"
#include "export/clips/recent_models.hpp"

#include <vector>

namespace epi {

class PerformanceClip final : public Recordable {
public:
    /// The size and the rate are those of the first frame's scene. `fft` must outlive this.
    PerformanceClip(PerformanceLog log, const FrameFormat& format, const std::string& encoder, Fft& fft,
                    Warnings& warnings);

    [[nodiscard]] const Recording& recording() const override { return recording_; }
    ShowFrame at(double frame, Job& job) override;
    std::optional<SoundTrack> sound(double /*end*/, const std::function<Path()>& scratch_file, Job& job) override {
        return sound_of_scenes(*this, log_.scenes, scratch_file, job);
    }

private:
    /// If the scene's model cannot be built, this keeps the curve from before it, as the window did.
    Snapshot snapshot_of(const LoggedPicture& picture, double clock, Job& job);
    void smooth_camera(Snapshot& snapshot, const LogInstant& instant) const;

    PerformanceLog log_;
    Recording recording_;
    RecentModels models_;
    std::vector<AnalysisSettings> failed_;
};

} // namespace epi
