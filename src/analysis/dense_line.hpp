// What the views need to know to draw a dense line, such as a photograph's tour.
#pragma once

#include "analysis/model.hpp"
#include "curve/sampling.hpp"

#include <vector>

namespace epi {

struct DenseLine {
    /// `artwork` has a DenseStyle. `coloured_pen` is from coloured_pen_of(), or empty.
    DenseLine(const Series& series, const Artwork& artwork, std::vector<PenSpan> coloured_pen);

    double width = 0; ///< The width at which the whole series gives the right tones, in the curve's units.
    /// The first chain's pen, in the colours of the picture. It is null if the line has no colours of its own.
    std::shared_ptr<const std::vector<PenSpan>> pen;

    /// The root mean square of the tip's speed with so many terms, in units for each period. With all of them the speed
    /// is even, so this is the curve's length.
    [[nodiscard]] double speed_with(std::size_t terms) const;

private:
    std::vector<double> speeds_; ///< Those for counts that rise by a steady factor from 1.
};

/// Cuts a chain's pen into short spans, each with the ink that the artwork's DenseStyle has there. It returns nothing
/// if there are no inks.
std::vector<PenSpan> coloured_pen_of(const Samples& samples, const Artwork& artwork);

/// How many times as fast the pen of the model's first `terms` is as that of an ordinary drawing. It is 1 unless the
/// model is a dense line.
double excess_pen_speed(const Model& model, std::size_t terms);

/// The N with which no part of a dense line is visibly out of place.
std::size_t terms_for_dense_line(const Series& series, const DenseLine& line);

} // namespace epi
