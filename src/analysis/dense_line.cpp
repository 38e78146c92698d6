#include "analysis/dense_line.hpp"

#include "curve/dense_style.hpp"
#include "series/convergence.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr double speeds_in_octave = 4;

Colour ink_at(const Image& inks, Point place) {
    const auto column = static_cast<std::size_t>(std::clamp(place.real(), 0.0, inks.size.width - 1.0));
    const auto row = static_cast<std::size_t>(std::clamp(place.imag(), 0.0, inks.size.height - 1.0));
    const std::uint8_t* const pixel = &inks.bytes[4 * (row * inks.size.width + column)];
    return {.red = pixel[0], .green = pixel[1], .blue = pixel[2], .alpha = pixel[3]};
}

/// True if the step from one ink to the other would not be seen on a thin line.
bool look_alike(Colour a, Colour b) {
    constexpr int most_difference = 10;
    return std::max({std::abs(a.red - b.red), std::abs(a.green - b.green), std::abs(a.blue - b.blue),
                     std::abs(a.alpha - b.alpha)}) <= most_difference;
}

/// Consecutive samples that become one span, in the mean of their inks.
class InkRun {
public:
    explicit InkRun(double begin) : begin_(begin) {}

    [[nodiscard]] bool accepts(Colour ink) const { return count_ == 0 || look_alike(first_, ink); }
    void add(Colour ink) {
        if (count_ == 0) first_ = ink;
        sum_ += glm::dvec4(ink.red, ink.green, ink.blue, ink.alpha) / 255.0;
        ++count_;
    }
    [[nodiscard]] PenSpan until(double end) const {
        const glm::dvec4 mean = sum_ / static_cast<double>(count_);
        return {
            .begin = begin_, .end = end, .colour = Colour::unit(mean.r, mean.g, mean.b, mean.a), .keeps_colour = true};
    }

private:
    double begin_;
    Colour first_;
    glm::dvec4 sum_{};
    std::size_t count_ = 0;
};

} // namespace

DenseLine::DenseLine(const Series& series, const Artwork& artwork, std::vector<PenSpan> coloured_pen)
    : width(artwork.dense->width * std::sqrt(std::abs(artwork.to_plane.determinant()))) {
    if (!coloured_pen.empty()) pen = std::make_shared<const std::vector<PenSpan>>(std::move(coloured_pen));
    if (!(width > 0)) width = std::numeric_limits<double>::min();
    // By Parseval's theorem, each term adds the square of its own speed. Dividing by the width prevents overflow.
    const std::vector<Term>& terms = series.curves.front().terms;
    double squares = 0;
    std::size_t summed = 0;
    while (summed < terms.size()) {
        const double count = std::exp2(static_cast<double>(speeds_.size()) / speeds_in_octave);
        for (; summed < std::min(terms.size(), static_cast<std::size_t>(count)); ++summed)
            squares += std::norm(terms[summed].coefficient / width * static_cast<double>(terms[summed].frequency));
        speeds_.push_back(tau * width * std::sqrt(squares));
    }
}

double DenseLine::speed_with(std::size_t terms) const {
    const double place = speeds_in_octave * std::log2(static_cast<double>(std::max<std::size_t>(terms, 1)));
    const auto below = static_cast<std::size_t>(place);
    if (below + 1 >= speeds_.size()) return speeds_.back();
    return std::lerp(speeds_[below], speeds_[below + 1], place - static_cast<double>(below));
}

std::vector<PenSpan> coloured_pen_of(const Samples& samples, const Artwork& artwork) {
    const Image& inks = artwork.dense->inks;
    if (inks.bytes.empty()) return {};
    // The inks have a few pixels for each bend of the line, so closer looks would find nothing new.
    const std::size_t stride = std::max<std::size_t>(1, 2 * samples.points.size() / inks.size.area());
    const Affine to_inks = artwork.dense->to_inks * artwork.to_plane.inverse();
    const auto count = static_cast<double>(samples.points.size());
    std::vector<PenSpan> pen;
    for (const PenSpan& span : samples.pen) {
        InkRun run(span.begin);
        const auto first = std::min(static_cast<std::size_t>(span.begin * count), samples.points.size() - 1);
        for (std::size_t i = first; i == first || static_cast<double>(i) < span.end * count; i += stride) {
            const Colour ink =
                ink_at(inks, to_inks(samples.points[std::min(i + stride / 2, samples.points.size() - 1)]));
            if (!run.accepts(ink)) {
                pen.push_back(run.until(static_cast<double>(i) / count));
                run = InkRun(pen.back().end);
            }
            run.add(ink);
        }
        pen.push_back(run.until(span.end));
    }
    return pen;
}

double excess_pen_speed(const Model& model, std::size_t terms) {
    constexpr double ordinary_speed = 6; // sizes of the drawing in each period
    const DenseLine* const line = model.dense_line();
    if (line == nullptr || !(model.bounds.size() > 0)) return 1;
    return std::max(1.0, line->speed_with(terms) / (ordinary_speed * model.bounds.size()));
}

std::size_t terms_for_dense_line(const Series& series, const DenseLine& line) {
    constexpr double error_in_widths = 0.06;
    constexpr double slack = 0.03;
    const auto is_accurate = [&](std::size_t count) {
        return std::ranges::all_of(
            series.curves, [&](const Chain& chain) { return rms_error(chain, count) <= error_in_widths * line.width; });
    };
    return least_accurate_count(1, series.longest(), slack, is_accurate);
}

} // namespace epi
