// What a shape is painted with: a flat colour, a gradient or a bitmap.
#pragma once

#include "base/colour.hpp"
#include "base/geometry.hpp"
#include "base/image.hpp"

#include <glm/vec4.hpp>

#include <memory>
#include <vector>

namespace epi {

/// Red, green and blue, each multiplied by alpha, and then alpha. All four run from 0 to 1.
using PremultipliedColour = glm::vec4;

/// Converts from 8-bit channels with straight alpha.
PremultipliedColour premultiplied(Colour colour);
/// Returns true if the two colours differ enough for a person to see an edge between them.
bool visibly_different(PremultipliedColour one, PremultipliedColour other);

/// A linear or radial gradient, as in SVG.
struct Gradient {
    /// How the gradient continues outside the offsets 0 to 1.
    enum class Spread { pad, reflect, repeat };
    /// The colour at one offset. Colours between two stops are interpolated.
    struct Stop {
        float offset = 0;
        PremultipliedColour colour{};
    };

    std::vector<Stop> stops; ///< At least one stop, sorted by offset.
    /// Maps the painting to the gradient's own space. There the offset is x for a linear gradient, and the distance
    /// from the origin for a radial one.
    Affine to_unit;
    bool radial = false;
    Spread spread = Spread::pad;
};

/// An RGBA image with straight alpha, placed in a painting.
struct Bitmap {
    std::shared_ptr<const Image> image; ///< Null if there is no bitmap.
    Affine from_pixels;                 ///< The map from the image's pixel coordinates to the painting.

    /// Samples the image bilinearly at a point in pixel coordinates, clamped to the edge. `image` must not be null.
    [[nodiscard]] PremultipliedColour at(Point pixels) const;
};

/// The colours of one fill or stroke.
struct Paint {
    /// An opaque colour. The shape's lines get it, and so does its area unless there is a gradient.
    Colour colour;
    float opacity = 1;
    std::shared_ptr<const Gradient> gradient; ///< Null for a flat colour.
    Bitmap bitmap; ///< The image in which traced lines were found. Hidden-line removal ignores it.

    /// Returns the flat colour or the gradient's colour at a point, times the opacity. It ignores the bitmap.
    [[nodiscard]] PremultipliedColour at(Point position) const;
    /// Moves the gradient and the bitmap. Call it with the map that is applied to the painted shape.
    void transform(const Affine& map);
    /// Returns true if nothing can be seen through any part of the paint.
    [[nodiscard]] bool opaque() const;
};

} // namespace epi
