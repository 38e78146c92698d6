// Finds the tones and the squares of a transparency checkerboard. checkerboard.hpp removes it.
#pragma once

#include "base/image.hpp"
#include "tracing/field.hpp"

#include <optional>

namespace epi {

/// The two greys of a checkerboard, from 0 to 255.
struct CheckerTones {
    int dark = 0;
    int light = 0;

    /// Returns how far a pixel may be from its tone, through noise and compression.
    [[nodiscard]] int tolerance() const { return std::clamp((light - dark) / 3, 2, 16); }
    /// Returns true if the grey is one of the tones, or lies between them.
    [[nodiscard]] bool spans(int grey) const {
        return grey >= dark - 2 * tolerance() && grey <= light + 2 * tolerance();
    }
    [[nodiscard]] bool is_nearer_light(int grey) const { return 2 * grey > dark + light; }
};

/// Where the squares lie along one axis.
struct CheckerAxis {
    double square_size = 0;
    std::vector<int> edges;              ///< The first pixel of each square but the first, in ascending order.
    std::vector<std::uint8_t> parity;    ///< For each pixel, 0 or 1, which alternate from square to square.
    std::vector<std::uint8_t> near_edge; ///< For each pixel, 1 if it may be a blend of two squares.
    int edge_margin = 1;                 ///< The number of such pixels on each side of an edge.
};

/// A checkerboard that covers a whole image, behind whatever the image shows.
struct CheckerGrid {
    CheckerTones tones;
    CheckerAxis columns;
    CheckerAxis rows;

    [[nodiscard]] bool is_light(GridPoint pixel) const { return columns.parity[pixel.x] == rows.parity[pixel.y]; }
    [[nodiscard]] int tone_at(GridPoint pixel) const { return is_light(pixel) ? tones.light : tones.dark; }
    [[nodiscard]] bool is_near_edge(GridPoint pixel) const {
        return columns.near_edge[pixel.x] != 0 || rows.near_edge[pixel.y] != 0;
    }
};

/// Returns a pixel's grey level, or nothing if it is coloured or not opaque. The pixel must be inside the image.
std::optional<int> grey_at(const Image& image, GridPoint pixel);

/// Returns the checkerboard that shows along the image's border, if there is one. Most other images are turned away
/// after only their border has been read.
std::optional<CheckerGrid> find_checker_grid(const Image& image);

} // namespace epi
