#include "viewer/canvas.hpp"
#include "base/text.hpp"
#include "viewer/widgets.hpp"

#include <cmath>
#include <utility>

namespace epi {
namespace {

Point middle_of(const Area& area) {
    return {area.left + area.size.width / 2.0, area.top + area.size.height / 2.0};
}
Point in_view(const Desk& desk, Point place) {
    return std::conj(place - middle_of(desk.area));
}

bool is_free(const Desk& desk, Point place) {
    return contains(desk.area, place) && !desk.dialog.is_open() &&
           !ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
}

/// Several events may come in one frame, so the view must follow the camera at once.
void follow_camera(Desk& desk, double earlier_zoom) {
    const Camera& camera = desk.studio.scene.camera;
    desk.view.scale *= camera.zoom / earlier_zoom;
    if (!camera.follow) desk.view.centre = camera.centre.value_or(desk.view.centre);
}

void follow_circle(Desk& desk, Point place) {
    const std::size_t term = desk.chain.series ? circle_at(desk.chain, desk.view, in_view(desk, place),
                                                           ui::em(0.5F) * desk.window.pixel_ratio())
                                               : 0;
    if (term == 0) return;
    desk.studio.scene.camera.follow = true;
    desk.studio.scene.camera.joint = term;
    desk.studio.notice.say(fmt::format("Following circle {}, of frequency {}. Press 0 to see it all.", term,
                                       desk.chain.series->curves.front().terms[term].frequency));
}

} // namespace

bool contains(const Area& area, Point place) {
    const Point offset = place - middle_of(area);
    return 2 * std::abs(offset.real()) < area.size.width && 2 * std::abs(offset.imag()) < area.size.height;
}

void Canvas::handle(Desk& desk, const event::Button& button) {
    const Point point = desk.view.from_pixels(in_view(desk, button.place));
    if (!button.down) {
        if (gesture_ == Gesture::drawing) desk.studio.add_stroke(std::exchange(stroke_, {}), desk.view);
        if (gesture_ == Gesture::pressing && button.primary) follow_circle(desk, button.place);
        gesture_ = Gesture::none;
        return;
    }
    if (gesture_ != Gesture::none || !is_free(desk, button.place)) return;
    last_ = button.place;
    if (!button.primary || desk.studio.tool() == Tool::move) {
        gesture_ = Gesture::pressing;
    } else if (desk.studio.tool() == Tool::points) {
        desk.studio.add_point(point, desk.view);
    } else {
        gesture_ = Gesture::drawing;
        stroke_ = {point};
    }
}

void Canvas::handle(Desk& desk, const event::Motion& motion) {
    if (gesture_ == Gesture::drawing && motion.place != std::exchange(last_, motion.place))
        stroke_.push_back(desk.view.from_pixels(in_view(desk, motion.place)));
    if (gesture_ == Gesture::pressing && length(motion.place - last_) > 4) gesture_ = Gesture::panning;
    if (gesture_ != Gesture::panning || desk.studio.dive.active()) return;
    pan(desk.studio.scene.camera, desk.view, std::conj(motion.place - std::exchange(last_, motion.place)));
    follow_camera(desk, desk.studio.scene.camera.zoom);
}

void Canvas::handle(Desk& desk, const event::Wheel& wheel) {
    if (!is_free(desk, wheel.place) || desk.studio.dive.active()) return;
    const double earlier = desk.studio.scene.camera.zoom;
    zoom_at(desk.studio.scene.camera, desk.view, in_view(desk, wheel.place), std::pow(1.3, wheel.steps));
    follow_camera(desk, earlier);
}

void Canvas::draw(const Desk& desk) const {
    const auto on_screen = [&](Point place) {
        return ImVec2(static_cast<float>(place.real() / desk.window.pixel_ratio()),
                      static_cast<float>(place.imag() / desk.window.pixel_ratio()));
    };
    const auto at = [&](Point point) {
        return on_screen(middle_of(desk.area) + std::conj(desk.view.to_pixels(point)));
    };
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const Point corner(desk.area.left, desk.area.top);
    list.PushClipRect(on_screen(corner), on_screen(corner + Point(desk.area.size.width, desk.area.size.height)));
    const ImU32 ink = ImGui::GetColorU32(ImGuiCol_CheckMark);
    for (std::size_t i = 1; i < stroke_.size(); ++i)
        list.AddLine(at(stroke_[i - 1]), at(stroke_[i]), ink, ui::em(0.15F));

    const Source& source = desk.studio.scene.analysis.source;
    if (source.kind == Source::Kind::drawn) {
        const std::vector<Stroke>& strokes = source.made->drawing.strokes;
        if (desk.studio.tool() == Tool::points && !strokes.empty())
            for (const Point point : strokes.back().points) list.AddCircleFilled(at(point), ui::em(0.22F), ink);
        const char* guidance = "Press Draw, or choose a preset";
        if (desk.studio.tool() == Tool::pen) guidance = "Draw something here";
        if (desk.studio.tool() == Tool::points) guidance = "Click a few points here";
        const ImVec2 middle = on_screen(middle_of(desk.area));
        if (strokes.empty() && stroke_.empty())
            list.AddText({middle.x - ImGui::CalcTextSize(guidance).x / 2, middle.y},
                         ImGui::GetColorU32(ImGuiCol_TextDisabled), guidance);
    }
    list.PopClipRect();
}

} // namespace epi
