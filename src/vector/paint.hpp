#pragma once

#include "base/colour.hpp"
#include "base/geometry.hpp"
#include "base/image.hpp"

#include <glm/vec4.hpp>

#include <memory>
#include <vector>

namespace epi {

/// Red, green and blue times alpha, and alpha, from 0 to 1.
using PremultipliedColour = glm::vec4;

PremultipliedColour premultiplied(Colour colour);
/// Whether a viewer would show an edge between the two.
bool differ(PremultipliedColour one, PremultipliedColour other);

struct Gradient {
    enum class Spread { pad, reflect, repeat };
    struct Stop {
        float offset = 0;
        PremultipliedColour light{};
    };

    std::vector<Stop> stops; ///< at least one, in order
    Affine to_unit;          ///< where it runs along x from 0 to 1, or from the origin out to the unit circle
    bool radial = false;
    Spread spread = Spread::pad;
};

/// A picture with straight alpha, and where it lies.
struct Bitmap {
    std::shared_ptr<const Image> image; ///< null if there is none
    Affine from_pixels;

    /// Mixes the four pixels nearest to a place among them.
    [[nodiscard]] PremultipliedColour at(Point pixels) const;
};

struct Paint {
    Colour colour; ///< that lines are given; opaque
    float opacity = 1;
    std::shared_ptr<const Gradient> gradient;
    Bitmap bitmap; ///< in which traced lines were found. It plays no part in hiding

    [[nodiscard]] PremultipliedColour at(Point place) const;
    /// As the coat does that it is on.
    void move(const Affine& map);
    [[nodiscard]] bool opaque() const;
};

} // namespace epi
