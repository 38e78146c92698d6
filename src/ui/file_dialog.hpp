#pragma once

#include "system/files.hpp"

#include <functional>
#include <string>
#include <vector>

namespace epi {

/// Asks for a file to open or to save to.
class FileDialog {
public:
    using Action = std::function<void(const Path&)>;

    /// With a `suggestion` the dialog saves, and asks before replacing a file.
    void ask(std::string title, const std::string& suggestion, Action action);
    [[nodiscard]] bool is_open() const { return static_cast<bool>(action_); }
    void close() { action_ = nullptr; }
    void draw();
    /// The names that it showed last.
    [[nodiscard]] const std::string& shown_text() const { return shown_; }

private:
    struct Entry {
        bool is_file = false;
        std::string name;

        auto operator<=>(const Entry&) const = default;
    };

    void enter(const Path& folder);
    void list();
    void accept();

    std::string title_;
    Action action_;
    Path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string shown_;
    std::string ending_; ///< added to a name that has none, when saving
    Path to_replace_;
    bool focus_ = false;
};

} // namespace epi
