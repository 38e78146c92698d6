#include "ui/file_dialog.hpp"
#include "formats/readers.hpp"
#include "system/environment.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace epi {

void FileDialog::ask(std::string title, const std::string& suggestion, Action action) {
    title_ = std::move(title);
    action_ = std::move(action);
    extension_ = Path(suggestion).extension().string();
    to_replace_.clear();
    frames_until_ready_ = frames_to_take_focus;
    enter_folder(folder_.empty() ? "." : folder_);
    name_ = suggestion.empty() ? "" : unused_name(folder_ / suggestion).filename().string();
}

void FileDialog::enter_folder(const Path& folder) {
    folder_ = resolved_path(folder);
    entries_ = {{.is_file = false, .name = ".."}};
    for (const FolderEntry& entry : entries_of(folder_))
        if (!entry.hidden) entries_.push_back({.is_file = !entry.is_folder, .name = entry.name});
    std::sort(entries_.begin() + 1, entries_.end());
    const bool is_root = resolved_path(folder_ / "..") == folder_;
    if (is_root) {
        // A root has no parent, so the drives take the place of "..".
        std::vector<Entry> drive_entries;
        for (const Path& drive : drives()) drive_entries.push_back({.is_file = false, .name = drive.string()});
        entries_.erase(entries_.begin());
        entries_.insert(entries_.begin(), drive_entries.begin(), drive_entries.end());
    }
    focus_name_ = true;
}

void FileDialog::accept() {
    // "Copy as path" in Windows Explorer puts quotes around the path.
    const bool quoted = name_.size() > 2 && name_.starts_with('"') && name_.ends_with('"');
    if (quoted && !file_info(folder_ / name_).exists()) name_ = name_.substr(1, name_.size() - 2);
    Path path = name_.starts_with("~/") ? absolute_path(name_.substr(2), home_folder()) : absolute_path(name_, folder_);
    focus_name_ = true;
    if (file_info(path).is_folder()) {
        enter_folder(path);
        name_.clear();
        return;
    }
    if (!path.has_extension()) path += extension_;
    if (is_saving() && file_info(path).exists() && path != to_replace_) {
        // The dialog now shows a warning. Accepting the same path again replaces the file.
        to_replace_ = path;
        return;
    }
    // The dialog closes first, so that the action may open it again.
    const Action action = std::exchange(action_, nullptr);
    action(path);
}

void FileDialog::draw_entries() {
    std::optional<Entry> chosen;
    bool double_clicked = false;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(entries_.size()));
    while (clipper.Step()) {
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
            const Entry& entry = entries_[static_cast<std::size_t>(row)];
            shown_text_ += entry.name;
            ImGui::PushID(row);
            if (ImGui::Selectable("", entry.name == name_, ImGuiSelectableFlags_AllowDoubleClick)) {
                chosen = entry;
                double_clicked = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
            }
            ImGui::SameLine();
            // Files with unknown extensions are dimmed. They can still be chosen, as the contents decide the format.
            const bool dimmed = entry.is_file && !has_readable_extension(entry.name);
            const ImVec4 colour = ImGui::GetStyleColorVec4(dimmed ? ImGuiCol_TextDisabled : ImGuiCol_Text);
            const bool is_drive = entry.name.ends_with(":\\");
            const char* const suffix = entry.is_file || is_drive ? "" : "/";
            // The name is not the label of the selectable, because a label hides everything from "##" onwards.
            ImGui::TextColored(colour, "%s%s", entry.name.c_str(), suffix);
            ImGui::PopID();
        }
    }
    if (!chosen) return;
    if (chosen->is_file) {
        name_ = chosen->name;
        if (double_clicked) accept();
    } else {
        enter_folder(absolute_path(chosen->name, folder_));
    }
}

void FileDialog::draw() {
    if (!ui::begin_dialog("file", is_open(), {ui::em(36), ui::em(28)})) return;
    if (frames_until_ready_ > 0) --frames_until_ready_;
    shown_text_ = folder_.string() + name_;
    ui::heading(title_.c_str());
    ui::note(to_replace_.empty() ? folder_.string()
                                 : to_replace_.filename().string() + " exists. Save again to replace it.");
    // A negative height leaves that much room below the list, for the text field and the buttons.
    const float footer_height = 2 * ImGui::GetFrameHeightWithSpacing();
    if (ImGui::BeginChild("entries", {0, -footer_height}, true)) draw_entries();
    ImGui::EndChild();
    if (focus_name_) ImGui::SetKeyboardFocusHere();
    focus_name_ = false;
    ImGui::SetNextItemWidth(-1);
    bool accepted = ImGui::InputTextWithHint("##name", "A name, or a whole path", &name_,
                                             ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    if (ui::button("Cancel", 0, 2)) close();
    if (ui::button(is_saving() ? "Save" : "Open", 1, 2, true)) accepted = true;
    if (accepted && is_open()) accept();
    ui::end_dialog(is_open());
}

} // namespace epi
