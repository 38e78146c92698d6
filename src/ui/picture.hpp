// Composes the picture that lies between the panels.
#pragma once

#include "ui/ui_state.hpp"
#include "views/show_composer.hpp"

#include <optional>
#include <vector>

namespace epi {

class Picture {
public:
    /// `fft` must outlive this.
    explicit Picture(Fft& fft) : composer_(fft) {}

    struct Composed {
        DisplayList list;
        std::vector<Area> margins; ///< What a clip's frame leaves free. The caller fills these.
    };
    /// Composes the editor's picture inside `room`, and describes it in `state`. `framing` gives the window's size and
    /// what its renderer can do.
    Composed compose(UiState& state, Framing framing, const Area& room, Deadline& deadline);

private:
    DisplayList compose_blank(UiState& state, const Scene& scene, const Framing& framing);

    ShowComposer composer_;
    std::optional<PlacedSpectrum> spectrum_; ///< The one on screen.
};

} // namespace epi
