// Turns what the window shows into a scene, so that a screenshot and a copied command give the same picture.
#pragma once

#include "analysis/snapshot.hpp"
#include "draw/display_list.hpp"

namespace epi {

/// What the window adds to a snapshot when it draws it.
struct ScreenLayout {
    Size size;          ///< The size of the whole picture, with its spectrum, without the panels.
    ViewTransform view; ///< That of the main viewport.
    bool has_inset = false;
};

/// Returns a scene whose still is the picture on screen. The snapshot's scene must have the playhead as its time.
Scene scene_on_screen(const Snapshot& snapshot, const ScreenLayout& layout);

} // namespace epi
