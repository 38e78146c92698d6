#include "analysis/placing.hpp"

#include "base/invariant.hpp"
#include "base/overloaded.hpp"
#include "series/operations.hpp"

namespace epi {

void Similarity::apply(Series& series) const {
    if (factor == Point(1) && shift == Point()) return;
    for (Chain& chain : series.curves) place(chain, factor, shift);
}

void Similarity::apply(SourceShapes& shapes) const {
    if (factor == Point(1) && shift == Point()) return;
    const Affine map = affine();
    for (Stroke& stroke : shapes.strokes) stroke.transform(map);
    for (Stroke& stroke : shapes.backdrop) stroke.transform(map);
    for (Point& dot : shapes.dots) dot = map(dot);
    for (Point& sample : shapes.samples) sample = map(sample);
    shapes.artwork.transform(map);
}

Similarity similarity_of(const CurveSettings& settings) {
    return {.factor = settings.scale * std::polar(1.0, settings.rotate * pi / 180), .shift = settings.move};
}

Placing::Placing(const CurveSettings& settings)
    : in_plane_(similarity_of(settings).affine() * Affine::scaling(1, settings.flip_y ? -1 : 1)),
      z_scale_(settings.scale) {}

void Placing::apply(Stroke& stroke) const {
    stroke.transform(in_plane_);
    for (double& z : stroke.heights) z *= z_scale_;
}

void Placing::apply_to_coordinates(Series& coordinates) const {
    for (std::size_t first = 0; first < coordinates.curves.size(); first += axis_count) {
        std::vector<Term>& xs = coordinates.curves[first].terms;
        std::vector<Term>& ys = coordinates.curves[first + 1].terms;
        std::vector<Term>& zs = coordinates.curves[first + 2].terms;
        for (std::size_t j = 0; j < xs.size(); ++j) {
            // The real parts of a term form one vector, and the imaginary parts another. Only the constant is moved.
            Point& x = xs[j].coefficient;
            Point& y = ys[j].coefficient;
            const Point real_parts = in_plane_.linear({x.real(), y.real()}) + (j == 0 ? in_plane_.offset : 0);
            const Point imaginary_parts = in_plane_.linear({x.imag(), y.imag()});
            x = {real_parts.real(), imaginary_parts.real()};
            y = {real_parts.imag(), imaginary_parts.imag()};
            zs[j].coefficient *= z_scale_;
        }
    }
}

void mirror(Subject& subject) {
    const Affine flip = Affine::scaling(1, -1);
    for (Stroke& stroke : subject.backdrop) stroke.transform(flip);
    match(
        subject.content, [&](Drawing& drawing) { drawing.transform(flip); },
        [](Formula& formula) { formula.at = [at = formula.at](double t) { return std::conj(at(t)); }; },
        [](Series& series) {
            for (Chain& chain : series.curves)
                for (Term& term : chain.terms) {
                    term.frequency = -term.frequency;
                    term.coefficient = std::conj(term.coefficient);
                }
        },
        [](SpaceSeries& /*series*/) { assert_that(false, "a series in space is mirrored by Placing"); });
}

} // namespace epi
