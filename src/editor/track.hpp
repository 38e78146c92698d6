// The scene's clip as the timeline under the picture shows it: so many seconds, with a playhead and keyframes.
#pragma once

#include "editor/editor.hpp"

#include <optional>
#include <vector>

namespace epi {

/// It holds nothing of its own, so make one wherever it is needed.
///
/// Without keyframes, the track covers at least one whole period, whatever the zoom and the speed are. So the playhead
/// keeps its place while the user sets up a view.
class Track {
public:
    explicit Track(Editor& editor) : editor_(editor) {}

    [[nodiscard]] double length() const;
    /// Where the playhead is.
    [[nodiscard]] double seconds() const;
    /// Moves the playhead, and gives the view back to the keyframes.
    void seek(double seconds);
    /// Pauses at the next keyframe, or at the one before if `direction` is negative. The clip's ends count too.
    void jump(int direction);

    [[nodiscard]] std::vector<Keyframe>& keyframes() const { return editor_.scene.motion.keyframes; }
    /// The index of the keyframe in the playhead's frame, if there is one.
    [[nodiscard]] std::optional<std::size_t> keyframe_at_playhead() const;
    /// Stores the picture on screen at the playhead: its camera, its N and the curve's time. A keyframe that is already
    /// there keeps its easing, and whatever else it sets.
    void add_keyframe();
    /// Moves a keyframe, and the playhead with it. It stops one frame short of its neighbours.
    void move_keyframe(std::size_t index, double seconds);
    void remove_keyframe(std::size_t index);

    /// Makes the clip longer or shorter. The keyframes keep their shares of it.
    void set_length(double seconds);
    /// A rise takes the place of the keyframes' N.
    void set_rise(bool rises);
    void set_dive(std::optional<double> zoom);

    /// The scene that records as this clip.
    [[nodiscard]] Scene clip() const;

private:
    /// How far the scene's clock goes along the track.
    [[nodiscard]] double clock_span() const;
    [[nodiscard]] double frame_seconds() const;
    /// The nearest time at which a frame begins.
    [[nodiscard]] double snapped(double seconds) const;
    /// Makes a scene without keyframes ready for its first, so that it plays as it did.
    void begin_keyframes();

    Editor& editor_;
};

} // namespace epi
