// A dialog for choosing a file, drawn with Dear ImGui.
#pragma once

#include "system/files.hpp"

#include <functional>
#include <string>
#include <vector>

namespace epi {

/// A modal dialog that asks for a file to open or to save to. It remembers its folder from one use to the next.
class FileDialog {
public:
    /// Receives the absolute path that the user chose.
    using Action = std::function<void(const Path&)>;

    /// Opens the dialog. Unless the user cancels, a later draw() calls `action`. If `suggestion` is a file name with an
    /// extension, the dialog is for saving: it offers an unused name like that one, and asks before replacing a file.
    void ask(std::string title, const std::string& suggestion, Action action);
    [[nodiscard]] bool is_open() const { return static_cast<bool>(action_); }
    /// True while the dialog has been opened, but its text field cannot yet take what is typed.
    [[nodiscard]] bool is_opening() const { return is_open() && frames_until_ready_ > 0; }
    /// Closes the dialog without calling its action.
    void close() { action_ = nullptr; }
    /// Draws the dialog if it is open, and handles its input. Call it in every ImGui frame.
    void draw();
    /// Returns the folder and file names that were last drawn, so that their characters can be added to the font.
    [[nodiscard]] const std::string& shown_text() const { return shown_text_; }

private:
    /// A row of the list. The order of the fields makes folders sort before files.
    struct Entry {
        bool is_file = false;
        std::string name;

        auto operator<=>(const Entry&) const = default;
    };

    [[nodiscard]] bool is_saving() const { return !extension_.empty(); }
    void enter_folder(const Path& folder);
    void draw_entries();
    /// Acts on the name in the text field: enters a folder, asks before replacing a file, or calls the action.
    void accept();

    static constexpr int frames_to_take_focus = 3;

    int frames_until_ready_ = 0;
    std::string title_;
    Action action_;
    Path folder_;
    std::vector<Entry> entries_;
    std::string name_; ///< The contents of the text field.
    std::string shown_text_;
    std::string extension_;   ///< When saving, this is added to a name that has no extension.
    Path to_replace_;         ///< The existing file that the user has been warned about, if any.
    bool focus_name_ = false; ///< True if the text field should take the keyboard focus when it is next drawn.
};

} // namespace epi
