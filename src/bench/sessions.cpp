#include "bench/sessions.hpp"
#include "base/stopwatch.hpp"
#include "bench/scratch.hpp"
#include "editor/editor.hpp"
#include "storage/scene_file.hpp"
#include "ui/viewer.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace epi {
namespace {

/// Sets the editor as it is `share` of the way through a gesture.
using Gesture = std::function<void(Editor& editor, double share)>;

class Session {
public:
    Session(const EngineOptions& engine, const Scene& scene) : viewer_({.engine = engine, .scene = scene}) { settle(); }

    /// The gesture takes `seconds`, and its frames are timed until the picture is whole. Then it is made again, a step
    /// at a time, to find what an ordinary frame costs at each view.
    Report run(const std::string& name, double seconds, const Gesture& gesture) {
        constexpr std::size_t stations = 9;
        std::vector<std::pair<double, double>> frames; // the share, and the time
        const Stopwatch whole;
        for (double share = 0; share < 1;) {
            share = std::min(1.0, whole.seconds() / seconds);
            gesture(viewer_.editor(), share);
            frames.emplace_back(share, frame());
        }
        const Stopwatch after;
        for (int quiet = 0; quiet < 3; quiet = viewer_.settled() ? quiet + 1 : 0) frames.emplace_back(1, frame());
        const double lag = after.seconds();

        const bool instant = frames.front().first == 1;
        std::vector<double> ordinary(stations + 1, instant ? ordinary_frame() : 0);
        for (std::size_t station = ordinary.size(); !instant && station-- > 0;) {
            gesture(viewer_.editor(), static_cast<double>(station) / stations);
            ordinary[station] = ordinary_frame();
        }
        const auto ratio = [&](const std::pair<double, double>& timed) {
            const auto station = std::min(stations - 1, static_cast<std::size_t>(timed.first * stations));
            return timed.second / std::max(ordinary[station], ordinary[station + 1]);
        };
        const auto worst = std::ranges::max(frames, {}, ratio);
        return {{"case", name},
                {"frames", frames.size()},
                {"worst", 1e3 * worst.second},
                {"ordinary", 1e3 * worst.second / ratio(worst)},
                {"ratio", ratio(worst)},
                {"at_share", worst.first},
                {"whole_after", 1e3 * lag}};
    }

private:
    double frame() {
        const Stopwatch watch;
        if (!viewer_.step()) throw Cancelled();
        return watch.seconds();
    }
    void settle() {
        for (int quiet = 0; quiet < 6; quiet = viewer_.settled() ? quiet + 1 : 0) frame();
    }
    double ordinary_frame() {
        settle();
        std::vector<double> times(9);
        std::ranges::generate(times, [this] { return frame(); });
        std::ranges::sort(times);
        return times[times.size() / 2];
    }

    Viewer viewer_;
};

} // namespace

Report measure_sessions(const BenchOptions& options) {
    const Scratch state(OwnFolder::state);
    Scene scene = options.scene();
    scene.motion.time = 1;
    const std::string most = fmt::format("2^{}", std::log2(options.most_terms));
    const auto with_terms = [&](std::size_t terms) {
        Scene more = scene;
        more.terms = terms;
        return more;
    };
    const Path file = state.path() / "dropped.json";
    write_file(file, write_scene(with_terms(options.most_terms)));
    const Scene heart{.analysis = {.source = {Source::Kind::preset, "heart"}}, .motion = {.time = 1}};
    const auto drop = [&](Editor& editor, double /*share*/) { editor.open(file); };
    const auto wheel = [](Editor& editor, double share) {
        editor.scene.camera.follow = true;
        editor.scene.camera.zoom = std::pow(1e9, share);
    };
    const double seconds = 4 * options.seconds;

    Report rows;
    rows.push_back(
        Session(options.engine, with_terms(1)).run("drag N to " + most, seconds, [&](Editor& editor, double share) {
            editor.scene.terms = static_cast<std::size_t>(std::round(std::pow(options.most_terms, share)));
        }));
    rows.push_back(Session(options.engine, scene).run("wheel to 1e9, few", seconds, wheel));
    if (options.most_terms > 1U << 20U)
        rows.push_back(Session(options.engine, with_terms(1U << 20U)).run("wheel to 1e9, 2^20", seconds, wheel));
    rows.push_back(
        Session(options.engine, with_terms(options.most_terms)).run("wheel to 1e9, " + most, seconds, wheel));
    rows.push_back(Session(options.engine, heart).run("drop a file of " + most, 0, drop));

    EngineOptions on_device = options.engine;
    on_device.render.fft = Placement::device;
    if (!has_float64(on_device)) on_device.precision = Precision::single;
    write_file(file, write_scene(with_terms(std::min<std::size_t>(options.most_terms, 1U << 20U))));
    Session planning(on_device, heart);
    const Scratch cache(OwnFolder::cache);
    rows.push_back(planning.run("a first VkFFT plan", 0, drop));
    return rows;
}

} // namespace epi
