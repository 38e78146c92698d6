#include "ui/canvas.hpp"

#include "base/limits.hpp"
#include "ui/widgets.hpp"

#include <cmath>
#include <utility>

namespace epi {
namespace {

Point middle_of(const Area& area) {
    return {area.left + area.size.width / 2.0, area.top + area.size.height / 2.0};
}

/// From the window's pixels to those of the view, which count from its middle with y up.
Point in_view(const UiState& state, Point cursor) {
    return std::conj(cursor - middle_of(state.area));
}

Point in_plane(const UiState& state, Point cursor) {
    return state.shown.view.from_pixels(in_view(state, cursor));
}

/// True if the cursor is on the drawing, and no dialog or menu is over it.
bool is_on_drawing(const UiState& state, Point cursor) {
    return contains(state.area, cursor) && !state.is_modal() && !ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
}

/// Several events may come in one frame, so the view must follow the camera at once.
void update_view(UiState& state, double earlier_zoom) {
    const Camera& camera = state.editor.camera();
    ViewTransform& view = state.shown.view;
    view.scale *= camera.zoom / earlier_zoom;
    if (!camera.follow) view.centre = camera.centre.value_or(view.centre);
}

void follow_circle(UiState& state, Point cursor) {
    const auto& model = state.editor.model();
    if (!state.circles.series || !model || model->plane() == nullptr) return;
    const double tolerance = ui::em(0.5F) * state.window.pixel_ratio();
    const std::optional<std::size_t> term =
        circle_at(state.circles, state.shown.view, in_view(state, cursor), tolerance);
    if (!term) return;
    Camera& camera = state.editor.take_camera(state.shown.view);
    camera.follow = true;
    camera.joint = term;
    const std::int32_t frequency = state.circles.series->curves.front().terms[*term].frequency;
    state.editor.notice.say(
        fmt::format("Following circle {}, of frequency {}. Press 0 to see it all.", *term, frequency));
}

const char* hint_for(Tool tool) {
    switch (tool) {
    case Tool::pen: return "Draw something here";
    case Tool::points: return "Click a few points here";
    case Tool::move: break;
    }
    return "Press Draw, or choose a preset";
}

} // namespace

bool contains(const Area& area, Point cursor) {
    const Point offset = cursor - middle_of(area);
    return 2 * std::abs(offset.real()) < area.size.width && 2 * std::abs(offset.imag()) < area.size.height;
}

void Canvas::handle(UiState& state, const event::Button& button) {
    if (!button.down) {
        if (gesture_ == Gesture::drawing) state.editor.add_stroke(std::exchange(stroke_, {}), state.shown.view);
        if (gesture_ == Gesture::pressing && button.primary) follow_circle(state, button.place);
        gesture_ = Gesture::none;
        return;
    }
    if (gesture_ != Gesture::none || !is_on_drawing(state, button.place)) return;
    last_cursor_ = button.place;
    is_primary_ = button.primary;
    if (!button.primary || state.editor.tool() == Tool::move) {
        gesture_ = Gesture::pressing;
    } else if (state.editor.tool() == Tool::points) {
        state.editor.add_point(in_plane(state, button.place), state.shown.view);
    } else {
        gesture_ = Gesture::drawing;
        stroke_ = {in_plane(state, button.place)};
    }
}

void Canvas::handle(UiState& state, const event::Motion& motion) {
    constexpr double longest_click = 4; // A press that moves further, in pixels, is a drag.
    if (gesture_ == Gesture::drawing && motion.place != last_cursor_) {
        stroke_.push_back(in_plane(state, motion.place));
        last_cursor_ = motion.place;
    }
    if (gesture_ == Gesture::pressing && length(motion.place - last_cursor_) > longest_click)
        gesture_ = Gesture::panning;
    if (gesture_ != Gesture::panning) return;
    const Point move = std::conj(motion.place - last_cursor_);
    last_cursor_ = motion.place;
    Camera& camera = state.editor.take_camera(state.shown.view);
    const SpaceGeometry* const space = state.editor.model() ? state.editor.model()->space() : nullptr;
    if (space != nullptr && is_primary_)
        orbit(camera, state.shown.view, move, space->angles);
    else
        pan(camera, state.shown.view, move);
    update_view(state, camera.zoom);
}

void Canvas::handle(UiState& state, const event::Wheel& wheel) {
    constexpr double zoom_for_step = 1.3;
    if (!is_on_drawing(state, wheel.place)) return;
    Camera& camera = state.editor.take_camera(state.shown.view);
    const double earlier_zoom = camera.zoom;
    zoom_at(camera, state.shown.view, in_view(state, wheel.place), std::pow(zoom_for_step, wheel.steps));
    update_view(state, earlier_zoom);
    if (camera.zoom == limits::zoom)
        state.editor.notice.say("This is the deepest zoom: further in, rounding would show.");
}

void Canvas::draw(const UiState& state) const {
    const auto from_pixels = [&](Point pixels) {
        const Point units = pixels / state.window.pixel_ratio();
        return ImVec2(static_cast<float>(units.real()), static_cast<float>(units.imag()));
    };
    const auto from_plane = [&](Point point) {
        return from_pixels(middle_of(state.area) + std::conj(state.shown.view.to_pixels(point)));
    };
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const Point corner(state.area.left, state.area.top);
    list.PushClipRect(from_pixels(corner), from_pixels(corner + Point(state.area.size.width, state.area.size.height)));
    const ImU32 ink = ImGui::GetColorU32(ImGuiCol_CheckMark);
    for (std::size_t i = 1; i < stroke_.size(); ++i)
        list.AddLine(from_plane(stroke_[i - 1]), from_plane(stroke_[i]), ink, ui::em(0.15F));
    if (const Drawing* sketch = sketch_of(state.editor.scene.curve.source)) {
        if (state.editor.tool() == Tool::points && !sketch->strokes.empty())
            for (const Point point : sketch->strokes.back().points)
                list.AddCircleFilled(from_plane(point), ui::em(0.22F), ink);
        if (sketch->strokes.empty() && stroke_.empty()) {
            const char* const hint = hint_for(state.editor.tool());
            const ImVec2 middle = from_pixels(middle_of(state.area));
            list.AddText({middle.x - ImGui::CalcTextSize(hint).x / 2, middle.y},
                         ImGui::GetColorU32(ImGuiCol_TextDisabled), hint);
        }
    }
    list.PopClipRect();
}

} // namespace epi
