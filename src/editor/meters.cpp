#include "editor/meters.hpp"

#include "editor/keyframe_edits.hpp"

namespace epi {
namespace {

/// N and the zoom are left out, because they may change in every frame.
bool are_timed_alike(const Conditions& first, const Conditions& second) {
    return first.engine.render == second.engine.render && first.engine.precision == second.engine.precision &&
           first.vsync == second.vsync && first.size == second.size && first.drawing == second.drawing;
}

} // namespace

std::optional<std::string> why_switches_conflict(const EngineOptions& options, bool has_float64) {
    if (options.precision == Precision::single) {
        if (options.render.fft != Placement::cpu) return std::nullopt;
        return "The CPU transforms in double precision, so --fft cpu does not go with --precision single";
    }
    const bool needs_float64 = options.render.fft == Placement::device ||
                               (options.render.fft == Placement::automatic && options.precision == Precision::double_);
    if (has_float64 || !needs_float64) return std::nullopt;
    return "The device has no shaderFloat64, so it can transform only with --precision single";
}

void Meters::add_frame(const MeteredFrame& frame, Editor& editor) {
    constexpr double seconds_between_readings = 0.25;
    constexpr double longest_wait_seconds = 5;
    const Conditions conditions{.engine = wanted,
                                .vsync = frame.vsync,
                                .drawing = source_label(editor.scene.curve.source),
                                .terms = frame.terms,
                                .zoom = frame.zoom,
                                .size = frame.size};
    // On a still picture, a new N or zoom is the user's next experiment.
    const bool has_new_view =
        !editor.playing && (frame.terms != reading_.conditions.terms || frame.zoom != reading_.conditions.zoom);
    const bool is_new = has_new_view || !are_timed_alike(conditions, reading_.conditions);
    seconds_since_change_ = is_new ? 0 : seconds_since_change_ + frame.seconds;
    // After a change, frames may lack the chain until it has been prepared again, and would seem fast.
    const bool is_preparing =
        !frame.is_complete && history_.size() == 0 && seconds_since_change_ < longest_wait_seconds;
    if (is_new || is_preparing) history_.restart();
    history_.add(frame.seconds, with_host_stage(frame.stages, frame.work));
    seconds_since_reading_ += frame.seconds;
    if (is_new || reading_.parts.empty() || seconds_since_reading_ >= seconds_between_readings) {
        reading_ = {
            .conditions = conditions, .parts = summarise(history_), .frames = history_.size(), .work = frame.work};
        seconds_since_reading_ = 0;
    }

    if (running_)
        continue_sweep(frame, conditions, editor);
    else if (wants_sweep_)
        begin_sweep(conditions, editor);
}

void Meters::rest(Editor& editor) {
    end_sweep(editor);
    history_.restart();
}

std::optional<std::string> Meters::why_no_sweep(const Editor& editor) {
    if (!editor.model()) return "There is no curve yet";
    const Motion& motion = editor.scene.motion;
    if (motion.rise || editor.rise.active() || has_channels(motion, terms_channel)) return "N is animated";
    return std::nullopt;
}

void Meters::begin_sweep(const Conditions& conditions, Editor& editor) {
    constexpr std::size_t most_sweeps = 2;
    running_ = {
        .sweep = TermSweep(editor.most_terms()), .own_terms = editor.scene.terms, .source = editor.scene.curve.source};
    if (sweeps_.size() == most_sweeps) sweeps_.erase(sweeps_.begin());
    sweeps_.push_back({.conditions = conditions});
    sweeps_.back().conditions.vsync = false;
    editor.scene.terms = Count(running_->sweep.wanted_terms());
}

void Meters::continue_sweep(const MeteredFrame& frame, const Conditions& conditions, Editor& editor) {
    TermSweep& sweep = running_->sweep;
    const bool is_disturbed = editor.scene.terms != Count(sweep.wanted_terms()) ||
                              conditions.engine.render != sweeps_.back().conditions.engine.render ||
                              editor.scene.curve.source != running_->source;
    if (!wants_sweep_ || is_disturbed) {
        end_sweep(editor);
        return;
    }
    if (editor.loading() != nullptr) return;
    sweep.add_frame(frame.seconds, frame.is_complete && frame.terms == sweep.wanted_terms());
    sweeps_.back().points = sweep.points();
    editor.scene.terms = Count(sweep.wanted_terms());
    if (sweep.is_done()) end_sweep(editor);
}

void Meters::end_sweep(Editor& editor) {
    wants_sweep_ = false;
    if (!running_) return;
    if (editor.scene.terms == Count(running_->sweep.wanted_terms())) editor.scene.terms = running_->own_terms;
    if (sweeps_.back().points.empty()) sweeps_.pop_back();
    running_.reset();
}

Findings Meters::findings() const {
    return {.identity = identity, .now = reading_, .baseline = baseline_, .sweeps = sweeps_};
}

} // namespace epi
