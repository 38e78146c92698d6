// A button that shows a small picture of a scene.
#pragma once

#include "ui/ui_state.hpp"

#include <imgui.h>

namespace epi::ui {

/// Draws one ImGui item of `size`, and returns true if it is clicked. The picture is rendered in the background, and
/// is blank until it is ready. A `lit` one is framed as chosen.
bool thumbnail(UiState& state, const char* id, const Scene& scene, ImVec2 size, bool lit = false);

} // namespace epi::ui
