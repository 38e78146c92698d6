#pragma once

#include "base/cancellation.hpp"
#include "series/series.hpp"

#include <glm/vec4.hpp>

#include <atomic>
#include <vector>

namespace epi {

/// The sizes of a series' terms in small groups, from which a plan is made without reading the terms again.
class TermSurvey {
public:
    static constexpr std::size_t group_size = 8;

    /// In extents. Group g of a curve holds its terms from 1 + 8 g on.
    struct Group {
        float reach = 0;
        float largest = 0;
        float root_energy = 0;
    };
    struct Curve {
        std::size_t first_term = 0; ///< in the device's buffers, which hold no constant terms
        std::size_t turning = 0;
        std::vector<Group> groups;
    };

    /// With a morph's `target`, the sizes hold for every blend.
    explicit TermSurvey(const Series& series, const Series* target = nullptr, const Cancellation& cancellation = {});

    [[nodiscard]] const std::vector<Curve>& curves() const { return curves_; }
    [[nodiscard]] std::size_t turning() const { return curves_.back().first_term + curves_.back().turning; }
    /// No joint of any curve is ever further than this from the origin.
    [[nodiscard]] double extent() const { return extent_; }
    [[nodiscard]] Point origin() const { return origin_; }
    /// Whether any term has a colour of its own.
    [[nodiscard]] bool coloured() const { return coloured_; }
    /// `z` is a vector of a few extents at most.
    [[nodiscard]] glm::uvec4 to_fixed(Point z) const;
    [[nodiscard]] Point from_fixed(const glm::uvec4& words) const;

private:
    std::vector<Curve> curves_;
    Point origin_;
    double extent_ = 0;
    std::atomic<bool> coloured_ = false;
};

} // namespace epi
