#include "export/clips/recent_models.hpp"

#include "analysis/build_model.hpp"

#include <algorithm>

namespace epi {

RecentModels::Entry& RecentModels::entry_for(const Scene& scene, Job& job, std::shared_ptr<const Model> built) {
    AnalysisSettings settings(scene);
    const auto found = std::ranges::find(entries_, settings, &Entry::settings);
    if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
        return entries_.front();
    }
    if (entries_.size() > 1) entries_.pop_back();
    if (!built) built = build_model(settings, fft_, job);
    std::unique_ptr<ModelProvider> frames = make_model_provider(scene, built, fft_);
    entries_.push_front({.settings = std::move(settings), .model = std::move(built), .frames = std::move(frames)});
    return entries_.front();
}

Snapshot RecentModels::at(const Scene& scene, double clock, Job& job, std::shared_ptr<const Model> built) {
    const Entry& entry = entry_for(scene, job, std::move(built));
    Snapshot snapshot{.model = entry.model, .scene = scene, .moment = Timeline(scene, *entry.model).at(clock)};
    snapshot.model = entry.frames->model_at(snapshot.moment.video_frame, job);
    // Each frame of a video has a model of its own, and so its own N.
    if (snapshot.model != entry.model) snapshot.moment = Timeline(scene, *snapshot.model).at(clock);
    return snapshot;
}

} // namespace epi
