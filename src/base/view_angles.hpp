// The direction from which a drawing in space is seen.
#pragma once

namespace epi {

/// Where a camera stands on a sphere around its target, in degrees. The z axis points up.
struct ViewAngles {
    double azimuth = 0;   ///< The turn about the z axis, from the negative y axis towards the positive x axis.
    double elevation = 0; ///< The angle above the plane z = 0.

    bool operator==(const ViewAngles&) const = default;
};

} // namespace epi
