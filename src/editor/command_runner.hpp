// Carries out another program's commands on the editor.
#pragma once

#include "control/control_command.hpp"
#include "editor/editor.hpp"

#include <functional>
#include <optional>
#include <string>

namespace epi {

/// What a command needs of the window.
struct WindowActions {
    /// The scene whose still is the picture on screen, or nothing until a frame has been drawn.
    std::function<std::optional<Scene>()> scene_on_screen;
    std::function<void()> quit;
    std::function<void()> wake; ///< Ends the window's wait for events. Any thread may call it.
};

class CommandRunner {
public:
    /// Is called once in each frame until the command has taken effect, and then returns its value, which is empty for
    /// all but `get`. It throws if the command has failed.
    using Completion = std::function<std::optional<std::string>()>;

    /// `editor` must outlive this, and this must outlive its completions.
    CommandRunner(Editor& editor, WindowActions window) : editor_(editor), window_(std::move(window)) {}

    /// False while the scene that a command would change has not arrived.
    [[nodiscard]] bool is_ready() const;
    /// Starts a command that was sent so many seconds ago. A command that throws, here or later, has changed nothing.
    Completion start(const ControlCommand& command, double seconds_ago = 0);

private:
    /// True if the model on screen is the whole model of the editor's scene.
    [[nodiscard]] bool is_loaded() const;
    /// Throws the error that the editor shows, if there is one, and takes it off the screen.
    void pass_on_error();

    [[nodiscard]] std::string get(const std::string& name) const;
    Completion set(const std::string& name, const std::string& value);
    Completion set_in_scene(const std::string& name, const std::string& value);
    Completion slide_change();
    Completion open(const Path& path);
    Completion screenshot(const Path& path);
    Completion record(const Path& path);
    Completion stop(double seconds_ago);

    Editor& editor_;
    WindowActions window_;
    Task<Document> opening_;
};

} // namespace epi
