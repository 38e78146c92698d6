// Measures and erases single lines on a picture of paper. ruling.hpp decides which lines are ruling.
#pragma once

#include "base/image.hpp"
#include "tracing/long_lines.hpp"

#include <glm/vec3.hpp>

#include <optional>

namespace epi {

/// How a printed line looks.
struct LineLook {
    glm::vec3 absorption{}; ///< The share of the paper's red, green and blue that the middle of the line takes away.
    double width = 0;       ///< In pixels of the image, measured along a column.

    /// Returns true if a pixel with this absorption could be paper, or any part of the line.
    [[nodiscard]] bool explains(glm::vec3 pixel_absorption) const;
};

/// Returns the share of each channel of `paper` that `colour` lacks.
glm::vec3 absorption_of(glm::vec3 colour, glm::vec3 paper);

/// A view of an image in which the lines run from left to right. Lines and positions are in the coordinates of a
/// copy that is scaled down by `step`. The image must outlive the view.
class RuledSheet {
public:
    RuledSheet(Image& image, int step, bool transposed) : image_(&image), step_(step), transposed_(transposed) {}

    /// Returns the colour at a position, from 0 to 1, or nothing outside the image.
    [[nodiscard]] std::optional<glm::vec3> colour_at(Point position) const;
    /// Returns the usual look of the line between two values of x. `reach` is how far to each side there is paper.
    [[nodiscard]] LineLook measure(const LongLine& line, double from_x, double to_x, double reach) const;
    /// Replaces whatever `look` explains along the line, across the whole image, by the paper beside it.
    void erase(const LongLine& line, const LineLook& look, double reach);

private:
    [[nodiscard]] int columns() const { return transposed_ ? image_->size.height : image_->size.width; }
    [[nodiscard]] int rows() const { return transposed_ ? image_->size.width : image_->size.height; }
    /// These two take pixels of the whole image. A row outside it stands for the nearest one.
    [[nodiscard]] std::uint8_t* bytes_at(int column, int row) const;
    [[nodiscard]] glm::vec3 pixel_colour(int column, int row) const;
    /// Converts a coordinate of the small copy to one of the whole image.
    [[nodiscard]] double enlarged(double coordinate) const { return (coordinate + 0.5) * step_ - 0.5; }
    [[nodiscard]] double row_of(const LongLine& line, int column) const;
    /// Returns the row, of the two, in which the column is brighter.
    [[nodiscard]] int brighter_row(int column, int one, int other) const;
    [[nodiscard]] LineLook cross_section(int column, int row, int reach) const;

    Image* image_;
    int step_;
    bool transposed_;
};

} // namespace epi
