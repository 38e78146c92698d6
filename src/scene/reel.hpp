#pragma once

#include "input/media/film.hpp"
#include "scene/model.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace epi {

/// The models of a film's frames. Each frame's strokes follow those of the frame before.
class Reel {
public:
    enum class Pace {
        exact, ///< every frame from the first is traced, so a model depends only on its frame; they are made in batches
        live,  ///< frames that are not asked for are passed over
    };

    /// The recipe's source is a film. `fft` must outlive this.
    Reel(const Recipe& recipe, Fft& fft, Pace pace);
    /// Quick when frames are asked for in order.
    std::shared_ptr<const Model> model_at(std::size_t frame, Progress& progress);

private:
    void choose_tracing(Progress& progress);
    /// Of the next `count` frames.
    std::vector<Drawing> trace(std::size_t count, const Progress& progress);
    void transform(std::vector<Drawing> drawings, const Progress& progress);

    Recipe recipe_;
    std::shared_ptr<const Film> film_;
    Fft& fft_;
    Pace pace_;
    std::optional<FilmReader> reader_;
    std::size_t next_ = 0; ///< the reader's
    std::vector<Stroke> earlier_;
    std::vector<std::shared_ptr<const Model>> models_; ///< of the frames just before that
};

} // namespace epi
