// A show as one clip. Each slide plays once, for its duration, and a transition comes between each two.
#pragma once

#include "export/clips/clip.hpp"
#include "export/clips/recent_models.hpp"
#include "scene/show.hpp"

#include <vector>

namespace epi {

class ShowClip final : public Recordable {
public:
    /// Reads every slide's source, so that the number of frames is known. Each slide that is broken gets a warning, and
    /// is left out. Throws InputError if they all are. `fft` must outlive this.
    ShowClip(const Show& show, const FrameFormat& format, const std::string& encoder, Fft& fft, Job& job);

    [[nodiscard]] const Recording& recording() const override { return recording_; }
    ShowFrame at(double frame, Job& job) override;
    std::optional<SoundTrack> sound(double /*end*/, const std::function<Path()>& scratch_file, Job& job) override {
        return sound_of_scenes(*this, scenes_, scratch_file, job);
    }

private:
    struct Part {
        std::shared_ptr<const Model> model; ///< Null if it has to be built when its turn comes.
        double clock_per_duration = 1;
        std::size_t first_frame = 0;
        std::size_t frames = 1;
    };

    /// Fills `scenes_` and `parts_` with the slides that can be played, and returns the scenes.
    std::span<Scene> take_playable(const Show& show, Fft& fft, Job& job);
    Snapshot slide_at(std::size_t index, double share, Job& job);

    std::vector<Scene> scenes_;
    std::vector<Part> parts_; ///< One for each scene.
    Recording recording_;
    std::size_t transition_frames_;
    RecentModels models_;
};

} // namespace epi
