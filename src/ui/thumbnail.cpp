#include "ui/thumbnail.hpp"

#include "scene/theme.hpp"
#include "ui/image_painter.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace epi::ui {

bool thumbnail(UiState& state, const char* id, const Scene& scene, ImVec2 size, bool lit) {
    const bool clicked = ImGui::InvisibleButton(id, size);
    if (!ImGui::IsItemVisible()) return clicked;
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    const float radius = ImGui::GetStyle().FrameRounding;
    const auto in_pixels = [&](float side) {
        return std::max(1, static_cast<int>(std::lround(side * state.window.pixel_ratio())));
    };

    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (const auto image = state.thumbnails.get(ImGui::GetID(id), scene, {in_pixels(size.x), in_pixels(size.y)}))
        state.images->add(image, low, radius);
    else
        list.AddRectFilled(low, high, opaque_background(scene.look).packed(), radius);
    const bool stands_out = lit || ImGui::IsItemHovered();
    const ImGuiCol border = lit ? ImGuiCol_CheckMark : ImGuiCol_SliderGrab;
    list.AddRect(low, high, ImGui::GetColorU32(stands_out ? border : ImGuiCol_Border), radius, 0,
                 stands_out ? em(0.125F) : 1);
    return clicked;
}

} // namespace epi::ui
