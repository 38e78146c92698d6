// Times FFTW against our transforms, and a careful Cairo renderer against our frames.
#include "base/stopwatch.hpp"
#include "bench/frames.hpp"
#include "presets/demos.hpp"
#include "scene/settings.hpp"

#include <cairo.h>
#include <fftw3.h>
#include <fmt/format.h>

#include <iostream>

namespace {
using namespace epi;

template <class Work>
double median_milliseconds(int rounds, const Work& work) {
    std::vector<double> times;
    for (int round = 0; round < rounds; ++round) {
        const Stopwatch watch;
        work(round);
        times.push_back(1e3 * watch.seconds());
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// Leaves out circles under half a pixel, and links until they span as much.
void draw_with_cairo(cairo_t* canvas, std::span<const Term> terms, double time) {
    constexpr double scale = 150;
    cairo_set_source_rgb(canvas, 0, 0, 0);
    cairo_paint(canvas);
    cairo_set_source_rgba(canvas, 1, 1, 1, 0.5);
    cairo_set_line_width(canvas, 1.5);
    std::vector<Point> chain{{default_size.width / 2.0, default_size.height / 2.0}};
    Point joint = chain.front();
    for (const Term& term : terms) {
        const Point link = times(term.coefficient, rotor(term.frequency, to_turn(time))) * scale;
        if (dot(link, link) > 0.25) {
            cairo_arc(canvas, joint.real(), joint.imag(), length(link), 0, tau);
            cairo_stroke(canvas);
        }
        joint += link;
        if (dot(joint - chain.back(), joint - chain.back()) > 0.25) chain.push_back(joint);
    }
    for (const Point corner : chain) cairo_line_to(canvas, corner.real(), corner.imag());
    cairo_stroke(canvas);
}

Report measure(unsigned power) {
    const std::size_t count = std::size_t{1} << power;
    const int rounds = power > 20 ? 3 : 15;
    const Series series = rough_series(count);
    const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, default_size.width, default_size.height),
        cairo_surface_destroy);
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> canvas(cairo_create(surface.get()), cairo_destroy);

    Scene scene{.analysis = {.source = {Source::Kind::preset, fmt::format("rough:power={}", power)}},
                .camera = {.centre = Point(), .span = 7.2}};
    apply_setting(scene, "layers", "circles,chain");
    scene.look.line_width = 1.5;
    Report row{{"terms", count}, {"frame", measure_frames("", scene, {})["median"]}};
    row["cairo_frame"] = median_milliseconds(
        rounds, [&](int round) { draw_with_cairo(canvas.get(), series.curves.front().terms, 0.2 + round / 1200.0); });

    std::vector<Point> values(count, Point(1e-30, 0));
    auto* const data = reinterpret_cast<fftw_complex*>(values.data());
    const std::unique_ptr<fftw_plan_s, void (*)(fftw_plan)> plan(
        fftw_plan_dft_1d(static_cast<int>(count), data, data, FFTW_FORWARD, FFTW_ESTIMATE), fftw_destroy_plan);
    row["fftw"] = median_milliseconds(rounds, [&](int /*round*/) { fftw_execute(plan.get()); });
    row["reference_fft"] =
        median_milliseconds(rounds, [&](int /*round*/) { ReferenceFft().forward(values, count, {}); });
    row["native_fft"] = median_milliseconds(rounds, [&](int /*round*/) { NativeFft().forward(values, count, {}); });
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
