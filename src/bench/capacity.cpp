// The most crowded zoom depends on N: more terms reach deeper. So for each N that the search tries, the camera follows
// the tip at each power of ten for a few frames, and then half a power to either side of the slowest. A zoom that seems
// too slow is measured again for longer, and ends the trial of that N if it is.

#include "bench/capacity.hpp"

#include "bench/frame_sequence.hpp"
#include "bench/host_cost.hpp"

#include <cmath>
#include <vector>

namespace epi {
namespace {

/// Times one N at several zooms, and keeps the slowest.
class ZoomTrial {
public:
    ZoomTrial(std::size_t terms, const BenchOptions& options)
        : loaded_(with_terms(options.scene(), terms), options.engine), offscreen_(loaded_.engine, default_size),
          confirming_seconds_(options.seconds / 5), slowest_{.terms = loaded_.model->terms_for(Count(terms))} {}

    CrowdedFrame run() {
        constexpr int deepest_power = 9;
        // Crowds are deep, so a trial that fails ends sooner if it starts there.
        for (int power = deepest_power; power >= 0; --power) try_zoom(std::pow(10, power));
        const double zoom = slowest_.zoom;
        try_zoom(zoom * std::sqrt(10));
        if (zoom > 1) try_zoom(zoom / std::sqrt(10));
        return slowest_;
    }

    /// The number of zooms that were timed.
    [[nodiscard]] std::size_t zooms() const { return zooms_; }

private:
    static Scene with_terms(Scene scene, std::size_t terms) {
        scene.terms = Count(terms);
        return scene;
    }

    void try_zoom(double zoom) {
        if (slowest_.seconds > seconds_at_60_fps) return;
        ++zooms_;
        Scene scene = zoomed_in(loaded_.scene, zoom);
        scene.motion.time += 1; // After one period, the trail is complete.
        FrameSequence sequence(loaded_, scene);
        double seconds = overlapped_frame_seconds(sequence, offscreen_, confirming_seconds_ / 5);
        if (seconds > seconds_at_60_fps) seconds = overlapped_frame_seconds(sequence, offscreen_, confirming_seconds_);
        if (seconds > slowest_.seconds) slowest_ = {.terms = slowest_.terms, .zoom = zoom, .seconds = seconds};
    }

    LoadedScene loaded_;
    Offscreen offscreen_;
    double confirming_seconds_;
    CrowdedFrame slowest_;
    std::size_t zooms_ = 0;
};

std::vector<std::size_t> counts_to_search(std::size_t most_terms) {
    std::vector<std::size_t> counts;
    for (int half_octave = 8;; ++half_octave) {
        const auto terms = static_cast<std::size_t>(std::round(std::exp2(half_octave / 2.0)));
        counts.push_back(std::min(terms, most_terms));
        if (terms >= most_terms) return counts;
    }
}

} // namespace

Capacity search_capacity(std::size_t most_terms, const std::function<CrowdedFrame(std::size_t)>& measure) {
    const std::vector<std::size_t> counts = counts_to_search(most_terms);
    Capacity capacity;
    std::size_t first = 0;
    std::size_t end = counts.size();
    while (first < end) {
        const std::size_t middle = (first + end) / 2;
        const CrowdedFrame frame = measure(counts[middle]);
        if (frame.seconds > seconds_at_60_fps) {
            capacity.fails = frame;
            end = middle;
        } else {
            capacity.holds = frame;
            first = frame.terms < counts[middle] ? end : middle + 1;
        }
    }
    return capacity;
}

Report measure_capacity(const BenchOptions& options) {
    const HostWatch host(options);
    std::size_t zooms = 0;
    const Capacity capacity = search_capacity(options.most_terms, [&](std::size_t terms) -> CrowdedFrame {
        try {
            ZoomTrial trial(terms, options);
            const CrowdedFrame slowest = trial.run();
            zooms += trial.zooms();
            return slowest;
        } catch (const TooManyTerms&) {
            return {.terms = terms, .seconds = infinity};
        }
    });

    Report row{{"case", "60 fps"}};
    const auto add_columns = [&](const char* count, const std::string& prefix,
                                 const std::optional<CrowdedFrame>& frame) {
        const bool was_drawn = frame && std::isfinite(frame->seconds);
        row[count] = frame ? Report(frame->terms) : Report();
        row[prefix + "zoom"] = was_drawn ? Report(frame->zoom) : Report();
        row[prefix + "frame"] = was_drawn ? Report(milliseconds(frame->seconds)) : Report();
    };
    add_columns("largest_N", "its_", capacity.holds);
    add_columns("next_N", "next_", capacity.fails);
    return Report::array({with_columns(row, host.cost().columns(std::max<std::size_t>(zooms, 1)))});
}

} // namespace epi
