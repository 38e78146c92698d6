// The functions of SlidePlayer that play the show. Those that edit it are in slide_edits.cpp.

#include "editor/slide_player.hpp"

#include "base/error.hpp"

#include <algorithm>

namespace epi {

SlidePlayer::SlidePlayer(SlideHost& host, Fft& fft) : host_(host), models_(fft) {
    close();
}

void SlidePlayer::close() {
    open(Show{.slides = {Slide()}});
    wanted_.reset();
    host_has_current_ = true;
}

void SlidePlayer::open(Show show) {
    models_.clear();
    slides_.clear();
    for (Slide& slide : show.slides) slides_.push_back({.id = ++last_id_, .slide = std::move(slide)});
    transition_seconds_ = show.transition;
    current_ = 0;
    host_has_current_ = false;
    wanted_ = playable_from(0, Direction::forwards);
    transition_.reset();
    clock_ = {};
    removed_.reset();
    is_black_ = false;
    is_modified_ = false;
    newly_broken_.clear();
    for (std::size_t index = 0; index < slides_.size(); ++index)
        if (slides_[index].slide.fault) newly_broken_.push_back(index);
}

std::optional<std::size_t> SlidePlayer::playable_from(std::size_t index, Direction direction) const {
    // Going back from 0 gives the largest index, which also ends the loop.
    for (; index < slides_.size(); index = direction == Direction::forwards ? index + 1 : index - 1)
        if (!fault_of(index)) return index;
    return std::nullopt;
}

std::optional<std::size_t> SlidePlayer::slide_after(std::size_t index) const {
    const std::optional<std::size_t> later = playable_from(index + 1, Direction::forwards);
    const bool starts_again = !later && slides_[index].slide.at_end == AtEnd::next;
    return starts_again ? playable_from(0, Direction::forwards) : later;
}

void SlidePlayer::want(std::optional<std::size_t> index, Direction direction) {
    if (!index) return;
    wanted_ = index;
    direction_ = direction;
    keep_edits();
}

void SlidePlayer::keep_edits() {
    if (!host_has_current_) return;
    NumberedSlide& slide = slides_[current_];
    is_modified_ = has_unsaved_changes();
    slide.slide.scene = host_.edited_scene();
    models_.replace(slide, host_.built_model());
}

void SlidePlayer::present_wanted(const BuiltModel& built) {
    // A transition that has hardly begun still shows mostly its earlier slide, so it goes on from that.
    const bool keeps_transition = transition_ && transition_->share < 0.5;
    if (!keeps_transition) transition_.reset();
    if (!keeps_transition && host_has_current_ && transition_seconds_ > 0)
        if (Snapshot shown = host_.snapshot(); shown.model) transition_ = Transition{.from = std::move(shown)};
    current_ = std::exchange(wanted_, std::nullopt).value();
    host_has_current_ = true;
    clock_ = {};
    host_.present(slides_[current_].slide.scene, built);
}

void SlidePlayer::report_broken_slides(Notice& notice) {
    if (newly_broken_.empty()) return;
    for (const std::size_t index : std::exchange(newly_broken_, {})) {
        const std::optional<std::string> fault = index < slides_.size() ? fault_of(index) : std::nullopt;
        if (fault && on_broken_slide) on_broken_slide(left_out_message(index, *fault));
    }
    // A notice replaces the one before, so it names them all.
    constexpr std::size_t most_named = 6;
    std::vector<std::string> lines;
    for (std::size_t index = 0; index < slides_.size() && lines.size() < most_named; ++index)
        if (const auto fault = fault_of(index)) lines.push_back(left_out_message(index, *fault));
    notice.say_all(lines);
}

bool SlidePlayer::update(double seconds, Notice& notice) {
    last_seconds_ = seconds;
    const bool was_changing = transition_ || wanted_;
    if (transition_) transition_->share += transition_seconds_ > 0 ? seconds / transition_seconds_ : 1;
    if (transition_ && transition_->share >= 1) transition_.reset();

    // A slide that has no curve yet cannot start again, and stays as it is.
    if (wanted_ == current_ && host_has_current_ && models_.fault_of(slides_[current_])) wanted_.reset();
    if (wanted_ && fault_of(*wanted_)) wanted_ = playable_from(*wanted_, direction_);
    if (const BuiltModel* const built = wanted_ ? models_.model_of(slides_[*wanted_]) : nullptr) {
        // The user may have gone on editing while the model was built.
        const BuiltModel ready = *built;
        keep_edits();
        present_wanted(ready);
    }
    const std::size_t here = current();
    const SlideModels::Needs needs{
        .wanted = wanted_, .next = slide_after(here), .previous = playable_from(here - 1, Direction::backwards)};
    for (const std::size_t index : models_.update(slides_, needs)) newly_broken_.push_back(index);
    report_broken_slides(notice);
    return was_changing || models_.is_busy();
}

double SlidePlayer::limit_playhead(double playhead, double wanted) {
    if (transition_ || wanted_) return playhead;
    const Scene& scene = host_.edited_scene();
    const AtEnd at_end = slides_[current_].slide.at_end;
    // A drawing that ends by holding would never move again, so a slide that loops starts it afresh.
    const bool starts_again = at_end == AtEnd::loop && is_show() && scene.motion.holds();
    const bool stops_at_end = at_end != AtEnd::loop || starts_again;
    const std::optional<BuiltModel> built = host_.built_model();
    if (!built || !built->model) return wanted;

    const double reached =
        clock_.limit(scene, *built->model, {.from = playhead, .to = wanted, .seconds = last_seconds_}, stops_at_end);
    if (clock_.has_ended() && at_end != AtEnd::hold)
        want(starts_again ? current_ : slide_after(current_), Direction::forwards);
    return reached;
}

ShowFrame SlidePlayer::frame(Snapshot snapshot) const {
    return {.snapshot = std::move(snapshot), .transition = transition_, .is_black = is_black_};
}

std::optional<Snapshot> SlidePlayer::coming() const {
    const std::optional<std::size_t> index = slide_after(current());
    const BuiltModel* const built = index && index != current_ ? models_.model_of(slides_[*index]) : nullptr;
    if (built == nullptr) return std::nullopt;
    return snapshot_of(slides_[*index].slide.scene, built->model);
}

void SlidePlayer::next() {
    if (is_black_)
        is_black_ = false;
    else if (is_waiting())
        clock_.release();
    else
        want(playable_from(current() + 1, Direction::forwards), Direction::forwards);
}

void SlidePlayer::previous() {
    if (is_black_)
        is_black_ = false;
    else
        want(playable_from(current() - 1, Direction::backwards), Direction::backwards);
}

void SlidePlayer::go_to(std::size_t index) {
    if (index >= slides_.size()) throw UsageError("there is no slide {}; the last is {}", index + 1, slides_.size());
    if (const auto fault = fault_of(index)) throw UsageError("{}", left_out_message(index, *fault));
    want(index, Direction::forwards);
}

void SlidePlayer::restart() {
    is_black_ = false;
    want(playable_from(0, Direction::forwards), Direction::forwards);
}

std::optional<std::string> SlidePlayer::fault_of(std::size_t index) const {
    // The host answers for the slide that it has, which may be a sketch with no strokes yet.
    if (host_has_current_ && index == current_) return std::nullopt;
    return models_.fault_of(slides_.at(index));
}

} // namespace epi
