// Finds where a point of the curve's space is in a picture, without composing that picture.
#pragma once

#include "analysis/snapshot.hpp"
#include "draw/display_list.hpp"
#include "draw/perspective_camera.hpp"

#include <optional>

namespace epi {

class FrameProjection {
public:
    /// `kept` is the snapshot's truncated series. A camera that follows needs it.
    FrameProjection(const Snapshot& snapshot, const TruncatedSeries& kept, Size picture);

    /// Returns pixels from the picture's top left corner, with y down.
    [[nodiscard]] Point pixel_of(Point3 point) const;

private:
    [[nodiscard]] Point in_plane(Point3 point) const;

    std::optional<PerspectiveCamera> camera_; ///< Only a curve in space has one.
    ViewTransform view_;
};

} // namespace epi
