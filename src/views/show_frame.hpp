// What one frame of a show or of a recorded performance is a function of, but for its size.
#pragma once

#include "analysis/snapshot.hpp"

#include <optional>

namespace epi {

/// The change from one slide to another.
struct Transition {
    Snapshot from;    ///< The last picture of the earlier slide. It stands still, and has a model.
    double share = 0; ///< How far the change has gone, from 0 to 1. It is not eased.
};

struct ShowFrame {
    Snapshot snapshot; ///< Without a model, the picture has only its background.
    std::optional<Transition> transition;
    bool is_black = false; ///< True while the speaker has blacked the screen out.
};

} // namespace epi
