// A summary of the sizes of a series' terms, and the units in which the shaders hold positions.
#pragma once

#include "base/cancellation.hpp"
#include "series/series.hpp"

#include <glm/vec4.hpp>

#include <atomic>
#include <vector>

namespace epi {

/// Summarises the radii of a series' terms in groups of eight. A survey is made once for a series. Plans for any zoom
/// and any number of terms are then made from it, without reading the terms again.
///
/// It also fixes the shaders' coordinates. They measure from origin(), and their unit of length is one extent().
class TermSurvey {
public:
    static constexpr std::size_t group_size = 8;
    static constexpr std::size_t groups_in_block = 8;

    /// The radii of consecutive terms, in extents. Group g starts at term 1 + 8 g, since term 0 is the constant one.
    struct Group {
        float radius_sum = 0;
        float max_radius = 0;
        float root_sum_of_squares = 0;
    };
    /// The summary of one curve's rotating terms, which are all but its constant one.
    struct Curve {
        /// The index of its first term in the device's buffers. Those hold the rotating terms of all curves in a row.
        std::size_t first_term = 0;
        std::size_t rotating_terms = 0;
        std::vector<Group> groups; ///< The last group may have fewer than eight terms.
    };

    /// `series` has at least one curve. For a morph, `target` has the same numbers of curves and terms, and the radii
    /// are upper bounds for every blend of the two.
    explicit TermSurvey(const Series& series, const Series* target = nullptr, const Cancellation& cancellation = {});

    [[nodiscard]] const std::vector<Curve>& curves() const { return curves_; }
    /// Returns the number of rotating terms in all curves together.
    [[nodiscard]] std::size_t rotating_terms() const {
        return curves_.back().first_term + curves_.back().rotating_terms;
    }
    /// Returns a power of two, in the series' units. No joint of any curve is ever further than this from origin().
    [[nodiscard]] double extent() const { return extent_; }
    /// Returns the centre of the bounding box of the curves' constant terms.
    [[nodiscard]] Point origin() const { return origin_; }
    /// Returns true if any rotating term has a colour of its own.
    [[nodiscard]] bool coloured() const { return coloured_; }
    /// Converts a vector in the series' units to the shaders' 64-bit fixed point: x and then y, each with its low word
    /// first. It does not subtract the origin. The vector must be no longer than a few extents.
    [[nodiscard]] glm::uvec4 to_fixed(Point z) const;
    /// This is the inverse of to_fixed().
    [[nodiscard]] Point from_fixed(const glm::uvec4& words) const;

private:
    std::vector<Curve> curves_;
    Point origin_;
    double extent_ = 0;
    std::atomic<bool> coloured_ = false;
};

} // namespace epi
