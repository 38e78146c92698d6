#include "ui/track_view.hpp"

#include "ui/overlays.hpp"
#include "ui/widgets.hpp"
#include "views/layers/caption_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {

struct TrackView::Ruler {
    float left = 0; ///< The x of the clip's start.
    float right = 0;
    float top = 0;
    float rail = 0; ///< The y of the line on which the keyframes lie.
    float bottom = 0;
    double length = 1; ///< In seconds.

    [[nodiscard]] float x_of(double seconds) const {
        return std::round(std::lerp(left, right, static_cast<float>(std::clamp(seconds / length, 0.0, 1.0))));
    }
    [[nodiscard]] double seconds_at(float x) const { return length * (x - left) / (right - left); }

    /// The index of the keyframe nearest to `x`, if one is within reach of the pointer.
    [[nodiscard]] std::optional<std::size_t> keyframe_near(const std::vector<Keyframe>& keyframes,
                                                           ImVec2 pointer) const {
        const auto distance = [&](const Keyframe& keyframe) { return std::abs(x_of(keyframe.seconds) - pointer.x); };
        const auto nearest = std::ranges::min_element(keyframes, {}, distance);
        // The row of numbers always scrubs, so that the playhead can be put close to a keyframe.
        const bool is_on_rail = pointer.y > rail - ui::em(0.55F);
        if (nearest == keyframes.end() || !is_on_rail || distance(*nearest) > ui::em(0.55F)) return std::nullopt;
        return static_cast<std::size_t>(nearest - keyframes.begin());
    }

    /// The round number of seconds between two labels.
    [[nodiscard]] double label_step() const {
        constexpr std::array<double, 10> steps{0.1, 0.5, 1, 2, 5, 10, 15, 30, 60, 120};
        const double least = length * ui::em(4) / (right - left);
        const auto step = std::ranges::lower_bound(steps, least);
        return step != steps.end() ? *step : 300 * std::ceil(least / 300);
    }

    void draw_scale(ImDrawList& list) const {
        const double step = label_step();
        const ImU32 ink = ImGui::GetColorU32(ImGuiCol_TextDisabled);
        for (int count = 0; count * step <= length; ++count) {
            const float x = x_of(count * step);
            const std::string label = clock_text(count * step, step < 1);
            list.AddRectFilled({x, top + ui::em(0.3F)}, {x + 1, top + ui::em(1.05F)},
                               ImGui::GetColorU32(ImGuiCol_TextDisabled, 0.45F));
            if (x + ui::em(0.3F) + ImGui::CalcTextSize(label.c_str()).x < right)
                list.AddText({x + ui::em(0.3F), top + ui::em(0.1F)}, ink, label.c_str());
        }
    }

    void draw_rail(ImDrawList& list, double from, double to, ImU32 colour) const {
        list.AddRectFilled({x_of(from), rail - ui::em(0.1F)}, {x_of(to), rail + ui::em(0.1F)}, colour);
    }

    /// A keyframe is a diamond, or a square if the window waits there.
    void draw_keyframe(ImDrawList& list, const Keyframe& keyframe, ImU32 colour) const {
        const float x = x_of(keyframe.seconds);
        const float reach = ui::em(keyframe.waits ? 0.33F : 0.44F);
        if (keyframe.waits)
            list.AddRectFilled({x - reach, rail - reach}, {x + reach, rail + reach}, colour, 1);
        else
            list.AddQuadFilled({x, rail - reach}, {x + reach, rail}, {x, rail + reach}, {x - reach, rail}, colour);
    }
};

namespace {

std::string keyframe_summary(const Keyframe& keyframe) {
    std::string text = clock_text(keyframe.seconds, true);
    const auto& values = keyframe.values;
    if (const auto zoom = values[Keyframe::zoom]) text += "    zoom " + zoom_text(*zoom) + "×";
    if (const auto terms = values[Keyframe::terms]) text += "    " + circles_text(static_cast<std::size_t>(*terms));
    if (values[Keyframe::follow] == 1.0) text += "    following";
    return text;
}

void draw_easing(Easing& easing) {
    constexpr std::array titles{"Smooth", "Linear", "Ease in", "Ease out", "Jump"};
    static_assert(titles.size() == easing_names.size());
    int index = static_cast<int>(easing);
    ImGui::SetNextItemWidth(ui::em(6));
    ImGui::Combo("##easing", &index, titles.data(), titles.size());
    ui::hint("How the picture moves on the way to this keyframe");
    easing = static_cast<Easing>(index);
}

} // namespace

void TrackView::handle_mouse(Editor& editor, const Ruler& ruler) {
    Track track(editor);
    const ImVec2 pointer = ImGui::GetIO().MousePos;
    if (ImGui::IsItemActivated()) {
        held_ = ruler.keyframe_near(track.keyframes(), pointer);
        grip_ = held_ ? pointer.x - ruler.x_of(track.keyframes()[*held_].seconds) : 0;
        has_dragged_ = false;
    }
    if (!ImGui::IsItemActive()) return;
    editor.playing = false;
    has_dragged_ = has_dragged_ || ImGui::IsMouseDragging(ImGuiMouseButton_Left, ui::em(0.2F));
    // A key may have deleted the keyframe that is held.
    if (!held_ || *held_ >= track.keyframes().size())
        track.seek(ruler.seconds_at(pointer.x));
    else if (has_dragged_)
        track.move_keyframe(*held_, ruler.seconds_at(pointer.x - grip_));
    else
        track.seek(track.keyframes()[*held_].seconds);
}

void TrackView::draw(Editor& editor, float height) {
    const Track track(editor);
    ImGui::InvisibleButton("track", {std::max(ui::em(4), ImGui::GetContentRegionAvail().x), height});
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    const Ruler ruler{.left = low.x + ui::em(0.7F),
                      .right = high.x - ui::em(0.7F),
                      .top = low.y,
                      .rail = std::round(high.y - ui::em(0.7F)),
                      .bottom = high.y,
                      .length = track.length()};
    handle_mouse(editor, ruler);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(low, high, ImGui::GetColorU32(ImGuiCol_FrameBg), ImGui::GetStyle().FrameRounding);
    ruler.draw_scale(list);
    ruler.draw_rail(list, 0, ruler.length, ImGui::GetColorU32(ImGuiCol_TextDisabled, 0.3F));
    ruler.draw_rail(list, 0, track.seconds(), ImGui::GetColorU32(ImGuiCol_SliderGrab));
    const float playhead = ruler.x_of(track.seconds());
    list.AddRectFilled({playhead - 1, ruler.top}, {playhead + 1, ruler.bottom}, ImGui::GetColorU32(ImGuiCol_Text));

    const std::vector<Keyframe>& keyframes = track.keyframes();
    const std::size_t none = keyframes.size();
    const std::size_t current = editor.playing ? none : track.keyframe_at_playhead().value_or(none);
    const std::size_t pointed =
        ImGui::IsItemHovered() ? ruler.keyframe_near(keyframes, ImGui::GetIO().MousePos).value_or(none) : none;
    for (std::size_t index = 0; index < keyframes.size(); ++index) {
        const ImGuiCol resting = index == pointed ? ImGuiCol_Text : ImGuiCol_PlotHistogram;
        ruler.draw_keyframe(list, keyframes[index],
                            ImGui::GetColorU32(index == current ? ImGuiCol_CheckMark : resting));
    }
    if (pointed != none) ui::hint(keyframe_summary(keyframes[pointed]).c_str());
}

void draw_keyframe_controls(Editor& editor) {
    Track track(editor);
    const std::size_t none = track.keyframes().size();
    const std::size_t index = editor.playing ? none : track.keyframe_at_playhead().value_or(none);
    const bool is_on_keyframe = index != none;
    const bool adds = ImGui::Button(is_on_keyframe ? "Update keyframe###add" : "Add keyframe###add", {ui::em(8), 0});
    ui::hint("Keep this view and this N at the playhead (K)");

    Keyframe unused;
    Keyframe& keyframe = is_on_keyframe ? track.keyframes()[index] : unused;
    ImGui::BeginDisabled(!is_on_keyframe);
    ImGui::SameLine();
    draw_easing(keyframe.easing);
    ImGui::SameLine();
    ImGui::Checkbox("Wait", &keyframe.waits);
    ui::hint("In a talk, wait here for the next click");
    ImGui::SameLine();
    const bool deletes = ImGui::Button("Delete");
    ImGui::EndDisabled();

    if (deletes && is_on_keyframe) track.remove_keyframe(index);
    if (adds) track.add_keyframe();
}

} // namespace epi
