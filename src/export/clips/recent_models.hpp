// Gives a clip of several scenes their models, and keeps only the two that were used last.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/model_provider.hpp"
#include "analysis/snapshot.hpp"

#include <list>

namespace epi {

/// Two are enough for a transition, and a model may take a gigabyte.
class RecentModels {
public:
    /// `fft` must outlive this.
    explicit RecentModels(Fft& fft) : fft_(fft) {}

    /// The scene at a reading of its clock. `built` saves building its model, if that is not among the recent ones.
    Snapshot at(const Scene& scene, double clock, Job& job, std::shared_ptr<const Model> built = nullptr);

private:
    struct Entry {
        AnalysisSettings settings;
        std::shared_ptr<const Model> model;
        std::unique_ptr<ModelProvider> frames;
    };

    Entry& entry_for(const Scene& scene, Job& job, std::shared_ptr<const Model> built);

    Fft& fft_;
    std::list<Entry> entries_; ///< The latest comes first.
};

} // namespace epi
