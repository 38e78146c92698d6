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
    ending_ = Path(suggestion).extension().string();
    to_replace_.clear();
    enter(folder_.empty() ? "." : folder_);
    name_ = suggestion.empty() ? "" : unused_name(folder_ / suggestion).filename().string();
}

void FileDialog::enter(const Path& folder) {
    folder_ = resolved_path(folder);
    entries_ = {{false, ".."}};
    for (const FolderEntry& entry : entries_of(folder_))
        if (!entry.hidden) entries_.push_back({!entry.is_folder, entry.name});
    std::sort(entries_.begin() + 1, entries_.end());
    if (resolved_path(folder_ / "..") == folder_) {
        entries_.erase(entries_.begin());
        for (auto place = entries_.begin(); const Path& drive : drives())
            place = entries_.insert(place, {false, drive.string()}) + 1;
    }
    focus_ = true;
}

void FileDialog::accept() {
    // Explorer's "Copy as path" adds quotes.
    if (name_.size() > 2 && name_.starts_with('"') && name_.ends_with('"') && !facts_of(folder_ / name_).exists())
        name_ = name_.substr(1, name_.size() - 2);
    Path path = name_.starts_with("~/") ? whole_path(name_.substr(2), home_folder()) : whole_path(name_, folder_);
    focus_ = true;
    if (facts_of(path).is_folder()) {
        enter(path);
        name_.clear();
        return;
    }
    if (!path.has_extension()) path += ending_;
    if (!ending_.empty() && facts_of(path).exists() && std::exchange(to_replace_, path) != path) return;
    std::exchange(action_, nullptr)(path);
}

void FileDialog::list() {
    std::optional<Entry> chosen;
    bool twice = false;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(entries_.size()));
    while (clipper.Step())
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
            const Entry& entry = entries_[static_cast<std::size_t>(row)];
            shown_ += entry.name;
            ImGui::PushID(row);
            if (ImGui::Selectable("", entry.name == name_, ImGuiSelectableFlags_AllowDoubleClick)) {
                chosen = entry;
                twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
            }
            ImGui::SameLine();
            // Any file can be tried, since its content decides.
            const bool likely = !entry.is_file || has_readable_extension(entry.name);
            // A label would hide what follows "##".
            ImGui::TextColored(ImGui::GetStyleColorVec4(likely ? ImGuiCol_Text : ImGuiCol_TextDisabled), "%s%s",
                               entry.name.c_str(), entry.is_file || entry.name.ends_with(":\\") ? "" : "/");
            ImGui::PopID();
        }
    if (!chosen) return;
    if (chosen->is_file)
        name_ = chosen->name;
    else
        enter(whole_path(chosen->name, folder_));
    if (chosen->is_file && twice) accept();
}

void FileDialog::draw() {
    if (is_open()) ImGui::OpenPopup("file");
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(screen.x, ui::em(36)), std::min(screen.y, ui::em(28))});
    if (!ImGui::BeginPopupModal("file", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove)) return;
    shown_ = folder_.string() + name_;
    ui::heading(title_.c_str());
    ui::note(to_replace_.empty() ? folder_.string()
                                 : to_replace_.filename().string() + " exists. Save again to replace it.");
    if (ImGui::BeginChild("entries", {0, -2 * ImGui::GetFrameHeightWithSpacing()}, true)) list();
    ImGui::EndChild();
    if (std::exchange(focus_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    bool accepted = ImGui::InputTextWithHint("##name", "A name, or a whole path", &name_,
                                             ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    if (ui::button("Cancel", 0, 2)) close();
    accepted = ui::button(ending_.empty() ? "Open" : "Save", 1, 2, true) || accepted;
    if (accepted && is_open()) accept();
    if (!is_open()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

} // namespace epi
