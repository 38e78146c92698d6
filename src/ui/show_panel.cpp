#include "ui/show_panel.hpp"

#include "base/text.hpp"
#include "ui/thumbnail.hpp"
#include "ui/widgets.hpp"

#include <cstring>
#include <utility>

namespace epi {
namespace {

constexpr const char* slide_payload = "slide";

ImVec2 slide_thumbnail_size() {
    return {ui::em(7.2F), ui::em(4.6F)};
}

/// The start of the caption, or else the name of the source without its folder.
std::string slide_title(const Scene& scene) {
    const std::string_view caption = scene.look.caption;
    std::string start(trim(caption.substr(0, caption.find_first_of("\n{,"))));
    constexpr std::size_t shortest_title = 5; // This also rules out "auto", "none" and "N =".
    if (start.size() >= shortest_title) return start;
    const std::optional<std::string> file = source_file_name(scene.curve.source);
    return file ? Path(*file).filename().string() : source_label(scene.curve.source);
}

void ask_for_slide_file(UiState& state) {
    state.dialog.ask("Add a file, a scene or another show", "", [&editor = state.editor](const Path& path) {
        editor.attempt([&] { editor.slides.insert(slides_of(open_document(path))); });
    });
}

void ask_for_show_clip(UiState& state) {
    state.dialog.ask("Record the whole show as one clip", "show.mp4", [&editor = state.editor](const Path& path) {
        editor.attempt([&] { editor.start_show_export(path); });
    });
}

void draw_show_buttons(UiState& state) {
    Editor& editor = state.editor;
    if (ui::button("Add this scene", 0, 2)) editor.attempt([&] { editor.slides.add_current(); });
    ui::hint("Keeps the scene as a slide, and goes on with a copy of it");
    if (ui::button("Add a file...", 1, 2)) ask_for_slide_file(state);
    if (ui::button("Present", 0, 3)) state.start_presenting(true);
    ui::hint("F5. Page Down and Page Up go through the slides, and Esc ends");
    if (ui::button("Save", 1, 3)) state.save();
    ui::hint("Saves every slide in one file");
    if (ui::button("Clip...", 2, 3)) ask_for_show_clip(state);
    ui::hint("Records the whole show as one video");

    double seconds = editor.slides.transition_seconds();
    if (ui::slider("Transition", seconds, 0, 5, "%.1f s")) editor.slides.set_transition(seconds);
}

} // namespace

void ShowPanel::allow_dragging(SlidePlayer& slides, std::size_t index) {
    if (ImGui::BeginDragDropSource()) {
        ImGui::SetDragDropPayload(slide_payload, &index, sizeof index);
        ImGui::Text("Move slide %d", static_cast<int>(index + 1));
        ImGui::EndDragDropSource();
    }
    if (!ImGui::BeginDragDropTarget()) return;
    if (const ImGuiPayload* const payload = ImGui::AcceptDragDropPayload(slide_payload)) {
        std::size_t from = 0;
        std::memcpy(&from, payload->Data, sizeof from);
        change_ = [&slides, from, index] { slides.move(from, index); };
    }
    ImGui::EndDragDropTarget();
}

void ShowPanel::draw_slide_controls(UiState& state, std::size_t index) {
    SlidePlayer& slides = state.editor.slides;
    const std::optional<std::string> fault = slides.fault_of(index);
    const std::string title = fault ? "Left out" : slide_title(slides.scene_of(index));
    ImGui::TextUnformatted(fmt::format("{}  {}", index + 1, title).c_str());
    ui::hint(fault.value_or(title).c_str());

    if (fault) {
        ImGui::AlignTextToFramePadding();
        ImGui::TextDisabled("%s", fault->c_str());
        ui::hint(fault->c_str());
    } else {
        constexpr std::array endings{"Loop", "Hold at the end", "Go on by itself"};
        int at_end = static_cast<int>(slides.at_end_of(index));
        ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
        if (ImGui::Combo("##at-end", &at_end, endings.data(), static_cast<int>(endings.size())))
            slides.set_at_end(index, static_cast<AtEnd>(at_end));
    }

    const auto small_button = [](const char* text, bool enabled) {
        ImGui::BeginDisabled(!enabled);
        const bool pressed = ImGui::SmallButton(text);
        ImGui::EndDisabled();
        return pressed;
    };
    if (small_button("Up", index > 0)) change_ = [&slides, index] { slides.move(index, index - 1); };
    ImGui::SameLine();
    if (small_button("Down", index + 1 < slides.slide_count()))
        change_ = [&slides, index] { slides.move(index, index + 1); };
    ImGui::SameLine();
    if (small_button("Remove", slides.can_remove(index))) change_ = [&slides, index] { slides.remove(index); };
}

void ShowPanel::draw_slide(UiState& state, std::size_t index) {
    SlidePlayer& slides = state.editor.slides;
    const ImVec2 size = slide_thumbnail_size();
    // A slide that is out of sight needs no thumbnail.
    if (slides.fault_of(index) || !ImGui::IsRectVisible(size))
        ImGui::Button("##blank", size);
    else if (ui::thumbnail(state, "##picture", slides.scene_of(index), size, index == slides.current()))
        change_ = [&slides, index] { slides.go_to(index); };
    if (index == slides.current() && std::exchange(scrolled_to_, index) != index) ImGui::SetScrollHereY();
    allow_dragging(slides, index);
    ImGui::SameLine();
    ImGui::BeginGroup();
    draw_slide_controls(state, index);
    ImGui::EndGroup();
}

void ShowPanel::draw_slides(UiState& state) {
    SlidePlayer& slides = state.editor.slides;
    for (std::size_t index = 0; index < slides.slide_count(); ++index) {
        ImGui::PushID(static_cast<int>(index));
        draw_slide(state, index);
        ImGui::PopID();
        ImGui::Spacing();
    }
    if (change_) state.editor.attempt(std::exchange(change_, nullptr));
}

void ShowPanel::draw(UiState& state) {
    Editor& editor = state.editor;
    ui::heading("Show");
    draw_show_buttons(state);
    if (editor.slides.can_restore() && ui::button("Put back the removed slide"))
        editor.attempt([&] { editor.slides.restore_removed(); });
    ui::heading("Slides");
    draw_slides(state);
    if (editor.slides.is_show()) return;
    ui::note("A show is a list of scenes. Add some here, or drop several files on the window.");
    if (ui::button("Play the five-minute lesson")) editor.attempt([&] { editor.open(lesson_document()); });
}

} // namespace epi
