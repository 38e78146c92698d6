// What the window draws on top of the picture for the user alone. None of it is recorded.
#pragma once

#include "ui/ui_state.hpp"

#include <string>

namespace epi {

class Overlays {
public:
    /// Draws into `room`, which is the part of the window that the panels leave free.
    void draw(const UiState& state, const Area& room);
    /// Returns true if the overlays would now look different, although nothing else has changed.
    [[nodiscard]] bool is_due(const UiState& state) const;

private:
    /// What the user has asked for. Keyframes and new slides change none of it.
    struct Asked {
        std::size_t slide = 0;
        Count terms;
        std::vector<std::size_t> terms_per_chain;
        double zoom = 1;
    };

    void watch_for_changes(const UiState& state);
    void draw_readout(const UiState& state, const Area& room);

    std::optional<Asked> asked_;
    std::optional<Stopwatch> since_terms_changed_;
    std::optional<Stopwatch> since_zoom_changed_;
    bool hides_pointer_ = false;
};

/// Writes a time as "1:05", or with tenths as "1:05.3".
std::string clock_text(double seconds, bool with_tenths = false);

} // namespace epi
