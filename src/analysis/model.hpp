// The model: a scene's Fourier series, and the shapes that are shown with it. It is the slow part of a scene, and never
// changes once it is built. analysis/build_model.hpp makes one.
#pragma once

#include "base/view_angles.hpp"
#include "curve/stroke.hpp"
#include "scene/count.hpp"
#include "series/space_series.hpp"

#include <memory>
#include <optional>
#include <variant>
#include <vector>

namespace epi {

struct DenseLine; // See analysis/dense_line.hpp.

/// What a source in the plane looked like before it became a series. Terms, sums and morphs have none of it.
struct SourceShapes {
    std::vector<Stroke> strokes;
    std::vector<Stroke> backdrop; ///< Lines that are not part of the curve, such as a clock's dial.
    Artwork artwork;
    std::vector<Point> dots;    ///< The points that the series passes through, if it interpolates given points.
    std::vector<Point> samples; ///< The first chain's source at even times, thinned to a few thousand points.
};

/// An ordinary curve.
struct PlainCurve {};
/// A function of time. Its value is the height of the tip, and each harmonic is one circle.
struct TimeFunction {};
/// A curve that turns into another.
struct Morph {
    std::shared_ptr<const Series> target; ///< It lists the same frequencies in the same order.
};
/// The convolution of two curves.
struct Convolution {
    std::shared_ptr<const Series> operands; ///< The two curves, placed beside the result.
};
/// The lines that were traced in one frame of a video.
struct VideoFrame {};

using PlaneKind = std::variant<PlainCurve, TimeFunction, Morph, Convolution, VideoFrame>;

struct PlaneGeometry {
    std::shared_ptr<const Series> series;
    /// The series before each chain was cut to an N of its own. It is the same object if none was.
    std::shared_ptr<const Series> uncut;
    SourceShapes source;
    PlaneKind kind;
    std::shared_ptr<const DenseLine> dense; ///< Null unless the curve is a dense line.

    template <class Kind>
    [[nodiscard]] bool is() const {
        return std::holds_alternative<Kind>(kind);
    }
    /// Null unless this is a morph.
    [[nodiscard]] std::shared_ptr<const Series> morph_target() const;
    /// Null unless this is a convolution.
    [[nodiscard]] std::shared_ptr<const Series> operands() const;
    /// True for a video frame in which the tracer found no lines.
    [[nodiscard]] bool is_blank() const { return is<VideoFrame>() && source.strokes.empty(); }
};

struct SpaceGeometry {
    SpaceSeries series;
    SpaceSeries uncut; ///< As in the plane.
    /// What radii_of() gives for `series`. Lists of terms and the spectrum show these.
    std::shared_ptr<const Series> radii;
    std::vector<std::vector<Point3>> source; ///< The source's strokes, thinned to a few thousand points.
    Sphere sphere;                           ///< Encloses the source.
    double floor = 0;                        ///< The z of the grid on which the shadow falls.
    ViewAngles angles;                       ///< The direction from which it is seen by default.
};

using Geometry = std::variant<PlaneGeometry, SpaceGeometry>;

/// Facts about where a series came from.
struct SeriesOrigin {
    /// True if the curve was resampled, so that more samples would give more terms.
    bool resampled = false;
    /// True if the curve goes from its end back to its start in no time. The pen is lifted there.
    bool jumps_back = false;
    /// A formula's own angle at time 0, in turns.
    double start_angle = 0;
    /// How long one period should take in the window, if the source says.
    std::optional<double> period_seconds;
};

struct Model {
    Geometry geometry;
    SeriesOrigin origin;
    Box bounds;                    ///< The part of the picture's plane that a fitted view shows.
    std::size_t default_terms = 1; ///< The N of a scene that does not give one.

    /// Each of these is null if the geometry is of the other type.
    [[nodiscard]] const PlaneGeometry* plane() const { return std::get_if<PlaneGeometry>(&geometry); }
    [[nodiscard]] const SpaceGeometry* space() const { return std::get_if<SpaceGeometry>(&geometry); }
    /// Null unless the curve is a dense line.
    [[nodiscard]] const DenseLine* dense_line() const { return plane() != nullptr ? plane()->dense.get() : nullptr; }
    /// True for a model in the plane of this PlaneKind.
    template <class Kind>
    [[nodiscard]] bool is() const {
        return plane() != nullptr && plane()->is<Kind>();
    }

    [[nodiscard]] std::size_t chain_count() const;
    /// The number of terms in the longest chain.
    [[nodiscard]] std::size_t longest_chain() const;
    /// The number of terms in all chains, counting at most `each` of every one.
    [[nodiscard]] std::size_t total_terms(std::size_t each) const;
    /// The N that `wanted` stands for. It is never more than longest_chain().
    [[nodiscard]] std::size_t terms_for(Count wanted) const;

    /// The coefficient as it is printed. Terms are stored for a period that starts at time 0, but a formula's are shown
    /// for its own t, which starts elsewhere.
    [[nodiscard]] Point printed_coefficient(const Term& term) const;
};

/// A fitted drawing takes this share of the picture, along the side on which it is tighter.
constexpr double fitted_share = 0.84;
/// The number of pixels in one unit, when `bounds` is fitted to a picture.
double fitted_scale(const Box& bounds, Size size);

} // namespace epi
