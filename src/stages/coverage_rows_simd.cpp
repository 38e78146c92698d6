// This computes shader::stripe_coverage() for several pixels of a row at once.
#include "stages/coverage_rows.hpp"

#include <array>

// Highway compiles this file once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stages/coverage_rows_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace epi::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, coverage_lanes>;
using Vector = hn::Vec<Floats>;

HWY_INLINE Vector broadcast(float value) {
    return hn::Set(Floats(), value);
}

HWY_INLINE Vector filter_integral(Vector offset) {
    const Vector x = hn::Min(hn::Max(offset, broadcast(-1)), broadcast(1));
    const Vector square = hn::Mul(x, x);
    const Vector high = hn::MulAdd(square, broadcast(shader::filter_quintic), broadcast(shader::filter_cubic));
    return hn::Mul(x, hn::MulAdd(square, high, broadcast(shader::filter_linear)));
}

/// The sizes that all stripes of a draw share.
struct StripeShape {
    explicit StripeShape(float width)
        : per_pixel(1 / shader::coverage_filter_radius(width)), half_width(width / 2 * per_pixel),
          reach(shader::stripe_reach(width)) {}

    float per_pixel;  ///< The length of a pixel in radii of the filter.
    float half_width; ///< In radii of the filter.
    float reach;      ///< In pixels.
};

/// Adds two sums of 16 bits to each word.
template <bool subtracts>
HWY_INLINE void add_pair(std::uint32_t* words, Vector coverage, float low_sum, float high_sum) {
    const hn::RebindToUnsigned<Floats> d;
    const auto rounded = [&](float sum)
                             HWY_ATTR { return hn::BitCast(d, hn::NearestInt(hn::Mul(coverage, broadcast(sum)))); };
    const auto added = hn::Or(rounded(low_sum), hn::ShiftLeft<16>(rounded(high_sum)));
    const auto before = hn::LoadU(d, words);
    hn::StoreU(subtracts ? hn::Sub(before, added) : hn::Add(before, added), d, words);
}

/// Adds a stripe to the coverage_lanes pixels that begin at a column of a row.
template <bool subtracts>
HWY_INLINE void add_to_pixels(const CoverageRows& rows, const shader::Stripe& stripe, const StripeShape& shape,
                              std::uint32_t column, std::uint32_t row) {
    const glm::vec2 along = stripe.along * shape.per_pixel;
    const float y = static_cast<float>(row) + 0.5F - stripe.from.y;
    const std::size_t stride = padded_row(rows.width);
    for (std::size_t lane = 0; lane < coverage_lanes; lane += hn::Lanes(Floats())) {
        const Vector x =
            hn::Add(hn::Iota(Floats(), lane), broadcast(static_cast<float>(column) + 0.5F - stripe.from.x));
        const Vector ahead = hn::MulAdd(x, broadcast(along.x), broadcast(y * along.y));
        const Vector aside = hn::MulSub(x, broadcast(along.y), broadcast(y * along.x));
        const Vector of_length =
            hn::Sub(filter_integral(ahead), filter_integral(hn::Sub(ahead, broadcast(stripe.span * shape.per_pixel))));
        const Vector of_width = hn::Sub(filter_integral(hn::Add(aside, broadcast(shape.half_width))),
                                        filter_integral(hn::Sub(aside, broadcast(shape.half_width))));
        const Vector coverage = hn::Max(hn::Mul(of_length, of_width), broadcast(0));
        std::uint32_t* const words = rows.sums + 2 * stride * row + column + lane;
        add_pair<subtracts>(words, coverage, stripe.sums.r, stripe.sums.g);
        add_pair<subtracts>(words + stride, coverage, stripe.sums.b, stripe.sums.a);
    }
}

template <bool subtracts>
HWY_INLINE glm::uvec2 add_all(const CoverageRows rows, std::span<const shader::Stripe> stripes, float width) {
    const StripeShape shape(width);
    glm::uvec2 changed(UINT32_MAX, 0);
    for (const shader::Stripe stripe : stripes) {
        const glm::uvec2 box_rows = stripe_pixels(stripe, 1, shape.reach, rows.rows.y);
        const glm::uvec2 box_columns = stripe_pixels(stripe, 0, shape.reach, rows.width);
        const bool is_narrow = box_columns.y - box_columns.x <= coverage_lanes;
        for (std::uint32_t row = std::max(box_rows.x, rows.rows.x); row < box_rows.y; ++row) {
            const glm::uvec2 columns =
                is_narrow ? box_columns
                          : shader::pixels_near(shader::stripe_row(stripe, shape.reach, static_cast<float>(row) + 0.5F),
                                                shape.reach, rows.width);
            for (std::uint32_t column = columns.x; column < columns.y; column += coverage_lanes)
                add_to_pixels<subtracts>(rows, stripe, shape, column, row);
        }
        changed = {std::min(changed.x, box_columns.x),
                   std::max(changed.y, std::min(box_columns.y + coverage_lanes, rows.width))};
    }
    return changed;
}

glm::uvec2 add_or_subtract(const CoverageRows& rows, std::span<const shader::Stripe> stripes, float width,
                           bool subtracts) {
    return subtracts ? add_all<true>(rows, stripes, width) : add_all<false>(rows, stripes, width);
}

} // namespace
} // namespace epi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace epi {

HWY_EXPORT(add_or_subtract);

glm::uvec2 add_stripes(const CoverageRows& rows, std::span<const shader::Stripe> stripes, float width, bool subtracts) {
    return HWY_DYNAMIC_DISPATCH(add_or_subtract)(rows, stripes, width, subtracts);
}

} // namespace epi
#endif
