// Prints a table that compares the program with well-known libraries: its transforms with FFTW's, and its frames with
// those of a simple renderer that uses Cairo. Times are in milliseconds.

#include "app/changes.hpp"
#include "base/stopwatch.hpp"
#include "bench/frames.hpp"
#include "presets/demos.hpp"

#include <cairo.h>
#include <fftw3.h>
#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <memory>
#include <vector>

namespace {
using namespace epi;

// Both renderers draw the same picture.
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

bool exceeds_half_pixel(Point offset) {
    return dot(offset, offset) > 0.5 * 0.5;
}

/// To be fair to Cairo, this leaves out circles whose radius is under half a pixel, and merges links that short.
void draw_with_cairo(cairo_t* canvas, std::span<const Term> terms, double time) {
    cairo_set_source_rgb(canvas, 0, 0, 0);
    cairo_paint(canvas);
    cairo_set_source_rgba(canvas, 1, 1, 1, 0.5);
    cairo_set_line_width(canvas, line_pixels);
    Point joint(default_size.width / 2.0, default_size.height / 2.0);
    std::vector<Point> corners{joint};
    for (const Term& term : terms) {
        const Point link = times(term.coefficient, rotor(term.frequency, to_turn(time))) * pixels_per_unit;
        if (exceeds_half_pixel(link)) {
            cairo_arc(canvas, joint.real(), joint.imag(), length(link), 0, tau);
            cairo_stroke(canvas);
        }
        joint += link;
        if (exceeds_half_pixel(joint - corners.back())) corners.push_back(joint);
    }
    for (const Point corner : corners) cairo_line_to(canvas, corner.real(), corner.imag());
    cairo_stroke(canvas);
}

double cairo_frame_milliseconds(std::size_t terms, int rounds) {
    const Series series = rough_series(terms);
    const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, default_size.width, default_size.height),
        cairo_surface_destroy);
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> canvas(cairo_create(surface.get()), cairo_destroy);
    return median_milliseconds(rounds, [&](int round) {
        const double time = 0.2 + round / 1200.0; // measure_frames() starts there too, and takes the same steps.
        draw_with_cairo(canvas.get(), series.curves.front().terms, time);
    });
}

double our_frame_milliseconds(unsigned power) {
    Scene scene = scene_with_source(PresetSource{fmt::format("rough:power={}", power)});
    scene.camera = {.centre = Point(), .span = default_size.height / pixels_per_unit};
    scene.look.line_width = line_pixels;
    change_setting(scene, "layers", "circles,chain");
    return measure_frames("", scene, {})["median"].get<double>();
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
    Report row{{"terms", terms}, {"frame", our_frame_milliseconds(power)}};
    row["cairo_frame"] = cairo_frame_milliseconds(terms, rounds);
    add_transform_columns(row, terms, rounds);
    return row;
}

} // namespace

int main() try {
    Report rows;
    for (unsigned power = 10; power <= 24; power += 2) rows.push_back(measure(power));
    std::cout << as_table(rows);
} catch (const std::exception& failure) {
    std::cerr << explain(failure) << '\n';
    return 1;
}
