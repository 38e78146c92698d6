#include "editor/history.hpp"

#include "editor/edits.hpp"

namespace epi {
namespace {

/// Roughly the memory that a step keeps alive. Its least value limits the number of small steps to about a thousand.
std::size_t bytes_held_by(const Scene& scene) {
    std::size_t bytes = std::size_t{1} << 19U;
    if (const auto* file = std::get_if<FileSource>(&scene.curve.source)) bytes += file->bytes->size();
    if (const Series* terms = edited_terms_of(scene.curve.source)) bytes += terms->total_terms() * sizeof(Term);
    return bytes;
}

} // namespace

void History::remember(const Scene& scene) {
    constexpr std::size_t most_bytes = std::size_t{512} << 20U;
    future_.clear();
    past_.push_back(scene);
    std::size_t bytes = 0;
    for (const Scene& step : past_) bytes += bytes_held_by(step);
    while (past_.size() > 1 && bytes > most_bytes) {
        bytes -= bytes_held_by(past_.front());
        past_.pop_front();
    }
}

void History::restore(std::deque<Scene>& from, std::deque<Scene>& to, Scene& scene) {
    if (from.empty()) return;
    const Scene& step = from.back();
    to.push_back(scene);
    // Within one sketch or one list of terms, the user's camera is left alone.
    const bool is_same_work =
        exists_only_in_memory(scene.curve.source) && scene.curve.source.index() == step.curve.source.index();
    if (!is_same_work) scene.camera = step.camera;
    scene.curve = step.curve;
    scene.terms = step.terms;
    from.pop_back();
}

} // namespace epi
