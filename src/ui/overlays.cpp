#include "ui/overlays.hpp"

#include "ui/canvas.hpp"
#include "ui/widgets.hpp"
#include "views/layers/caption_text.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr double readout_seconds = 2;
constexpr double readout_fade_seconds = 0.4;

/// The place in `room` at these shares of its width and height, in ImGui's units.
ImVec2 place_in(const UiState& state, const Area& room, double across, double down) {
    const double ratio = state.window.pixel_ratio();
    return {static_cast<float>((room.left + across * room.size.width) / ratio),
            static_cast<float>((room.top + down * room.size.height) / ratio)};
}

/// Text on a rounded plate, which keeps it legible over any picture.
struct Badge {
    std::string text;
    ImVec2 place;
    ImVec2 pivot; ///< The point of the plate that is at `place`, in shares of its size.
    ImU32 plate = ImGui::GetColorU32(ImGuiCol_PopupBg, 0.88F);
    ImU32 ink = ImGui::GetColorU32(ImGuiCol_Text);
    bool has_dot = false;
};

void draw_badge(const Badge& badge) {
    const ImVec2 padding(ui::em(0.7F), ui::em(0.3F));
    const float dot_width = badge.has_dot ? ui::em(0.95F) : 0;
    const ImVec2 text_size = ImGui::CalcTextSize(badge.text.c_str());
    const ImVec2 size(text_size.x + dot_width + 2 * padding.x, text_size.y + 2 * padding.y);
    const ImVec2 corner(std::round(badge.place.x - badge.pivot.x * size.x),
                        std::round(badge.place.y - badge.pivot.y * size.y));
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddRectFilled(corner, {corner.x + size.x, corner.y + size.y}, badge.plate, size.y / 2);
    if (badge.has_dot)
        list.AddCircleFilled({corner.x + padding.x + ui::em(0.28F), corner.y + size.y / 2}, ui::em(0.3F), badge.ink);
    list.AddText(ImGui::GetFont(), ImGui::GetFontSize(), {corner.x + padding.x + dot_width, corner.y + padding.y},
                 badge.ink, badge.text.c_str());
}

void draw_recording_mark(const UiState& state, const Area& room) {
    if (!state.editor.exports.recording()) return;
    const ImVec2 corner = place_in(state, room, 1, 0);
    draw_badge({.text = "REC  " + clock_text(state.editor.exports.recorded_seconds()),
                .place = {corner.x - ui::em(0.8F), corner.y + ui::em(0.8F)},
                .pivot = {1, 0},
                .plate = Colour::hex(0xd92d2d).packed(),
                .ink = Colour::hex(0xffffff).packed(),
                .has_dot = true});
}

/// Says why the picture is not what the user may expect. An audience is not told.
void draw_status(const UiState& state, const Area& room) {
    constexpr double shortest_lag = 0.4; // For fewer seconds, the word would only flicker.
    const Editor& editor = state.editor;
    if (!state.panels) return;
    if (editor.refining() || state.since_settled.seconds() > shortest_lag) {
        const ImVec2 corner = place_in(state, room, 0, 0);
        ImGui::GetBackgroundDrawList()->AddText({corner.x + ui::em(0.8F), corner.y + ui::em(0.8F)},
                                                ImGui::GetColorU32(ImGuiCol_TextDisabled), "Refining…");
    }
    const char* hint = nullptr;
    if (editor.slides.is_waiting()) hint = "Waiting at a keyframe. Page Down goes on.";
    if (editor.has_manual_view()) hint = "Press K to keep this view as a keyframe";
    if (editor.slides.is_black()) hint = "The screen is black. B brings the picture back.";
    if (hint == nullptr) return;
    const ImVec2 top = place_in(state, room, 0.5, 0);
    draw_badge({.text = hint, .place = {top.x, top.y + ui::em(0.8F)}, .pivot = {0.5F, 0}});
}

bool should_hide_pointer(const UiState& state) {
    constexpr double seconds_at_rest = 2;
    const bool is_presenting = !state.panels || state.window.full_screen();
    const bool is_on_picture = !state.panels || contains(state.area, state.window.cursor());
    return is_presenting && is_on_picture && !state.is_modal() && state.since_pointer_used.seconds() > seconds_at_rest;
}

} // namespace

std::string clock_text(double seconds, bool with_tenths) {
    const long tenths = with_tenths ? std::lround(10 * seconds) : 10 * static_cast<long>(seconds);
    const std::string whole = fmt::format("{}:{:02}", tenths / 600, tenths / 10 % 60);
    return with_tenths ? fmt::format("{}.{}", whole, tenths % 10) : whole;
}

void Overlays::watch_for_changes(const UiState& state) {
    const Editor& editor = state.editor;
    // A slide that has been asked for does not have its own scene yet.
    if (editor.slides.is_changing()) {
        asked_.reset();
        return;
    }
    Asked now{.slide = editor.slides.current(),
              .terms = editor.scene.terms,
              .terms_per_chain = editor.scene.curve.terms_per_chain,
              .zoom = editor.has_manual_view() ? editor.camera().zoom : editor.scene.camera.zoom * editor.dive.zoom()};
    if (asked_ && asked_->slide == now.slide) {
        if (now.terms != asked_->terms || now.terms_per_chain != asked_->terms_per_chain || editor.rise.active())
            since_terms_changed_.emplace();
        if (now.zoom != asked_->zoom) since_zoom_changed_.emplace();
    } else {
        since_terms_changed_.reset();
        since_zoom_changed_.reset();
    }
    asked_ = std::move(now);
    for (std::optional<Stopwatch>* since : {&since_terms_changed_, &since_zoom_changed_})
        if (*since && (*since)->seconds() > readout_seconds) since->reset();
}

void Overlays::draw_readout(const UiState& state, const Area& room) {
    if (state.panels || state.editor.slides.is_black()) return;
    std::string text;
    double age = readout_seconds;
    const auto add = [&](const std::optional<Stopwatch>& since, const std::string& part) {
        if (!since) return;
        text += (text.empty() ? "" : "     ") + part;
        age = std::min(age, since->seconds());
    };
    add(since_terms_changed_, circles_text(state.circles.count));
    add(since_zoom_changed_, "zoom " + zoom_text(state.zoom) + "×");
    if (text.empty()) return;

    const auto opacity = static_cast<float>(std::clamp((readout_seconds - age) / readout_fade_seconds, 0.0, 1.0));
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, opacity);
    const ui::LargeText large;
    const ImVec2 top = place_in(state, room, 0.5, 0);
    draw_badge({.text = text, .place = {top.x, top.y + ui::em(0.6F)}, .pivot = {0.5F, 0}});
    ImGui::PopStyleVar();
}

void Overlays::draw(const UiState& state, const Area& room) {
    watch_for_changes(state);
    draw_readout(state, room);
    draw_status(state, room);
    draw_recording_mark(state, room);
    hides_pointer_ = should_hide_pointer(state);
    if (hides_pointer_) ImGui::SetMouseCursor(ImGuiMouseCursor_None);
}

bool Overlays::is_due(const UiState& state) const {
    const bool has_readout = !state.panels && (since_terms_changed_ || since_zoom_changed_);
    return has_readout || hides_pointer_ != should_hide_pointer(state);
}

} // namespace epi
