// The state behind the panel Meters: the device's switches, the last frames, a pinned baseline and sweeps of N.
#pragma once

#include "editor/editor.hpp"
#include "measuring/reading.hpp"

#include <optional>
#include <string>
#include <vector>

namespace epi {

/// What the window knows of a frame that it has drawn.
struct MeteredFrame {
    double seconds = 0; ///< Since the frame before.
    StageSeconds stages;
    FrameWork work;
    bool is_complete = true; ///< False if something in it was still being computed.
    bool vsync = false;
    std::size_t terms = 0;
    double zoom = 1;
    Size size;
};

/// Says why a device cannot compute a series with these options, if it cannot.
std::optional<std::string> why_switches_conflict(const EngineOptions& options, bool has_float64);

class Meters {
public:
    explicit Meters(EngineOptions options) : wanted(std::move(options)) {}

    /// The panel changes the switches here, and the window applies them before its next frame.
    EngineOptions wanted;
    /// The window sets these two.
    DriverIdentity identity;
    RenderOptions resolved; ///< What the device made of "auto".

    /// Call this after each frame while the panel is open. It moves a sweep on, which changes the editor's N.
    void add_frame(const MeteredFrame& frame, Editor& editor);
    /// Call this while the panel is closed, or a dialog is open. It ends a sweep.
    void rest(Editor& editor);

    [[nodiscard]] const FrameHistory& history() const { return history_; }
    /// Its figures change a few times in a second, so that they can be read. It has no parts at first.
    [[nodiscard]] const Reading& reading() const { return reading_; }

    void pin() { baseline_ = reading_; }
    void unpin() { baseline_.reset(); }
    [[nodiscard]] const std::optional<Reading>& baseline() const { return baseline_; }

    /// Says why the editor's N cannot be swept, if it cannot.
    [[nodiscard]] static std::optional<std::string> why_no_sweep(const Editor& editor);
    /// These two act at the next frame, so that they are no step for undo. N is put back when the sweep ends, unless
    /// the user has changed it meanwhile.
    void start_sweep() { wants_sweep_ = true; }
    void stop_sweep() { wants_sweep_ = false; }
    /// The window must not wait for vsync meanwhile.
    [[nodiscard]] bool is_sweeping() const { return wants_sweep_; }
    /// The last two, of which the second may be under way.
    [[nodiscard]] const std::vector<SweepReading>& sweeps() const { return sweeps_; }

    [[nodiscard]] Findings findings() const;

private:
    struct RunningSweep {
        TermSweep sweep;
        Count own_terms; ///< The scene's N before the sweep.
        Source source;
    };

    void begin_sweep(const Conditions& conditions, Editor& editor);
    void continue_sweep(const MeteredFrame& frame, const Conditions& conditions, Editor& editor);
    void end_sweep(Editor& editor);

    FrameHistory history_;
    Reading reading_;
    double seconds_since_reading_ = 0;
    double seconds_since_change_ = 0; ///< Since the switches or the view changed.
    std::optional<Reading> baseline_;
    bool wants_sweep_ = false;
    std::optional<RunningSweep> running_;
    std::vector<SweepReading> sweeps_;
};

} // namespace epi
