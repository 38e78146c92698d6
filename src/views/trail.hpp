// The curve that a chain's tip draws, as lines for a display list. It chooses between the device and the host.
#pragma once

#include "views/curve_cuts.hpp"
#include "views/frame_context.hpp"
#include "views/spline_survey.hpp"

#include <optional>

namespace epi {

/// What a frame wants of a trail.
struct TrailNeeds {
    bool lines = false;
    bool tip = false;            ///< The host must know where the tip is, as for a camera that follows it.
    bool tables = false;         ///< The host must be able to evaluate the curve anywhere.
    bool has_fixed_view = false; ///< True if the view does not go along with the camera's dives and following.
};

/// What one frame's lines and tip come from.
struct TrailSource {
    /// The host's tables. They are null if they are not needed, or not ready.
    TrailTables tables;
    /// This is set if the device can cut the curves at this zoom.
    std::optional<SeriesCurves> on_device;
    /// True if `on_device` is not exact enough, and only stands in for the host's lines while those are late.
    bool is_draft = false;

    /// Where the first chain's tip is. Without tables, this sums the terms.
    [[nodiscard]] Point tip_of(const ChainDraw& chain) const;
};

/// Where the renderer can cut curves, it does so at all zooms at which floats are exact enough. A deeper view holds few
/// lines, which the host cuts in doubles.
class Trail {
public:
    /// `fft` must outlive this.
    explicit Trail(Fft& fft) : host_(fft) {}

    /// Call this once in a frame. `scale` is the view's number of pixels in one unit.
    TrailSource source(const FrameContext& frame, const ChainDraw& chain, double scale, TrailNeeds needs);
    /// The lines of the whole period near the view, with no ink yet. They are empty while none are ready.
    LineDraw lines(const FrameContext& frame, const TrailSource& source, const ViewTransform& view);
    /// The sizes of the curves in this frame's source, at `scale` pixels in one unit.
    [[nodiscard]] CurveSizes sizes_of(const SeriesCurves& curves, double scale) const {
        return survey_->sizes(curves.count, curves.bits, scale);
    }

private:
    [[nodiscard]] std::optional<SeriesCurves> curves_for(const ChainDraw& chain, double scale, double tolerance) const;
    LineDraw device_lines(const FrameContext& frame, const SeriesCurves& curves, const ViewTransform& view,
                          double tolerance);

    TrailCache host_;
    /// The key is the series and the target.
    Derived<std::pair<Identity, Identity>, SplineSurvey> surveys_;
    std::shared_ptr<const SplineSurvey> survey_; ///< That of this frame. It may be of an earlier series.
    /// The key is the survey, the first blend that the table serves, and the style.
    Derived<std::tuple<Identity, double, LineStyle>, PenTable> pen_;
};

} // namespace epi
