#include "viewer/file_dialog.hpp"
#include "input/readers.hpp"
#include "viewer/widgets.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace epi {
namespace {

namespace fs = std::filesystem;

} // namespace

void FileDialog::ask(std::string title, const std::string& suggestion, Action action) {
    title_ = std::move(title);
    action_ = std::move(action);
    ending_ = Path(suggestion).extension().string();
    to_replace_.clear();
    std::error_code unknown;
    enter(folder_.empty() ? fs::current_path(unknown) : folder_);
    name_ = suggestion.empty() ? "" : unused_name(folder_ / suggestion).filename().string();
}

void FileDialog::enter(const Path& folder) {
    std::error_code unknown;
    folder_ = fs::weakly_canonical(folder, unknown);
    entries_ = {{false, ".."}};
    for (fs::directory_iterator entry(folder_, unknown); entry != fs::directory_iterator(); entry.increment(unknown))
        if (const std::string name = entry->path().filename().string(); !name.starts_with('.'))
            entries_.push_back({!entry->is_directory(unknown), name});
    std::sort(entries_.begin() + 1, entries_.end());
    focus_ = true;
}

void FileDialog::accept() {
    std::error_code unknown;
    Path path = name_.starts_with("~/") ? Path(environment("HOME").value_or("")) / name_.substr(2) : folder_ / name_;
    focus_ = true;
    if (fs::is_directory(path, unknown)) {
        enter(path);
        name_.clear();
        return;
    }
    if (!path.has_extension()) path += ending_;
    if (!ending_.empty() && fs::exists(path, unknown) && std::exchange(to_replace_, path) != path) return;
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
            ImGui::PushID(row);
            if (ImGui::Selectable("", entry.name == name_, ImGuiSelectableFlags_AllowDoubleClick)) {
                chosen = entry;
                twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
            }
            ImGui::SameLine();
            // Any file can be tried, since its content decides.
            const bool likely = !entry.is_file || has_readable_ending(entry.name);
            ImGui::TextColored(ImGui::GetStyleColorVec4(likely ? ImGuiCol_Text : ImGuiCol_TextDisabled), "%s%s",
                               entry.name.c_str(), entry.is_file ? "" : "/"); // a label would hide what follows "##"
            ImGui::PopID();
        }
    if (!chosen) return;
    if (chosen->is_file)
        name_ = chosen->name;
    else
        enter(folder_ / chosen->name);
    if (chosen->is_file && twice) accept();
}

void FileDialog::draw() {
    if (is_open()) ImGui::OpenPopup("file");
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(screen.x, ui::em(36)), std::min(screen.y, ui::em(28))});
    if (!ImGui::BeginPopupModal("file", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove)) return;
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
