#include "views/spectrum.hpp"
#include "curve/lettering.hpp"
#include "views/line_sets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

constexpr double linear_range = 64; // beyond this the axis becomes logarithmic away from 0

// Heights as shares of the viewport's, from its middle.
constexpr double radius_top = 0.42;
constexpr double radius_base = -0.04;
constexpr double label_line = -0.115;
constexpr double phase_middle = -0.32;
constexpr double phase_reach = 0.12;

std::string label_of(double frequency) {
    if (std::abs(frequency) >= 1e6) return fmt::format("{}M", frequency / 1e6);
    return std::abs(frequency) >= 1e3 ? fmt::format("{}k", frequency / 1e3) : fmt::format("{}", frequency + 0.0);
}

} // namespace

double Spectrum::x_of(double frequency) const {
    return half_width_ *
           (range_ <= linear_range ? frequency / range_ : std::asinh(frequency / 3) / std::asinh(range_ / 3));
}

std::vector<Spectrum::Column> Spectrum::gather(std::span<const Term> terms) const {
    std::vector<Column> columns(static_cast<std::size_t>(size_.width));
    for (const Term& term : terms) {
        if (std::abs(static_cast<double>(term.frequency)) > range_) continue;
        const double x = x_of(term.frequency);
        Column& column = columns[std::min(columns.size() - 1, static_cast<std::size_t>(x + size_.width / 2.0))];
        if (const double radius = length(term.coefficient); radius > column.radius) column = {radius, &term, x};
    }
    return columns;
}

LineSet Spectrum::axes(const Palette& palette) const {
    LineSetBuilder lines({{}, 1, size_});
    const double height = size_.height;
    const double type = std::min(0.075 * height, 13 * palette.pixel);
    const auto write = [&](const std::string& text, Point anchor, double align) {
        for (const Stroke& stroke : letter(text, anchor, type, align)) {
            const std::vector<Point> points = stroke.flattened(0.05);
            for (std::size_t i = 1; i < points.size(); ++i) lines.add_line(points[i - 1], points[i]);
        }
    };
    const Colour faint = Colour::hex(0, 90);
    for (const double line : {radius_base, phase_middle})
        lines.add_line({-half_width_, line * height}, {half_width_, line * height}, faint);
    write("ln(1+r)", {-half_width_, (radius_top - 0.04) * height}, 0);
    write("phase", {-half_width_ - type, phase_middle * height}, 1);
    write("k", {half_width_ + 2 * type, radius_base * height}, 0);
    write("0", {0, label_line * height}, 0.5);
    const double step = range_ <= 12 ? 1 : 5;
    double last = 0;
    for (int tick = 1;; ++tick) {
        const double frequency = range_ <= linear_range ? tick * step : std::pow(10, tick);
        if (frequency > range_) break;
        if (x_of(frequency) - last < 4 * type) continue;
        last = x_of(frequency);
        for (const double sign : {-1.0, 1.0})
            write(label_of(sign * frequency), {sign * last, label_line * height}, 0.5);
    }
    return lines.finish();
}

Spectrum::Spectrum(const Model& model, std::span<const Term> kept, std::span<const Term> dropped, Size size,
                   const Palette& palette)
    : size_(size), half_width_(std::max(size.width / 4.0, size.width / 2.0 - 92 * palette.pixel)) {
    for (const Term& term : kept)
        range_ =
            std::max(range_, std::ceil(std::abs(static_cast<double>(term.frequency)) * (dropped.empty() ? 1.1 : 2)));
    stem_width_ = std::clamp(x_of(1) / 8, 1.0, range_ <= linear_range ? 2.0 : 1.0);
    const std::array columns{gather(kept), gather(dropped)};
    double largest = 0;
    for (const auto& side : columns)
        for (const Column& column : side)
            if (column.term != nullptr && column.term->frequency != 0) largest = std::max(largest, column.radius);

    LineSetBuilder stems({{}, 1, size});
    LineSetBuilder dots({{}, 1, size});
    for (const auto& side : columns)
        for (const Column& column : side) {
            if (column.term == nullptr || !(largest > 0)) continue;
            const Colour colour = &side == columns.data() ? Colour{} : Colour::hex(0x8a8f9c, 150);
            // The constant term only says where the curve is, so it does not set the scale.
            const double rise = std::min(1.08, std::log1p(column.radius) / std::log1p(largest));
            const Point top(column.x, std::lerp(radius_base, radius_top, rise) * size.height);
            stems.add_line({column.x, radius_base * size.height}, top, colour);
            if (column.radius < 1e-13 * largest) continue; // the phase of rounding noise means nothing
            dots.add_line(top, top, colour);
            const Point phase(column.x,
                              (phase_middle + phase_reach * std::arg(model.own_coefficient(*column.term)) / pi) *
                                  size.height);
            dots.add_line(phase, phase, colour);
        }
    for (const Column& column : columns.front())
        places_.push_back(column.term != nullptr ? static_cast<std::size_t>(column.term - kept.data()) : 0);
    axes_ = std::make_shared<const LineSet>(axes(palette));
    stems_ = std::make_shared<const LineSet>(stems.finish());
    dots_ = std::make_shared<const LineSet>(dots.finish());
}

Viewport Spectrum::viewport(const Area& area, const Palette& palette, double opacity) const {
    const Ink ink{palette[Layer::spectrum].colour.faded(opacity), palette[Layer::spectrum].width * stem_width_};
    const Ink type{Colour::hex(palette.paper ? 0x50545e : 0x9aa3b8).faded(opacity), 1.3 * palette.pixel};
    return {area, {{}, 1, area.size}, {{axes_, type}, {stems_, ink}, {dots_, {ink.colour, 2.2 * ink.width}}}};
}

std::size_t Spectrum::term_at(double x) const {
    for (int step = 0; step < 40; ++step) {
        const double column = std::floor(x) + (step % 2 == 0 ? step : -step - 1) / 2.0;
        if (column >= 0 && column < size_.width && places_[static_cast<std::size_t>(column)] != 0)
            return places_[static_cast<std::size_t>(column)];
    }
    return 0;
}

} // namespace epi
