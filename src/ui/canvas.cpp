#include "ui/canvas.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "ui/widgets.hpp"

#include <cmath>
#include <utility>

namespace epi {
namespace {

Point middle_of(const Area& area) {
    return {area.left + area.size.width / 2.0, area.top + area.size.height / 2.0};
}
Point in_view(const UiState& state, Point place) {
    return std::conj(place - middle_of(state.area));
}

bool is_free(const UiState& state, Point place) {
    return contains(state.area, place) && !state.dialog.is_open() &&
           !ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
}

/// Several events may come in one frame, so the view must follow the camera at once.
void follow_camera(UiState& state, double earlier_zoom) {
    const Camera& camera = state.editor.scene.camera;
    state.view.scale *= camera.zoom / earlier_zoom;
    if (!camera.follow) state.view.centre = camera.centre.value_or(state.view.centre);
}

void follow_circle(UiState& state, Point place) {
    const bool in_plane = state.chain.series && state.editor.model() && !state.editor.model()->space;
    const std::size_t term =
        in_plane ? circle_at(state.chain, state.view, in_view(state, place), ui::em(0.5F) * state.window.pixel_ratio())
                 : 0;
    if (term == 0) return;
    state.editor.scene.camera.follow = true;
    state.editor.scene.camera.joint = term;
    state.editor.notice.say(fmt::format("Following circle {}, of frequency {}. Press 0 to see it all.", term,
                                        state.chain.series->curves.front().terms[term].frequency));
}

} // namespace

bool contains(const Area& area, Point place) {
    const Point offset = place - middle_of(area);
    return 2 * std::abs(offset.real()) < area.size.width && 2 * std::abs(offset.imag()) < area.size.height;
}

void Canvas::handle(UiState& state, const event::Button& button) {
    const Point point = state.view.from_pixels(in_view(state, button.place));
    if (!button.down) {
        if (gesture_ == Gesture::drawing) state.editor.add_stroke(std::exchange(stroke_, {}), state.view);
        if (gesture_ == Gesture::pressing && button.primary) follow_circle(state, button.place);
        gesture_ = Gesture::none;
        return;
    }
    if (gesture_ != Gesture::none || !is_free(state, button.place)) return;
    last_ = button.place;
    primary_ = button.primary;
    if (!button.primary || state.editor.tool() == Tool::move) {
        gesture_ = Gesture::pressing;
    } else if (state.editor.tool() == Tool::points) {
        state.editor.add_point(point, state.view);
    } else {
        gesture_ = Gesture::drawing;
        stroke_ = {point};
    }
}

void Canvas::handle(UiState& state, const event::Motion& motion) {
    if (gesture_ == Gesture::drawing && motion.place != std::exchange(last_, motion.place))
        stroke_.push_back(state.view.from_pixels(in_view(state, motion.place)));
    if (gesture_ == Gesture::pressing && length(motion.place - last_) > 4) gesture_ = Gesture::panning;
    if (gesture_ != Gesture::panning || state.editor.dive.active()) return;
    const Point by = std::conj(motion.place - std::exchange(last_, motion.place));
    if (const auto& model = state.editor.model(); model && model->space && primary_)
        orbit(state.editor.scene.camera, state.view, by, model->space->angles);
    else
        pan(state.editor.scene.camera, state.view, by);
    follow_camera(state, state.editor.scene.camera.zoom);
}

void Canvas::handle(UiState& state, const event::Wheel& wheel) {
    if (!is_free(state, wheel.place) || state.editor.dive.active()) return;
    const double earlier = state.editor.scene.camera.zoom;
    zoom_at(state.editor.scene.camera, state.view, in_view(state, wheel.place), std::pow(1.3, wheel.steps));
    follow_camera(state, earlier);
    if (state.editor.scene.camera.zoom == limits::zoom)
        state.editor.notice.say("This is the deepest zoom: further in, rounding would show.");
}

void Canvas::draw(const UiState& state) const {
    const auto on_screen = [&](Point place) {
        return ImVec2(static_cast<float>(place.real() / state.window.pixel_ratio()),
                      static_cast<float>(place.imag() / state.window.pixel_ratio()));
    };
    const auto at = [&](Point point) {
        return on_screen(middle_of(state.area) + std::conj(state.view.to_pixels(point)));
    };
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const Point corner(state.area.left, state.area.top);
    list.PushClipRect(on_screen(corner), on_screen(corner + Point(state.area.size.width, state.area.size.height)));
    const ImU32 ink = ImGui::GetColorU32(ImGuiCol_CheckMark);
    for (std::size_t i = 1; i < stroke_.size(); ++i)
        list.AddLine(at(stroke_[i - 1]), at(stroke_[i]), ink, ui::em(0.15F));

    const Source& source = state.editor.scene.analysis.source;
    if (source.kind == Source::Kind::drawn) {
        const std::vector<Stroke>& strokes = source.made->drawing.strokes;
        if (state.editor.tool() == Tool::points && !strokes.empty())
            for (const Point point : strokes.back().points) list.AddCircleFilled(at(point), ui::em(0.22F), ink);
        const char* guidance = "Press Draw, or choose a preset";
        if (state.editor.tool() == Tool::pen) guidance = "Draw something here";
        if (state.editor.tool() == Tool::points) guidance = "Click a few points here";
        const ImVec2 middle = on_screen(middle_of(state.area));
        if (strokes.empty() && stroke_.empty())
            list.AddText({middle.x - ImGui::CalcTextSize(guidance).x / 2, middle.y},
                         ImGui::GetColorU32(ImGuiCol_TextDisabled), guidance);
    }
    list.PopClipRect();
}

} // namespace epi
