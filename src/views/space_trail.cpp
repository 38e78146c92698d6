// The period is halved again and again, until each interval is straight enough to be one line and short enough to be
// sorted by depth. The tables bound how far the curve strays from each chord. If that makes too many pieces, the work
// starts again with looser limits. This is the twin of shaders/space_cut.comp.

#include "views/space_trail.hpp"

#include "space_cut.h"
#include "space_look.h"
#include "views/line_sets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// Makes the pieces for one choice of limits.
class SpaceCutter {
public:
    /// `coarseness` multiplies the limits on a piece's error and length.
    SpaceCutter(const SpaceTables& tables, const ViewTransform& view, const std::optional<PerspectiveCamera>& camera,
                double coarseness)
        : tables_(tables), view_(view), camera_(camera), coarseness_(coarseness) {}

    void add_span(std::size_t chain, const PenSpan& span) {
        chain_ = chain;
        span_ = span;
        const Point3 start = tables_.at(chain, 0);
        cut(0, 0, start, start);
    }

    /// True if it stopped early, because there were too many pieces.
    [[nodiscard]] bool overflowed() const { return pieces_.size() > shader::most_space_pieces; }
    SpacePieces take_pieces() { return std::move(pieces_); }

private:
    static constexpr int deepest_level = 52;

    /// True if nothing within `pixels` of the point can be in view, even when the camera magnifies it.
    [[nodiscard]] bool is_out_of_view(Point3 point, double pixels) const {
        if (!camera_) return false;
        const double from_middle = length(view_.to_pixels(camera_->project(point).position));
        return from_middle > 3 * pixels + kept_radius(view_);
    }

    /// Cuts the times from index / 2^level to (index + 1) / 2^level, at which the curve is at `from` and `to`.
    void cut(int level, std::uint64_t index, Point3 from, Point3 to) {
        const double begin = std::ldexp(static_cast<double>(index), -level);
        const double end = std::ldexp(static_cast<double>(index + 1), -level);
        if (end <= span_.begin || begin >= span_.end || overflowed()) return;
        const double deviation = glm::length(tables_.deviation(chain_, level, index) * view_.scale);
        const double chord = glm::length((to - from) * view_.scale);
        if (is_out_of_view(from, chord + deviation)) return;
        const bool too_coarse =
            deviation > shader::space_piece_flatness * coarseness_ || chord > shader::longest_space_piece * coarseness_;
        if (too_coarse && level < deepest_level) {
            const Point3 middle = tables_.at(chain_, (begin + end) / 2);
            cut(level + 1, 2 * index, from, middle);
            cut(level + 1, 2 * index + 1, middle, to);
            return;
        }
        pieces_.push_back({.from = begin < span_.begin ? tables_.at(chain_, span_.begin) : from,
                           .to = end > span_.end ? tables_.at(chain_, span_.end) : to,
                           .begin = std::max(begin, span_.begin),
                           .end = std::min(end, span_.end),
                           .colour = span_.colour});
    }

    const SpaceTables& tables_;
    const ViewTransform& view_;
    const std::optional<PerspectiveCamera>& camera_;
    double coarseness_;
    std::size_t chain_ = 0;
    PenSpan span_;
    SpacePieces pieces_;
};

} // namespace

Point3 SpaceTables::at(std::size_t chain, double time) const {
    return {table(chain, 0).at(time).real(), table(chain, 1).at(time).real(), table(chain, 2).at(time).real()};
}

Point3 SpaceTables::deviation(std::size_t chain, int level, std::uint64_t index) const {
    return {table(chain, 0).deviation(level, index), table(chain, 1).deviation(level, index),
            table(chain, 2).deviation(level, index)};
}

SpacePieces space_pieces(const SpaceTables& tables, const ViewTransform& view,
                         const std::optional<PerspectiveCamera>& camera, const LineStyle& style,
                         const Cancellation& cancellation) {
    constexpr int most_attempts = 16;
    double coarseness = 1;
    for (int attempt = 1;; ++attempt, coarseness *= shader::space_coarsening) {
        SpaceCutter cutter(tables, view, camera, coarseness);
        for (std::size_t chain = 0; chain < tables.series().chain_count(); ++chain)
            for (PenSpan span : style.drawn_spans(tables.series().pen(chain))) {
                cancellation.check();
                span.colour = line_colour(span, style.background);
                cutter.add_span(chain, span);
            }
        if (!cutter.overflowed() || attempt == most_attempts) return cutter.take_pieces();
    }
}

} // namespace epi
