// A gesture is made in real time, and its frames are timed until the picture is complete. Some views are slow to draw
// even at rest, so the gesture is then made again in steps, to find what an ordinary frame costs at each. The frame
// that is reported is the slowest in proportion to that cost.

#include "bench/sessions.hpp"

#include "base/stopwatch.hpp"
#include "bench/host_cost.hpp"
#include "bench/scratch.hpp"
#include "editor/editor.hpp"
#include "ui/viewer.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace epi {
namespace {

/// Sets the editor as it is `share` of the way through a gesture.
using Gesture = std::function<void(Editor& editor, double share)>;

struct TimedFrame {
    double share = 0; ///< How far the gesture had gone.
    double seconds = 0;
};

/// A window that plays a scene. Its playhead starts at the scene's time.
class ScriptedWindow {
public:
    ScriptedWindow(const EngineOptions& engine, const Scene& scene)
        : viewer_({.engine = engine, .document = {.scene = scene}}) {
        settle();
    }

    /// Makes a gesture that takes `seconds`, and returns its row.
    Report measure(const std::string& name, double seconds, const Gesture& gesture, const BenchOptions& options) {
        const HostWatch host(options);
        std::vector<TimedFrame> frames = perform(gesture, seconds);
        const Stopwatch since_gesture;
        for (const double frame_seconds : draw_until_settled(3))
            frames.push_back({.share = 1, .seconds = frame_seconds});
        const double settling_seconds = since_gesture.seconds();
        const Report host_columns = host.cost().columns(frames.size());

        const bool was_instant = frames.front().share == 1;
        const std::vector<double> ordinary =
            was_instant ? std::vector(steps + 1, ordinary_frame_seconds()) : ordinary_seconds_along(gesture);
        const auto slowdown = [&](const TimedFrame& frame) {
            const std::size_t step = std::min(steps - 1, static_cast<std::size_t>(frame.share * steps));
            return frame.seconds / std::max(ordinary[step], ordinary[step + 1]);
        };
        const TimedFrame worst = std::ranges::max(frames, {}, slowdown);
        return with_columns({{"case", name},
                             {"frames", frames.size()},
                             {"worst", milliseconds(worst.seconds)},
                             {"ordinary", milliseconds(worst.seconds) / slowdown(worst)},
                             {"ratio", slowdown(worst)},
                             {"at_share", worst.share},
                             {"whole_after", milliseconds(settling_seconds)}},
                            host_columns);
    }

private:
    /// The number of steps in which a gesture is made again.
    static constexpr std::size_t steps = 9;

    /// Returns the frame's time in seconds. Throws Cancelled if the user has closed the window.
    double draw_frame() {
        const Stopwatch watch;
        if (!viewer_.step()) throw Cancelled();
        return watch.seconds();
    }

    /// Draws until so many frames in a row are complete. Returns the time of each frame.
    std::vector<double> draw_until_settled(int frames_in_a_row) {
        std::vector<double> times;
        int settled_frames = 0;
        while (settled_frames < frames_in_a_row) {
            times.push_back(draw_frame());
            settled_frames = viewer_.settled() ? settled_frames + 1 : 0;
        }
        return times;
    }

    void settle() { draw_until_settled(6); }

    std::vector<TimedFrame> perform(const Gesture& gesture, double seconds) {
        std::vector<TimedFrame> frames;
        const Stopwatch watch;
        for (double share = 0; share < 1;) {
            share = seconds > 0 ? std::min(1.0, watch.seconds() / seconds) : 1;
            gesture(viewer_.editor(), share);
            frames.push_back({.share = share, .seconds = draw_frame()});
        }
        return frames;
    }

    /// The median time of a frame, once nothing is being computed.
    double ordinary_frame_seconds() {
        constexpr std::size_t frames = 9;
        settle();
        std::vector<double> times(frames);
        std::ranges::generate(times, [this] { return draw_frame(); });
        std::ranges::sort(times);
        return times[frames / 2];
    }

    /// That time at both ends of each step. It goes backwards, because the gesture has just reached its end.
    std::vector<double> ordinary_seconds_along(const Gesture& gesture) {
        std::vector<double> times(steps + 1);
        for (std::size_t from_end = 0; from_end <= steps; ++from_end) {
            const std::size_t step = steps - from_end;
            gesture(viewer_.editor(), static_cast<double>(step) / steps);
            times[step] = ordinary_frame_seconds();
        }
        return times;
    }

    Viewer viewer_;
};

void zoom_in_on_tip(Editor& editor, double share) {
    editor.scene.camera.follow = true;
    editor.scene.camera.zoom = std::pow(1e9, share);
}

} // namespace

Report measure_sessions(const BenchOptions& options) {
    const Scratch state(AppFolder::state);
    // After one period, the trail is complete.
    Scene drawing = options.scene();
    drawing.motion.time = 1;
    Scene heart = scene_with_source(PresetSource{"heart"});
    heart.motion.time = 1;
    const auto with_terms = [&](std::size_t terms) {
        Scene scene = drawing;
        scene.terms = Count(terms);
        return scene;
    };
    const Path file = state.path() / "dropped.json";
    save_scene(with_terms(options.most_terms), file);
    const auto drop_file = [&](Editor& editor, double /*share*/) { editor.open(file); };
    const auto drag_terms = [&](Editor& editor, double share) {
        editor.scene.terms = Count(static_cast<std::size_t>(std::round(std::pow(options.most_terms, share))));
    };

    Report rows;
    const auto add_row = [&](const std::string& name, const Scene& scene, double seconds, const Gesture& gesture) {
        rows.push_back(ScriptedWindow(options.engine, scene).measure(name, seconds, gesture, options));
    };
    const std::string most = fmt::format("2^{}", std::log2(options.most_terms));
    const double gesture_seconds = 4 * options.seconds;
    add_row("drag N to " + most, with_terms(1), gesture_seconds, drag_terms);
    add_row("wheel to 1e9, few", drawing, gesture_seconds, zoom_in_on_tip);
    if (options.most_terms > power_of_two(20))
        add_row("wheel to 1e9, 2^20", with_terms(power_of_two(20)), gesture_seconds, zoom_in_on_tip);
    add_row("wheel to 1e9, " + most, with_terms(options.most_terms), gesture_seconds, zoom_in_on_tip);
    add_row("drop a file of " + most, heart, 0, drop_file);

    // With an empty cache, the file's transform on the device has to make a new plan.
    EngineOptions on_device = options.engine;
    on_device.render.fft = Placement::device;
    if (!has_float64(on_device)) on_device.precision = Precision::single;
    save_scene(with_terms(std::min(options.most_terms, power_of_two(20))), file);
    ScriptedWindow window(on_device, heart);
    const Scratch cache(AppFolder::cache);
    rows.push_back(window.measure("a first VkFFT plan", 0, drop_file, options));
    return rows;
}

} // namespace epi
