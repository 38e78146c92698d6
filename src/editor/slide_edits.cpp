// The functions of SlidePlayer that edit the show.

#include "base/error.hpp"
#include "editor/slide_player.hpp"

#include <algorithm>

namespace epi {

const Scene& SlidePlayer::scene_of(std::size_t index) const {
    return host_has_current_ && index == current_ ? host_.edited_scene() : slides_.at(index).slide.scene;
}

Show SlidePlayer::show() const {
    Show show{.transition = transition_seconds_};
    for (const NumberedSlide& numbered : slides_) show.slides.push_back(numbered.slide);
    show.slides[current_].scene = scene_of(current_);
    return show;
}

std::optional<Show> SlidePlayer::show_to_save() const {
    if (!is_show() && slides_.front().slide.at_end == AtEnd::loop) return std::nullopt;
    return show();
}

bool SlidePlayer::has_unsaved_changes() const {
    if (!is_show()) return false;
    // A drawing or edited terms would be lost. A change of N or of the camera during a talk is not worth a question.
    const Source& source = scene_of(current_).curve.source;
    return is_modified_ || source != slides_[current_].slide.scene.curve.source ||
           scene_of(current_).motion.keyframes != slides_[current_].slide.scene.motion.keyframes;
}

void SlidePlayer::mark_saved() {
    keep_edits();
    is_modified_ = false;
}

void SlidePlayer::rearrange(const std::function<void()>& change) {
    keep_edits();
    const std::size_t current_id = slides_[current_].id;
    const std::size_t wanted_id = wanted_ ? slides_[*wanted_].id : 0;
    change();
    const auto index_of_id = [this](std::size_t id) {
        const auto found = std::ranges::find(slides_, id, &NumberedSlide::id);
        return found == slides_.end() ? std::nullopt : std::optional<std::size_t>(found - slides_.begin());
    };
    wanted_ = index_of_id(wanted_id);
    const std::optional<std::size_t> current = index_of_id(current_id);
    host_has_current_ = host_has_current_ && current;
    current_ = current.value_or(std::min(current_, slides_.size() - 1));
    is_modified_ = true;
}

void SlidePlayer::insert_at(std::size_t index, std::vector<Slide> slides) {
    check_slide_count(slides_.size() + slides.size());
    rearrange([&] {
        auto place = slides_.begin() + static_cast<std::ptrdiff_t>(index);
        for (Slide& slide : slides) place = slides_.insert(place, {.id = ++last_id_, .slide = std::move(slide)}) + 1;
    });
    for (std::size_t added = index; added < index + slides.size(); ++added)
        if (slides_[added].slide.fault) newly_broken_.push_back(added);
}

void SlidePlayer::add_current() {
    if (!host_has_current_) return;
    insert_at(current_ + 1, {Slide{.scene = host_.edited_scene(), .at_end = at_end_of(current_)}});
    // The host goes on with the same scene, which is now the copy's.
    ++current_;
}

void SlidePlayer::insert(std::vector<Slide> slides) {
    const std::size_t first = current() + 1;
    insert_at(first, std::move(slides));
    want(playable_from(first, Direction::forwards), Direction::forwards);
}

void SlidePlayer::move(std::size_t from, std::size_t to) {
    if (from == to || std::max(from, to) >= slides_.size()) return;
    rearrange([&] {
        NumberedSlide moved = std::move(slides_[from]);
        slides_.erase(slides_.begin() + static_cast<std::ptrdiff_t>(from));
        slides_.insert(slides_.begin() + static_cast<std::ptrdiff_t>(to), std::move(moved));
    });
}

bool SlidePlayer::can_remove(std::size_t index) const {
    return index < slides_.size() &&
           (playable_from(index + 1, Direction::forwards) || playable_from(index - 1, Direction::backwards));
}

void SlidePlayer::remove(std::size_t index) {
    if (!can_remove(index)) return;
    rearrange([&] {
        removed_.emplace(index, std::move(slides_[index].slide));
        slides_.erase(slides_.begin() + static_cast<std::ptrdiff_t>(index));
    });
    if (host_has_current_ || wanted_) return;
    if (const std::optional<std::size_t> later = playable_from(current_, Direction::forwards))
        want(later, Direction::forwards);
    else
        want(playable_from(current_, Direction::backwards), Direction::backwards);
}

void SlidePlayer::restore_removed() {
    if (!removed_) return;
    insert_at(std::min(removed_->first, slides_.size()), {removed_->second});
    removed_.reset();
}

void SlidePlayer::set_at_end(std::size_t index, AtEnd at_end) {
    slides_.at(index).slide.at_end = at_end;
    is_modified_ = true;
}

void SlidePlayer::set_transition(double seconds) {
    transition_seconds_ = std::clamp(seconds, 0.0, Show::longest_transition);
    is_modified_ = true;
}

} // namespace epi
