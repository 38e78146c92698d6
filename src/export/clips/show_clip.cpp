#include "export/clips/show_clip.hpp"

#include "analysis/build_model.hpp"
#include "base/error.hpp"
#include "formats/media/video.hpp"
#include "views/view_types.hpp"

#include <algorithm>

namespace epi {

std::span<Scene> ShowClip::take_playable(const Show& show, Fft& fft, Job& job) {
    constexpr std::size_t most_kept_terms = std::size_t{1} << 22;
    std::size_t kept_terms = 0;
    for (std::size_t index = 0; index < show.slides.size(); ++index) {
        job.report("Reading the slides", static_cast<double>(index) / static_cast<double>(show.slides.size()));
        const Slide& slide = show.slides[index];
        if (slide.fault) {
            job.warnings.add(left_out_message(index, slide.fault->reason));
            continue;
        }
        Scene scene = slide.scene;
        if (video_of(scene.curve.source) != nullptr) scene.motion.time = 0;
        const AnalysisSettings coarse(coarse_scene(scene));
        Job trial; // A model that is not kept gives its warnings when it is built again.
        std::shared_ptr<const Model> model;
        try {
            model = build_model(coarse, fft, trial);
        } catch (const DeviceError&) {
            throw;
        } catch (const Error& fault) {
            job.warnings.add(left_out_message(index, fault.what()));
            continue;
        }

        const Warnings::About about(job.warnings, fmt::format("slide {}", index + 1));
        warn_of_ignored_settings(scene, *model, job.warnings);
        Part& part = parts_.emplace_back(Part{.clock_per_duration = Timeline(scene, *model).clock_per_duration()});
        kept_terms += model->total_terms(model->longest_chain());
        if (coarse == AnalysisSettings(scene) && kept_terms <= most_kept_terms) {
            part.model = std::move(model);
            for (const std::string& warning : trial.warnings.take()) job.warnings.add(warning);
        }
        scenes_.push_back(std::move(scene));
    }
    if (scenes_.empty()) throw InputError("no slide of the show can be played");
    return scenes_;
}

ShowClip::ShowClip(const Show& show, const FrameFormat& format, const std::string& encoder, Fft& fft, Job& job)
    : recording_(recording_of_scenes(take_playable(show, fft, job), format, encoder, job.warnings)),
      transition_frames_(recording_.frames_for(show.transition)), models_(fft) {
    std::size_t next_frame = 0;
    for (std::size_t index = 0; index < parts_.size(); ++index) {
        Part& part = parts_[index];
        part.first_frame = next_frame;
        part.frames = std::max<std::size_t>(1, recording_.frames_for(playing_seconds(scenes_[index])));
        next_frame += part.frames + transition_frames_;
    }
    recording_.frames = next_frame - transition_frames_;
}

Snapshot ShowClip::slide_at(std::size_t index, double share, Job& job) {
    const Scene& scene = scenes_[index];
    const Part& part = parts_[index];
    return models_.at(scene, scene.motion.time + share * part.clock_per_duration, job, part.model);
}

ShowFrame ShowClip::at(double frame, Job& job) {
    const auto after = std::ranges::upper_bound(parts_, static_cast<std::size_t>(frame), {}, &Part::first_frame);
    const auto index = static_cast<std::size_t>(after - parts_.begin()) - 1;
    const auto frames = static_cast<double>(parts_[index].frames);
    const double frames_played = frame - static_cast<double>(parts_[index].first_frame);
    if (frames_played < frames || after == parts_.end())
        return {.snapshot = slide_at(index, frames_played / frames, job)};

    // The earlier slide stands at its last frame, and the later one at its first. Neither of those is repeated.
    const double share = (frames_played - frames + 1) / static_cast<double>(transition_frames_ + 1);
    Transition transition{.from = slide_at(index, (frames - 1) / frames, job), .share = share};
    return {.snapshot = slide_at(index + 1, 0, job), .transition = std::move(transition)};
}

} // namespace epi
