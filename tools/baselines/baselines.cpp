// Prints a table that compares the program with well-known libraries: its transforms with FFTW's, and its frames with
// those of two renderers that use Cairo. Times are in milliseconds. An argument sets the greatest power of two.

#include "app/changes.hpp"
#include "base/stopwatch.hpp"
#include "bench/benchmark.hpp"
#include "measuring/tables.hpp"
#include "peers.hpp"
#include "presets/demos.hpp"
#include "scene/codecs.hpp"

#include <fftw3.h>
#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <memory>
#include <vector>

namespace {
using namespace epi;

// All renderers draw the same picture.
constexpr double pixels_per_unit = 150;
constexpr double line_pixels = 1.5;

/// Calls `work` with the number of each round.
template <class Work>
double median_milliseconds(int rounds, const Work& work) {
    std::vector<double> times;
    for (int round = 0; round < rounds; ++round) {
        const Stopwatch watch;
        work(round);
        times.push_back(milliseconds(watch.seconds()));
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

peers::Task task_for(std::size_t terms) {
    const Ink ink{.colour = Colour::hex(0xffffff), .width = line_pixels};
    return {.chain = {.series = std::make_shared<const Series>(rough_series(terms)),
                      .count = terms,
                      .style = {.circles = ink, .links = ink}},
            .view = {.scale = pixels_per_unit, .size = default_size}};
}

/// Throws unless the two pictures are alike, since a peer that drew less would seem fast. They cannot be equal, because
/// the peers merge links differently.
void require_alike(const peers::Levels& first, const peers::Levels& second) {
    constexpr double greatest_difference = 0.05;
    double light = 0;
    double difference = 0;
    for (std::size_t pixel = 0; pixel < first.size(); ++pixel) {
        light += first[pixel];
        difference += std::abs(first[pixel] - second[pixel]);
    }
    if (!(difference < greatest_difference * light))
        throw Error("the peers' pictures differ by {:.1f}% of their light", 100 * difference / light);
}

double our_frame_milliseconds(unsigned power) {
    Scene scene = scene_with_source(PresetSource{fmt::format("rough:power={}", power)});
    scene.camera = {.centre = Point(), .span = default_size.height / pixels_per_unit};
    scene.look.line_width = line_pixels;
    change_setting(scene, "layers", "circles,chain");
    const Report rows = run_bench_section("scene", {.drawing = scene});
    return rows.at(0).at("median").get<double>();
}

void add_transform_columns(Report& row, std::size_t count, int rounds) {
    // The transforms work in place and are unscaled, so the values start small enough never to overflow.
    std::vector<Point> values(count, Point(1e-30, 0));
    auto* const data = reinterpret_cast<fftw_complex*>(values.data());
    const std::unique_ptr<fftw_plan_s, void (*)(fftw_plan)> plan(
        fftw_plan_dft_1d(static_cast<int>(count), data, data, FFTW_FORWARD, FFTW_ESTIMATE), fftw_destroy_plan);
    row["fftw"] = median_milliseconds(rounds, [&](int /*round*/) { fftw_execute(plan.get()); });
    row["reference_fft"] =
        median_milliseconds(rounds, [&](int /*round*/) { ReferenceFft().forward(values, count, {}); });
    row["native_fft"] = median_milliseconds(rounds, [&](int /*round*/) { NativeFft().forward(values, count, {}); });
}

/// Returns the row for 2^`power` terms.
Report measure(unsigned power) {
    const std::size_t terms = power_of_two(power);
    const int rounds = power > 20 ? 3 : 15;
    const double ours = our_frame_milliseconds(power);
    const peers::Task task = task_for(terms);
    const peers::Timing simple = peers::time_simple_peer(task, rounds);
    const peers::Timing strong = peers::time_strong_peer(task, 3 * rounds);
    require_alike(simple.first_picture, strong.first_picture);
    Report row{{"terms", terms},
               {"frame", ours},
               {"simple_peer", milliseconds(simple.frame_seconds)},
               {"strong_peer", milliseconds(strong.frame_seconds)},
               {"simple_ratio", milliseconds(simple.frame_seconds) / ours},
               {"strong_ratio", milliseconds(strong.frame_seconds) / ours}};
    add_transform_columns(row, terms, rounds);
    return row;
}

} // namespace

int main(int count, char** arguments) try {
    const std::size_t last_power = codec::whole_number("", 10, 24).parse_flag("power", count > 1 ? arguments[1] : "24");
    Report rows;
    for (unsigned power = 10; power <= last_power; power += 2) rows.push_back(measure(power));
    std::cout << as_table(rows);
} catch (const std::exception& failure) {
    std::cerr << explain(failure) << '\n';
    return 1;
}
