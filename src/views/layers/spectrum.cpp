#include "views/layers/spectrum.hpp"

#include "base/overloaded.hpp"
#include "curve/lettering.hpp"
#include "views/line_sets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// If the highest frequency is above this, the axis becomes logarithmic away from 0.
constexpr double highest_linear_frequency = 64;
// These are heights, as shares of the chart's own, from its middle.
constexpr double radius_top = 0.42;
constexpr double radius_base = -0.04;
constexpr double label_line = -0.115;
constexpr double phase_middle = -0.32;
constexpr double phase_half_height = 0.12;

std::string frequency_label(double frequency) {
    if (std::abs(frequency) >= 1e6) return fmt::format("{}M", frequency / 1e6);
    if (std::abs(frequency) >= 1e3) return fmt::format("{}k", frequency / 1e3);
    return fmt::format("{}", frequency + 0.0);
}

/// The terms of the first chain that follow its first `kept`. A morph shows none, since they would have to be blended
/// too.
std::span<const Term> dropped_terms(const Model& model, std::size_t kept) {
    if (model.is<Morph>()) return {};
    return match(
        model.geometry, [&](const PlaneGeometry& plane) { return plane.series->curves.front().after(kept); },
        [&](const SpaceGeometry& space) { return space.radii->curves.front().after(kept); });
}

} // namespace

double Spectrum::x_of(double frequency) const {
    if (highest_frequency_ <= highest_linear_frequency) return half_width_ * (frequency / highest_frequency_);
    return half_width_ * (std::asinh(frequency / 3) / std::asinh(highest_frequency_ / 3));
}

Spectrum::Stems Spectrum::stems_of(std::span<const Term> terms) const {
    Stems stems(static_cast<std::size_t>(size_.width));
    for (std::size_t index = 0; index < terms.size(); ++index) {
        const Term& term = terms[index];
        if (std::abs(static_cast<double>(term.frequency)) > highest_frequency_) continue;
        const double x = x_of(term.frequency);
        const double radius = length(term.coefficient);
        std::optional<Stem>& stem = stems[std::min(stems.size() - 1, static_cast<std::size_t>(x + size_.width / 2.0))];
        if (!stem || radius > stem->radius) stem = Stem{.index = index, .radius = radius, .x = x};
    }
    return stems;
}

LineSet Spectrum::axes(double pixel) const {
    LineSetBuilder lines({.scale = 1, .size = size_});
    const double height = size_.height;
    const double text_height = std::min(0.075 * height, 13 * pixel);
    const auto write = [&](const std::string& text, Point anchor, double align) {
        for (const Stroke& stroke : letter(text, anchor, text_height, align)) {
            const std::vector<Point> points = stroke.flattened(0.05);
            for (std::size_t i = 1; i < points.size(); ++i) lines.add_line(points[i - 1], points[i]);
        }
    };
    const Colour faint = Colour::hex(0, 90);
    for (const double line : {radius_base, phase_middle})
        lines.add_line({-half_width_, line * height}, {half_width_, line * height}, faint);
    write("ln(1+r)", {-half_width_, (radius_top - 0.04) * height}, 0);
    write("phase", {-half_width_ - text_height, phase_middle * height}, 1);
    write("k", {half_width_ + 2 * text_height, radius_base * height}, 0);
    write("0", {0, label_line * height}, 0.5);

    const bool is_linear = highest_frequency_ <= highest_linear_frequency;
    const double linear_step = highest_frequency_ <= 12 ? 1 : 5;
    double last_x = 0;
    for (int tick = 1;; ++tick) {
        const double frequency = is_linear ? tick * linear_step : std::pow(10, tick);
        if (frequency > highest_frequency_) break;
        if (x_of(frequency) - last_x < 4 * text_height) continue;
        last_x = x_of(frequency);
        for (const double sign : {-1.0, 1.0})
            write(frequency_label(sign * frequency), {sign * last_x, label_line * height}, 0.5);
    }
    return lines.finish();
}

Spectrum::Spectrum(const Model& model, std::span<const Term> kept, std::span<const Term> dropped, Size size,
                   double pixel)
    : size_(size), half_width_(std::max(size.width / 4.0, size.width / 2.0 - 92 * pixel)) {
    // The axis goes far enough to show some of the dropped terms too.
    const double headroom = dropped.empty() ? 1.1 : 2;
    for (const Term& term : kept)
        highest_frequency_ =
            std::max(highest_frequency_, std::ceil(std::abs(static_cast<double>(term.frequency)) * headroom));
    stem_width_ = std::clamp(x_of(1) / 8, 1.0, highest_frequency_ <= highest_linear_frequency ? 2.0 : 1.0);
    kept_stems_ = stems_of(kept);
    const Stems dropped_stems = stems_of(dropped);

    // The constant term only says where the curve is, so it does not set the scale.
    double largest = 0;
    const auto measure = [&](std::span<const Term> terms, const Stems& stems) {
        for (const std::optional<Stem>& stem : stems)
            if (stem && terms[stem->index].frequency != 0) largest = std::max(largest, stem->radius);
    };
    measure(kept, kept_stems_);
    measure(dropped, dropped_stems);

    LineSetBuilder lines({.scale = 1, .size = size});
    LineSetBuilder dots({.scale = 1, .size = size});
    const auto draw = [&](std::span<const Term> terms, const Stems& stems, Colour colour) {
        for (const std::optional<Stem>& stem : stems) {
            if (!stem || !(largest > 0)) continue;
            const double rise = std::min(1.08, std::log1p(stem->radius) / std::log1p(largest));
            const Point top(stem->x, std::lerp(radius_base, radius_top, rise) * size.height);
            lines.add_line({stem->x, radius_base * size.height}, top, colour);
            if (stem->radius < 1e-13 * largest) continue; // The phase of rounding noise means nothing.
            const double phase = std::arg(model.printed_coefficient(terms[stem->index]));
            dots.add_dot(top, colour);
            dots.add_dot({stem->x, (phase_middle + phase_half_height * phase / pi) * size.height}, colour);
        }
    };
    draw(kept, kept_stems_, Colour{});
    draw(dropped, dropped_stems, Colour::hex(0x8a8f9c, 150));
    axes_ = std::make_shared<const LineSet>(axes(pixel));
    stems_ = lines.finish_shared();
    dots_ = dots.finish_shared();
}

Viewport Spectrum::viewport(const Area& area, const Palette& palette, double opacity) const {
    const Ink stems{.colour = palette[Layer::spectrum].colour.faded(opacity),
                    .width = palette[Layer::spectrum].width * stem_width_};
    const Ink dots{.colour = stems.colour, .width = 2.2 * stems.width};
    const Ink text{.colour = Colour::hex(palette.paper ? 0x50545e : 0x9aa3b8).faded(opacity),
                   .width = 1.3 * palette.pixel};
    return {.area = area,
            .view = {.scale = 1, .size = area.size},
            .lines = {{.set = axes_, .ink = text}, {.set = stems_, .ink = stems}, {.set = dots_, .ink = dots}}};
}

std::optional<std::size_t> Spectrum::term_at(double x) const {
    constexpr int furthest = 20; // pixels
    for (int distance = 0; distance <= furthest; ++distance)
        for (const double column : {std::floor(x) - distance, std::floor(x) + distance}) {
            if (!(column >= 0 && column < size_.width)) continue;
            const std::optional<Stem>& stem = kept_stems_[static_cast<std::size_t>(column)];
            if (stem && stem->index > 0) return stem->index; // The constant term has no circle.
        }
    return std::nullopt;
}

std::optional<PlacedSpectrum> SpectrumLayer::place(const FrameContext& frame, const ChainDraw& circles,
                                                   const Area& area) {
    const double pixel = frame.palette.pixel;
    const auto build = [circles, size = area.size, model = frame.model, pixel](const Spectrum* /*previous*/,
                                                                               const Cancellation& /*cancellation*/) {
        const auto series = circles.blended().series;
        const std::span<const Term> kept = series->curves.front().first(circles.count);
        return Spectrum(*model, kept, dropped_terms(*model, kept.size()), size, pixel);
    };
    const auto chart = chart_.get({key_of(circles), area.size, pixel}, frame.deadline, build);
    if (!chart) return std::nullopt;
    return PlacedSpectrum{.chart = chart, .area = area};
}

} // namespace epi
