// Turns a frame of a show into a display list. It adds transitions to what a Composer does.
#pragma once

#include "views/composer.hpp"
#include "views/show_frame.hpp"
#include "views/slide_morph.hpp"

#include <memory>

namespace epi {

/// One curve morphs into the next if can_morph() allows it. Any other two pictures are cross-faded.
class ShowComposer {
public:
    /// `fft` makes the trails' tables, and must outlive this.
    explicit ShowComposer(Fft& fft) : fft_(fft) {}

    /// All of the result but its list describes the frame's own snapshot, even during a transition.
    Composition compose(const ShowFrame& frame, const Framing& framing, Deadline& deadline);
    /// Starts to compute, in the background, what the first frame of a coming slide needs. It never waits. Call it
    /// once in each frame. Returns true when all is ready.
    bool prepare(const Snapshot& coming, const Framing& framing);

private:
    /// A composer, and the model whose caches it holds.
    struct Slot {
        std::unique_ptr<Composer> composer;
        Identity model;
    };

    /// Makes the slot's composer if it has none, and notes the model that it is about to draw.
    Composer& composer_in(Slot& slot, const Snapshot& snapshot);
    void choose_slots(const ShowFrame& frame);
    Composition compose_transition(const Snapshot& to, const Transition& transition, const Framing& framing,
                                   Deadline& deadline);

    Fft& fft_;
    Slot shown_;
    Slot other_; ///< Serves the earlier slide during a transition, and the coming one at other times.
    Slot morphing_;
    SlideMorph morph_;
    bool is_in_transition_ = false;
    bool is_prepared_ = false;
    int frames_other_unused_ = 0;
};

} // namespace epi
