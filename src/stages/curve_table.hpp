// The stages that put curves on the device, in a form that can be evaluated at any time and cut into lines.
//
// The curve of a series is a periodic quintic B-spline, whose control points come from one inverse FFT. A drawing's
// strokes stay the segments that they are. Either kind also gets a tree of deviations, as trail/periodic_curve.hpp
// defines them. Its leaves are the intervals between control points, or the segments. shaders/curve.glsl reads both.
#pragma once

#include "draw/curve_cut.hpp"
#include "gpu/kernels.hpp"
#include "stages/resident_terms.hpp"

#include <vector>

namespace epi {

/// What says how to read a table. Its points are measured from `origin`, in `unit`s.
struct CurveTableShape {
    std::uint32_t kind = shader::curve_is_spline;
    std::uint32_t bits = 0; ///< Each curve has 2^bits leaves.
    std::uint32_t curves = 0;
    Point origin;
    double unit = 1;

    [[nodiscard]] std::size_t leaves() const { return std::size_t{curves} << bits; }
};

namespace cpu {

/// The twin of gpu::CurveTable, in doubles.
class CurveTable {
public:
    /// `survey` is that of the curves' series and target.
    CurveTable(const SeriesCurves& curves, const TermSurvey& survey);
    explicit CurveTable(const SegmentCurve& curve);

    /// These two are curve_point() and curve_deviation() of shaders/curve.glsl.
    [[nodiscard]] Point point(std::size_t curve, std::uint32_t time) const;
    [[nodiscard]] double deviation(std::size_t curve, std::uint32_t level, std::uint32_t index) const;

    CurveTableShape shape;
    std::vector<Point> control_points; ///< It is empty for segments.
    std::vector<double> deviations;    ///< Node 1 of each curve is its root, and node n has the children 2n and 2n + 1.

private:
    [[nodiscard]] Point control_point(std::size_t curve, std::uint32_t index) const;
    [[nodiscard]] double leaf_deviation(std::size_t curve, std::uint32_t leaf) const;
    void build_trees();

    std::vector<shader::CurveSegment> segments_;
};

} // namespace cpu

namespace gpu {

/// Curves on the device. Keep the object when the curves change, to reuse its buffers.
class CurveTable {
public:
    /// Records the making of the table. `terms` must hold the curves' series and target.
    void record(Commands& commands, Kernels& kernels, const SeriesCurves& curves,
                const std::shared_ptr<const ResidentTerms>& terms);
    void record(Commands& commands, Kernels& kernels, const SegmentCurve& curve);

    /// The buffers that shaders/curve.glsl declares.
    [[nodiscard]] Bindings bindings() const {
        return {{shader::binding_curve_points, points}, {shader::binding_curve_deviations, deviations}};
    }

    CurveTableShape shape;
    BufferPtr points; ///< A vec2 for each control point, or the shader::CurveSegments.
    BufferPtr deviations;

private:
    void record_spectra(Commands& commands, Kernels& kernels, const SeriesCurves& curves, const ResidentTerms& terms);
    void record_transforms(Commands& commands, Kernels& kernels) const;
    void record_trees(Commands& commands, Kernels& kernels);

    std::weak_ptr<const ResidentTerms> terms_; ///< The terms that `spectrum_curves_` describes.
    BufferPtr spectrum_curves_;
};

} // namespace gpu

} // namespace epi
