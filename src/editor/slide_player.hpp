// Plays and edits a show. The window always has one: a single scene is a show of one slide.
#pragma once

#include "editor/built_model.hpp"
#include "editor/notice.hpp"
#include "editor/slide_clock.hpp"
#include "editor/slide_models.hpp"
#include "scene/show.hpp"
#include "views/show_frame.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace epi {

/// Whatever shows the current slide, and lets the user edit its scene.
class SlideHost {
public:
    virtual ~SlideHost() = default;
    /// The current slide's scene, with the user's edits.
    [[nodiscard]] virtual const Scene& edited_scene() const = 0;
    /// What is on screen. Its scene has the playhead as its time.
    [[nodiscard]] virtual Snapshot snapshot() const = 0;
    /// The model on screen, and the scene that it was built from.
    [[nodiscard]] virtual std::optional<BuiltModel> built_model() const = 0;
    /// Replaces the scene and its model at once, and puts the playhead at the scene's own time. The model may be a
    /// coarse one.
    virtual void present(const Scene& scene, const BuiltModel& built) = 0;
};

class SlidePlayer {
public:
    /// Both arguments must outlive this. The constructor does not call the host.
    SlidePlayer(SlideHost& host, Fft& fft);

    /// Optional. It gets one line for each slide that is found to be broken.
    std::function<void(std::string_view)> on_broken_slide;

    /// Starts a show at its first slide that can be played.
    void open(Show show);
    /// Makes the host's scene the only slide.
    void close();

    /// Call this in every frame. It takes in the models that are ready, changes the slide, and names broken slides in
    /// the notice. Returns true if the picture may have changed.
    bool update(double seconds, Notice& notice);
    /// Returns how far the playhead may go on its way from `playhead` to `wanted`. It stands still during a
    /// transition, at a keyframe that waits, and at the end of a slide that holds. Call this only while playing.
    [[nodiscard]] double limit_playhead(double playhead, double wanted);

    /// What is to be drawn and recorded.
    [[nodiscard]] ShowFrame frame(Snapshot snapshot) const;
    /// The first picture of the next slide, once its model is ready. See ShowComposer::prepare().
    [[nodiscard]] std::optional<Snapshot> coming() const;

    /// Goes on from a keyframe that waits, or else to the next slide. These two stop at the ends of the show. On a
    /// black screen, they only bring the picture back.
    void next();
    void previous();
    /// Plays a slide from its start. Throws UsageError if there is no such slide, or if it is broken.
    void go_to(std::size_t index);
    /// Plays the show from its start.
    void restart();
    void toggle_black() { is_black_ = !is_black_; }

    /// True if there is more than one slide.
    [[nodiscard]] bool is_show() const { return slides_.size() > 1; }
    [[nodiscard]] std::size_t slide_count() const { return slides_.size(); }
    /// The slide that was last asked for, counted from 0.
    [[nodiscard]] std::size_t current() const { return wanted_.value_or(current_); }
    /// True until the slide that was asked for has been handed to the host.
    [[nodiscard]] bool is_changing() const { return wanted_.has_value(); }
    /// True while the playhead rests at a keyframe, until next() is called.
    [[nodiscard]] bool is_waiting() const { return clock_.is_waiting() && !wanted_; }
    [[nodiscard]] bool is_black() const { return is_black_; }
    /// Why a slide cannot be played, if that is known.
    [[nodiscard]] std::optional<std::string> fault_of(std::size_t index) const;

    /// A slide's scene, with the user's edits.
    [[nodiscard]] const Scene& scene_of(std::size_t index) const;
    [[nodiscard]] AtEnd at_end_of(std::size_t index) const { return slides_.at(index).slide.at_end; }
    [[nodiscard]] double transition_seconds() const { return transition_seconds_; }
    /// The show, with the user's edits of the current slide.
    [[nodiscard]] Show show() const;
    /// The show, unless a scene file says all that there is to say.
    [[nodiscard]] std::optional<Show> show_to_save() const;
    /// True if the list of slides, or a slide's source or keyframes, has changed since the show was opened or saved.
    [[nodiscard]] bool has_unsaved_changes() const;
    void mark_saved();

    /// Adds a copy of the current slide after it, and makes the copy current.
    void add_current();
    /// Adds slides after the current one, and goes to the first of them.
    void insert(std::vector<Slide> slides);
    void move(std::size_t from, std::size_t to);
    /// False for the only slide that can be played.
    [[nodiscard]] bool can_remove(std::size_t index) const;
    void remove(std::size_t index);
    [[nodiscard]] bool can_restore() const { return removed_.has_value(); }
    /// Puts back the slide that was last removed.
    void restore_removed();
    void set_at_end(std::size_t index, AtEnd at_end);
    void set_transition(double seconds);

private:
    enum class Direction { forwards, backwards };

    /// The first slide that is not known to be broken, from this index on.
    [[nodiscard]] std::optional<std::size_t> playable_from(std::size_t index, Direction direction) const;
    /// The slide that follows. After a last slide that goes on by itself, that is the first one.
    [[nodiscard]] std::optional<std::size_t> slide_after(std::size_t index) const;
    /// Asks for a slide, if there is one. Should it turn out to be broken, the search goes on in this direction.
    void want(std::optional<std::size_t> index, Direction direction);
    /// Copies the host's scene and model to the current slide.
    void keep_edits();
    void present_wanted(const BuiltModel& built);
    void report_broken_slides(Notice& notice);
    /// Calls `change`, which edits `slides_`, and then finds the current and the wanted slide again.
    void rearrange(const std::function<void()>& change);
    void insert_at(std::size_t index, std::vector<Slide> slides);

    SlideHost& host_;
    std::vector<NumberedSlide> slides_; ///< There is always at least one.
    std::size_t last_id_ = 0;
    double transition_seconds_ = 0;
    SlideModels models_;

    std::size_t current_ = 0;
    bool host_has_current_ =
        false; ///< False until a show's first slide is ready, and after the current one is removed.
    std::optional<std::size_t> wanted_;
    Direction direction_ = Direction::forwards;
    std::optional<Transition> transition_;
    SlideClock clock_;
    double last_seconds_ = 0;
    bool is_black_ = false;

    std::vector<std::size_t> newly_broken_;
    std::optional<std::pair<std::size_t, Slide>> removed_; ///< The slide that was last removed, and its index.
    bool is_modified_ = false;
};

} // namespace epi
