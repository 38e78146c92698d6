// A quintic B-spline through control points that turn at f cycles for each point is a circle of the same frequency,
// smaller by the factor sinc(f)^6, plus weak aliases (Unser, Aldroubi and Eden, 1993). So each term is divided by that
// factor and put into its bin, and one inverse FFT gives control points whose spline is the series' curve, but for the
// aliases. views/spline_survey.hpp chooses so many control points that those cannot be seen.
//
// A change of N leaves terms out of the spectrum, and a morph blends them. Neither needs anything from the host.

#include "stages/curve_table.hpp"

#include "curve/stroke.hpp"
#include "draw/display_list.hpp"
#include "series/native_fft.hpp"
#include "series/synthesis.hpp"

#include <array>
#include <cmath>

namespace epi {
namespace {

/// The cost of one value in one dispatch, on a weak GPU. Memory limits all of these shaders.
constexpr double seconds_per_table_value = 1e-9;

CurveTableShape shape_of(const SeriesCurves& curves, const TermSurvey& survey) {
    // The table holds the constant term as it was before any morph. A morph has one curve, so the origin can move.
    Point morph_shift;
    if (curves.target)
        morph_shift = curves.blend *
                      (curves.target->curves[0].terms[0].coefficient - curves.series->curves[0].terms[0].coefficient);
    return {.kind = shader::curve_is_spline,
            .bits = static_cast<std::uint32_t>(curves.bits),
            .curves = static_cast<std::uint32_t>(curves.series->curves.size()),
            .origin = survey.origin() + morph_shift,
            .unit = survey.extent()};
}

CurveTableShape shape_of(const SegmentCurve& curve) {
    return {.kind = shader::curve_is_segments,
            .bits = static_cast<std::uint32_t>(curve.bits),
            .curves = 1,
            .origin = curve.origin,
            .unit = curve.unit};
}

Point constant_in_extents(const Chain& chain, const TermSurvey& survey) {
    return (chain.terms.front().coefficient - survey.origin()) / survey.extent();
}

/// The quintic B-spline that is centred on 0, from its definition by truncated powers.
double quintic_b_spline(double x) {
    const auto power = [x](double knot) { return std::pow(std::max(0.0, knot - std::abs(x)), 5); };
    return (power(3) - 6 * power(2) + 15 * power(1)) / 120;
}

} // namespace

cpu::CurveTable::CurveTable(const SeriesCurves& curves, const TermSurvey& survey) : shape(shape_of(curves, survey)) {
    const std::size_t size = std::size_t{1} << shape.bits;
    const ChainDraw draw{
        .series = curves.series, .count = curves.count, .target = curves.target, .blend = curves.blend};
    NativeFft fft;
    for (std::size_t curve = 0; curve < shape.curves; ++curve) {
        const BlendedTerms terms = draw.terms_of(curve);
        std::vector<Term> scaled{{.coefficient = constant_in_extents(curves.series->curves[curve], survey)}};
        for (std::size_t index = 1; index < terms.terms.size(); ++index) {
            Term term = terms[index];
            const double half_step = pi * term.frequency / static_cast<double>(size);
            term.coefficient *= std::pow(half_step / std::sin(half_step), 6) / shape.unit;
            scaled.push_back(term);
        }
        const std::vector<Point> points = synthesize(scaled, size, fft, {}, static_cast<std::int64_t>(size / 4));
        control_points.insert(control_points.end(), points.begin(), points.end());
    }
    build_trees();
}

cpu::CurveTable::CurveTable(const SegmentCurve& curve) : shape(shape_of(curve)), segments_(curve.segments) {
    build_trees();
}

Point cpu::CurveTable::control_point(std::size_t curve, std::uint32_t index) const {
    return control_points[(curve << shape.bits) + index % (1U << shape.bits)];
}

Point cpu::CurveTable::point(std::size_t curve, std::uint32_t time) const {
    const double position = std::ldexp(time, static_cast<int>(shape.bits) - static_cast<int>(shader::time_bits));
    const auto leaf = static_cast<std::uint32_t>(position);
    const double u = position - leaf;
    if (shape.kind == shader::curve_is_spline) {
        Point sum;
        for (int tap = -2; tap <= 3; ++tap) sum += control_point(curve, leaf + tap) * quintic_b_spline(u - tap);
        return sum;
    }
    const shader::CurveSegment& stored = segments_[leaf];
    const auto widened = [](glm::vec2 z) { return Point(z.x, z.y); };
    const Point from = widened(stored.from);
    if (u == 0) return from;
    const Bend bend{
        .first = from + widened(stored.first), .second = from + widened(stored.second), .weight = stored.weight};
    return Segment{.from = from, .to = widened(segments_[leaf + 1].from), .bend = bend}.at(u);
}

double cpu::CurveTable::deviation(std::size_t curve, std::uint32_t level, std::uint32_t index) const {
    const std::uint32_t below = std::max(level, shape.bits) - shape.bits;
    const std::size_t node = (curve << (shape.bits + 1)) + (1U << (level - below)) + (index >> below);
    return std::ldexp(deviations[node], -2 * static_cast<int>(below));
}

double cpu::CurveTable::leaf_deviation(std::size_t curve, std::uint32_t leaf) const {
    if (shape.kind == shader::curve_is_segments) return segments_[leaf].bow;
    double acceleration = 0;
    for (const std::uint32_t middle : {leaf - 1, leaf, leaf + 1, leaf + 2}) {
        const Point neighbours = control_point(curve, middle - 1) + control_point(curve, middle + 1);
        acceleration = std::max(acceleration, length(neighbours - 2.0 * control_point(curve, middle)));
    }
    return acceleration / 8;
}

void cpu::CurveTable::build_trees() {
    const std::uint32_t leaves = 1U << shape.bits;
    deviations.resize(2 * shape.leaves());
    for (std::size_t curve = 0; curve < shape.curves; ++curve) {
        const std::span<double> tree = std::span(deviations).subspan(2 * curve * leaves, std::size_t{2} * leaves);
        for (std::uint32_t leaf = 0; leaf < leaves; ++leaf) tree[leaves + leaf] = leaf_deviation(curve, leaf);
        for (std::size_t node = leaves - 1; node > 0; --node) {
            const auto nodes_in_level = static_cast<std::uint32_t>(std::bit_floor(node));
            const std::uint32_t duration = (1U << shader::time_bits) / nodes_in_level;
            const std::uint32_t begin = (static_cast<std::uint32_t>(node) - nodes_in_level) * duration;
            const Point chord_middle = mix(point(curve, begin), point(curve, begin + duration), 0.5);
            const double distance = length(point(curve, begin + duration / 2) - chord_middle);
            tree[node] = distance + std::max(tree[2 * node], tree[2 * node + 1]);
        }
    }
}

void gpu::CurveTable::record(Commands& commands, Kernels& kernels, const SeriesCurves& curves,
                             const std::shared_ptr<const ResidentTerms>& terms) {
    const TermSurvey& survey = *terms->survey;
    shape = shape_of(curves, survey);
    if (terms_.lock() != terms) {
        spectrum_curves_ = commands.upload<shader::SpectrumCurve>(
            shape.curves,
            [&](auto out) {
                for (std::size_t curve = 0; curve < out.size(); ++curve)
                    out[curve] = {.constant = to_vec2(constant_in_extents(curves.series->curves[curve], survey)),
                                  .first_term = static_cast<std::uint32_t>(survey.curves()[curve].first_term)};
            },
            "spectrum curves");
        terms_ = terms;
        // The buffer may have been uploaded segments, which need not be writable.
        points = nullptr;
    }
    record_spectra(commands, kernels, curves, *terms);
    record_transforms(commands, kernels);
    record_trees(commands, kernels);
}

void gpu::CurveTable::record(Commands& commands, Kernels& kernels, const SegmentCurve& curve) {
    shape = shape_of(curve);
    terms_.reset();
    points = commands.upload(curve.segments, "curve segments");
    commands.barrier();
    record_trees(commands, kernels);
}

void gpu::CurveTable::record_spectra(Commands& commands, Kernels& kernels, const SeriesCurves& curves,
                                     const ResidentTerms& terms) {
    commands.mark("trail-fft");
    commands.device().memory().reserve(points, shape.leaves() * sizeof(glm::vec2), "curve table");
    commands.clear(points);
    commands.barrier();

    // No term after the last curve's count is needed.
    const TermSurvey::Curve& last = terms.survey->curves().back();
    const std::size_t curve_terms = std::min(curves.count - 1, terms.survey->rotating_terms());
    const std::size_t read = last.first_term + std::min(curve_terms, last.rotating_terms);
    const shader::SpectrumConstants constants{.bits = shape.bits,
                                              .curves = shape.curves,
                                              .terms = static_cast<std::uint32_t>(read),
                                              .curve_terms = static_cast<std::uint32_t>(curve_terms),
                                              .blend = static_cast<float>(curves.blend)};
    const Bindings buffers{{shader::binding_curve_points, points},
                           {shader::binding_spectrum_curves, spectrum_curves_},
                           {shader::binding_spectrum_frequencies, terms.buffers.frequencies},
                           {shader::binding_spectrum_coefficients, terms.buffers.coarse},
                           {shader::binding_spectrum_targets, terms.buffers.target_coarse}};
    // Each term is written to a cache line of its own.
    constexpr double scattering_cost = 4;
    kernels.run(commands, {.shader = "trail_spectrum", .morphs = curves.target != nullptr}, buffers, constants,
                kernels.looping_groups_for(std::max<std::size_t>(read, shape.curves)),
                scattering_cost * seconds_per_table_value * constants.terms);
}

void gpu::CurveTable::record_transforms(Commands& commands, Kernels& kernels) const {
    shader::InverseFftConstants constants{.values = static_cast<std::uint32_t>(shape.leaves()), .first_step = 0};
    while (constants.first_step < shape.bits) {
        const std::uint32_t steps = std::min(shader::most_fft_steps, shape.bits - constants.first_step);
        kernels.run(commands, {.shader = "inverse_fft", .variant = steps}, {{shader::binding_curve_points, points}},
                    constants, kernels.looping_groups_for(constants.values >> steps),
                    seconds_per_table_value * constants.values);
        constants.first_step += steps;
    }
}

void gpu::CurveTable::record_trees(Commands& commands, Kernels& kernels) {
    commands.mark("trail-tree");
    commands.device().memory().reserve(deviations, 2 * shape.leaves() * sizeof(float), "tree of deviations");
    for (std::uint32_t height = 0; height <= shape.bits; ++height) {
        const shader::TreeConstants constants{.bits = shape.bits, .curves = shape.curves, .level = shape.bits - height};
        const std::size_t nodes = shape.leaves() >> height;
        kernels.run(commands, {.shader = "curve_tree", .variant = shape.kind}, bindings(), constants,
                    kernels.looping_groups_for(nodes), 2 * seconds_per_table_value * static_cast<double>(nodes));
    }
}

} // namespace epi
