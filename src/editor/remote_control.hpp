// Lets other programs control the window, through standard input and through OSC.
#pragma once

#include "control/command_stream.hpp"
#include "control/control_options.hpp"
#include "control/osc_listener.hpp"
#include "editor/command_runner.hpp"

namespace epi {

class RemoteControl {
public:
    /// Throws if it cannot listen for OSC. `editor` must outlive this.
    RemoteControl(Editor& editor, const ControlOptions& options, const WindowActions& window);

    /// Call this once in each frame, after the editor's update. It spends only a few milliseconds on commands, and
    /// leaves the rest for the next frame. Returns true if the picture may have changed.
    bool update();

private:
    /// Each of these takes one step, and returns false if it has nothing to do until the next frame.
    bool serve_stream();
    bool serve_osc();
    void report_refusal();

    CommandRunner runner_;
    std::optional<OscListener> osc_;
    std::deque<ControlCommand> osc_commands_;
    std::optional<CommandStream> stream_;
    CommandRunner::Completion unanswered_; ///< Lines are answered in order, so the next one waits for this.
    std::function<void(std::string_view)> on_refusal_;
    std::optional<std::string> refusal_;
    std::optional<Stopwatch> since_refusal_;
};

} // namespace epi
