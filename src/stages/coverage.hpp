// The stage `coverage` draws a dense line, whose tones come from how much of each pixel it covers.
//
// Blending lines one over another cannot give those tones once several lines share a pixel. So each line adds its area,
// through a smooth filter, to integer sums of the pixels near it. The sums then give each pixel's light exactly, at any
// size, and a line that moves by a fraction of a pixel changes them only a little. shaders/coverage.h has the formulas.
#pragma once

#include "draw/display_list.hpp"
#include "system/derived.hpp"

#include <coverage.h>
#include <optional>
#include <span>
#include <vector>

namespace epi {

/// The constants for a draw whose lines were made for the view with `centre` and `scale`.
shader::CoverageConstants coverage_constants(const LineDraw& draw, Point centre, double scale,
                                             const ViewTransform& view);

namespace cpu {

/// The CPU twin. It keeps its sums from frame to frame, so a trail that only grows costs only its new lines. The
/// pixels are the same as if it had started afresh.
class Coverage {
public:
    /// Draws the lines of a draw that has a set, in place of what was drawn before.
    void draw(const LineDraw& draw, const ViewTransform& view);

    /// The part of the viewport outside which all is transparent. It may be empty.
    [[nodiscard]] Area area() const;
    /// Copies the pixels of area(), as premultiplied RGBA8.
    void copy_pixels(std::span<std::uint32_t> out) const;

private:
    /// All that the sum of one finished line depends on.
    struct Key {
        Identity set;
        ViewTransform view;
        Colour colour;
        double width = 0;
        bool uses_line_colours = false;
        DenseInk dense;

        bool operator==(const Key&) const = default;
    };
    /// Some rows of the viewport, which one thread draws.
    struct Band {
        glm::uvec2 used{UINT32_MAX, 0};    ///< The first column that a line has touched, and the one after the last.
        glm::uvec2 changed{UINT32_MAX, 0}; ///< The same for the lines since the pixels were last shaded.
    };

    void clear(Size size);
    /// Adds lines to the sums, or takes them away again.
    void add(const LineDraw& draw, const shader::CoverageConstants& constants, const LineRange& range, bool subtracts);
    void shade(const shader::CoverageConstants& constants);

    std::optional<Key> key_;       ///< It is set only while the sums hold the first lines of a set, and nothing else.
    std::uint32_t kept_lines_ = 0; ///< How many lines that is.
    Size size_;
    std::vector<std::uint32_t> sums_; ///< Each row has the first words of all its pixels, and then the second ones.
    std::vector<std::uint32_t> pixels_;
    std::vector<Band> bands_;
    std::vector<std::vector<shader::Stripe>> bins_; ///< The stripes of each task, for each band.
};

} // namespace cpu

} // namespace epi
