#include "editor/history.hpp"

#include "editor/edits.hpp"

namespace epi {
namespace {

/// Roughly the memory that a step keeps alive. Its least value limits the number of small steps to about a thousand.
std::size_t bytes_held_by(const Scene& scene, const Scene* later) {
    std::size_t bytes = std::size_t{1} << 19U;
    // Many steps may share one source, which is counted with the last of them.
    if (later != nullptr && later->curve.source == scene.curve.source) return bytes;
    if (const auto* file = std::get_if<FileSource>(&scene.curve.source)) bytes += file->bytes->size();
    if (const Series* terms = edited_terms_of(scene.curve.source)) bytes += terms->total_terms() * sizeof(Term);
    return bytes;
}

} // namespace

void History::remember(const Scene& scene) {
    constexpr std::size_t most_bytes = std::size_t{512} << 20U;
    ++revision_;
    future_.clear();
    past_.push_back(scene);
    std::size_t bytes = 0;
    for (std::size_t step = 0; step < past_.size(); ++step)
        bytes += bytes_held_by(past_[step], step + 1 < past_.size() ? &past_[step + 1] : nullptr);
    while (past_.size() > 1 && bytes > most_bytes) {
        bytes -= bytes_held_by(past_[0], &past_[1]);
        past_.pop_front();
    }
}

void History::forget_last() {
    ++revision_;
    if (!past_.empty()) past_.pop_back();
}

void History::clear() {
    ++revision_;
    past_.clear();
    future_.clear();
}

void History::restore(std::deque<Scene>& from, std::deque<Scene>& to, Scene& scene) {
    if (from.empty()) return;
    ++revision_;
    Scene& step = from.back();
    to.push_back(scene);
    // Within one sketch or one list of terms, the user's camera is left alone.
    const bool is_same_work =
        exists_only_in_memory(scene.curve.source) && scene.curve.source.index() == step.curve.source.index();
    if (is_same_work || scene.curve.source == step.curve.source) step.camera = scene.camera;
    scene = std::move(step);
    from.pop_back();
}

} // namespace epi
