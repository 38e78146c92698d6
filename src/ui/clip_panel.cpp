#include "ui/clip_panel.hpp"

#include "base/limits.hpp"
#include "base/text.hpp"
#include "editor/keyframe_edits.hpp"
#include "editor/track.hpp"
#include "export/frames/recording.hpp"
#include "ui/widgets.hpp"
#include "views/layers/caption_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

struct NamedSize {
    const char* name;
    Size size;
};

constexpr auto usual_sizes = std::to_array<NamedSize>({{"Wide", {1920, 1080}},
                                                       {"Wide, small", {1280, 720}},
                                                       {"Wide, 4K", {3840, 2160}},
                                                       {"Vertical", {1080, 1920}},
                                                       {"Vertical, small", {720, 1280}},
                                                       {"Portrait", {1080, 1350}},
                                                       {"Square", {1080, 1080}},
                                                       {"For a GIF", {800, 450}}});

void draw_size(Scene& scene) {
    const auto chosen = std::ranges::find(usual_sizes, scene.size, &NamedSize::size);
    const char* const other_name = scene.size ? "Custom" : "Automatic";
    ui::label("Shape");
    if (ImGui::BeginCombo("##shape", chosen != usual_sizes.end() ? chosen->name : other_name,
                          ImGuiComboFlags_HeightLarge)) {
        if (ImGui::Selectable("Automatic", !scene.size)) scene.size.reset();
        for (const auto& [name, size] : usual_sizes) {
            if (ImGui::Selectable(name, scene.size == size)) scene.size = size;
            ImGui::SameLine(ui::em(7));
            ImGui::TextDisabled("%d × %d", size.width, size.height);
        }
        ImGui::EndCombo();
    }
    const Size size = picture_size(scene);
    std::array sides{size.width, size.height};
    ui::label("Pixels");
    if (ImGui::InputInt2("##pixels", sides.data()))
        scene.size = Size{std::clamp(sides[0], 1, limits::picture_side), std::clamp(sides[1], 1, limits::picture_side)};
}

void draw_frame_rate(Motion& motion) {
    constexpr std::array usual_rates{24, 30, 60};
    const double rate = motion.fps.value_or(still_format.usual_fps);
    ui::label("Frame rate");
    for (const int usual : usual_rates) {
        if (ui::lit_button(std::to_string(usual).c_str(), ui::em(2.3F), rate == usual)) motion.fps = usual;
        ImGui::SameLine();
    }
    std::string other = std::ranges::count(usual_rates, rate) > 0 ? "" : fmt::format("{:g}", rate);
    ImGui::SetNextItemWidth(-1);
    if (!ImGui::InputTextWithHint("##rate", "other", &other, ImGuiInputTextFlags_CharsDecimal)) return;
    if (const std::optional<double> typed = parse_number(other); typed > 0)
        motion.fps = std::clamp(*typed, 0.01, 1000.0);
}

void draw_length(Editor& editor) {
    Track track(editor);
    const bool is_video = video_of(editor.scene.curve.source) != nullptr;
    const ui::Unavailable unavailable(is_video ? std::optional("a video has its own length") : std::nullopt);
    double seconds = track.length();
    ui::label("Length");
    const double least = 0.1;
    const double most = 1e6;
    if (ImGui::DragScalar("##length", ImGuiDataType_Double, &seconds, 0.1F, &least, &most, "%.1f s",
                          ImGuiSliderFlags_AlwaysClamp))
        track.set_length(seconds);
    ui::hint("Drag it, or click it to type. The keyframes stretch with it.");
}

void draw_blur(Motion& motion) {
    auto pictures = static_cast<double>(motion.blur);
    if (ui::slider("Motion blur", pictures, 1, 64, motion.blur > 1 ? "%.0f pictures" : "off", true))
        motion.blur = static_cast<std::size_t>(std::lround(pictures));
    ui::hint("Each frame of the file averages so many pictures. The window shows one.");
}

void draw_dive(Editor& editor) {
    constexpr double usual_depth = 1e4;
    Track track(editor);
    const Motion& motion = editor.scene.motion;
    const bool is_keyed = has_camera_keyframes(motion) && !motion.dive;
    const ui::Unavailable unavailable(is_keyed ? std::optional("keyframes already move the camera") : std::nullopt);
    bool dives = motion.dive.has_value();
    if (ImGui::Checkbox("Dive to the tip and back", &dives))
        track.set_dive(dives ? std::optional(usual_depth) : std::nullopt);
    if (!motion.dive) return;
    double exponent = std::log10(*motion.dive);
    const std::string depth = ImGui::GetIO().KeyCtrl ? "10^%.2f" : zoom_text(*motion.dive) + "×";
    if (ui::slider("Depth", exponent, 0.5, std::log10(limits::zoom), depth.c_str()))
        track.set_dive(std::pow(10, std::round(4 * exponent) / 4));
}

void draw_motion(Editor& editor) {
    Motion& motion = editor.scene.motion;
    ui::heading("Motion");
    bool rises = motion.rise;
    if (ImGui::Checkbox("Rise from one circle to all", &rises)) Track(editor).set_rise(rises);
    draw_dive(editor);
    ui::choice("Ending", motion.ending, {"Go on", "Loop", "Hide the circles", "Reveal the picture"});
    const std::optional<std::string> no_fill = ui::why_unavailable(editor, ViewSetting::fill);
    if (motion.ending == Ending::reveal && no_fill) ui::note("Nothing is revealed: " + *no_fill + ".");
    ui::note("For camera moves, click a time on the track, set up the view, and press K.");
}

} // namespace

void ClipPanel::draw_export(UiState& state) {
    ui::heading("Export");
    ui::format_choice("Format", OutputKind::render, format_, [](const OutputFormat& format) {
        const bool is_still = format.frames && format.frames->is_still();
        return !is_still && format.needs != Needs::scene;
    });
    if (!ui::button("Export the clip…", 0, 1, true, state.editor.exports.progress() == nullptr)) return;
    state.dialog.ask("Export the clip", "clip." + format_, [&state](const Path& path) {
        state.with_snapshot([&](const Snapshot& /*snapshot*/) {
            state.editor.start_export(Track(state.editor).clip(), {.path = path});
        });
    });
}

void ClipPanel::draw(UiState& state) {
    Editor& editor = state.editor;
    ui::heading("Frame");
    draw_size(editor.scene);
    ui::heading("Time");
    draw_length(editor);
    draw_frame_rate(editor.scene.motion);
    draw_blur(editor.scene.motion);
    draw_motion(editor);
    draw_export(state);
}

} // namespace epi
