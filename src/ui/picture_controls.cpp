#include "ui/picture_controls.hpp"

#include "tracing/traced_picture.hpp"
#include "ui/widgets.hpp"

#include <array>
#include <cmath>

namespace epi {
namespace {

constexpr const char* crop_popup = "crop";

/// Null unless the model on screen was traced from a picture.
const Artwork* traced_artwork(const Editor& editor) {
    const PlaneGeometry* const plane = editor.model() ? editor.model()->plane() : nullptr;
    return plane != nullptr && plane->source.artwork.picture ? &plane->source.artwork : nullptr;
}

/// The map from the picture's pixels, counted from its top left corner, to ImGui's coordinates.
Affine picture_to_screen(const UiState& state, const Artwork& artwork) {
    const TracedPicture& picture = *artwork.picture;
    const Affine y_down = Affine::scaling(1, -1);
    const Affine to_frame = Affine::translation({picture.frame.low.real(), picture.frame.high.imag()}) * y_down;
    const ViewTransform& view = state.shown.view;
    const Area& area = state.area;
    const Point middle(area.left + area.size.width / 2.0, area.top + area.size.height / 2.0);
    const Affine to_window = Affine::translation(middle) * y_down * Affine::similarity(view.scale, view.to_pixels({}));
    return Affine::similarity(1 / state.window.pixel_ratio()) * to_window * artwork.to_plane * picture.to_artwork *
           to_frame;
}

ImVec2 screen_point(Point point) {
    return {static_cast<float>(point.real()), static_cast<float>(point.imag())};
}

/// The corners of a box on the screen, in order round it.
std::array<ImVec2, 4> corners_on_screen(const Crop& box, const Affine& to_screen) {
    const auto corner = [&](int right, int down) {
        return screen_point(to_screen(Point(box.left + right * box.width, box.top + down * box.height)));
    };
    return {corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)};
}

/// Dims the picture outside the box, and marks the box's edges and corners.
void paint_crop_box(const Crop& box, const Crop& whole, const Affine& to_screen) {
    constexpr ImU32 shade = IM_COL32(10, 12, 20, 170);
    const std::array inner = corners_on_screen(box, to_screen);
    const std::array outer = corners_on_screen(whole, to_screen);
    const ImU32 ink = ImGui::GetColorU32(ImGuiCol_CheckMark);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    // Smoothed edges would leave seams between the four parts.
    const ImDrawListFlags flags = std::exchange(list.Flags, list.Flags & ~ImDrawListFlags_AntiAliasedFill);
    for (std::size_t i = 0; i < inner.size(); ++i) {
        const std::size_t next = (i + 1) % inner.size();
        list.AddQuadFilled(outer.at(i), outer.at(next), inner.at(next), inner.at(i), shade);
    }
    list.Flags = flags;
    list.AddQuad(inner[0], inner[1], inner[2], inner[3], ink, ui::em(0.12F));
    for (const ImVec2 corner : inner) list.AddCircleFilled(corner, ui::em(0.35F), ink);
}

void draw_tour_controls(TraceOptions& trace) {
    // The slider's left end stands for the automatic number.
    constexpr double automatic = least_tour_detail - 1;
    double detail = trace.detail ? static_cast<double>(*trace.detail) : automatic;
    if (ui::slider("Detail", detail, automatic, most_tour_detail, trace.detail ? "%.0f points" : "automatic", true))
        trace.detail = detail >= least_tour_detail ? std::optional(static_cast<std::size_t>(detail)) : std::nullopt;
    ui::choice("Dense where", trace.dense_where, {"Automatic", "Dark", "Bright"});
    ImGui::Checkbox("Oval vignette", &trace.vignette);
}

void draw_threshold(TraceOptions& trace) {
    // The slider's left end stands for an automatic threshold.
    double threshold = trace.threshold.value_or(0);
    if (ui::slider("Threshold", threshold, 0, 1, threshold > 0 ? "%.2f" : "automatic"))
        trace.threshold = threshold > 0 ? std::optional(threshold) : std::nullopt;
}

} // namespace

void PictureControls::draw(UiState& state) {
    TraceOptions& trace = state.editor.scene.curve.reading.trace;
    const Artwork* const artwork = traced_artwork(state.editor);
    ui::choice("Trace", trace.method,
               {"Automatic", "Outlines", "Centre lines", "Edges", "Outlines or edges", "Flat colours", "Line art",
                "Drawing on paper", "Photograph's edges", "Photograph as one line", "Shapes of any kind"});
    if (artwork != nullptr && artwork->dense)
        draw_tour_controls(trace);
    else
        draw_threshold(trace);
    if (ui::button("Crop…", 0, 2, is_cropping_, artwork != nullptr)) start_cropping(state);
    if (ui::button("Whole picture", 1, 2, false, trace.crop.has_value())) {
        trace.crop.reset();
        state.fit();
    }
    if (is_cropping_) draw_cropping(state);
}

void PictureControls::start_cropping(UiState& state) {
    Editor& editor = state.editor;
    is_cropping_ = true;
    before_ = std::exchange(editor.scene.curve.reading.trace.crop, std::nullopt);
    box_ = before_;
    state.fit();
    // From the second period on, all of the picture has been drawn.
    if (editor.playhead < 1) editor.playhead += 1;
    ImGui::OpenPopup(crop_popup);
}

void PictureControls::draw_cropping(UiState& state) {
    std::optional<Crop>& crop = state.editor.scene.curve.reading.trace.crop;
    const double ratio = state.window.pixel_ratio();
    ImGui::SetNextWindowPos(screen_point(Point(state.area.left, state.area.top) / ratio));
    ImGui::SetNextWindowSize(screen_point(Point(state.area.size.width, state.area.size.height) / ratio));
    if (!ImGui::BeginPopup(crop_popup,
                           ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollbar)) {
        is_cropping_ = false;
        crop = before_;
        return;
    }
    ImGui::PushStyleColor(ImGuiCol_Button, ImGui::GetColorU32(ImGuiCol_PopupBg));
    const bool accepts = ImGui::Button("Crop to the box");
    ImGui::SameLine();
    const bool cancels = ImGui::Button("Cancel");
    ImGui::PopStyleColor();
    draw_box(state);
    if (accepts) before_ = box_;
    if (accepts || cancels) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

void PictureControls::draw_box(const UiState& state) {
    const Artwork* const artwork = traced_artwork(state.editor);
    const ImVec2 room = ImGui::GetContentRegionAvail();
    if (artwork == nullptr || room.x <= 0 || room.y <= 0) return;
    const Box& frame = artwork->picture->frame;
    const Size size{static_cast<int>(frame.width()), static_cast<int>(frame.height())};
    const Crop whole{.width = size.width, .height = size.height};
    const Affine to_screen = picture_to_screen(state, *artwork);
    const Point cursor = to_screen.inverse()({ImGui::GetMousePos().x, ImGui::GetMousePos().y});

    ImGui::InvisibleButton("box", room);
    if (ImGui::IsItemActivated())
        drag_.emplace(box_.value_or(whole), size, cursor, ui::em(0.7F) / length(to_screen.x_axis));
    if (drag_ && ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) box_ = drag_->box_at(cursor);
    if (ImGui::IsItemHovered() && !box_) ImGui::SetTooltip("Drag a box round the part to keep");
    paint_crop_box(box_.value_or(whole), whole, to_screen);
}

} // namespace epi
