#include "views/two_chains.hpp"
#include "series/operations.hpp"
#include "series/synthesis.hpp"

namespace epi {

Box TwoChains::bounds_around(const Box& curve) {
    return {curve.low - 1.15 * curve.height(), curve.high + Point(0, 1.15 * curve.width())};
}

TwoChains::TwoChains(const Chain& chain, std::size_t count, const Box& curve) {
    auto [x, y] = split_axes(chain, count);
    x.terms.front().coefficient.imag(curve.high.imag() + 0.62 * curve.width());
    y.terms.front().coefficient.real(curve.low.real() - 0.62 * curve.height());
    series_ = std::make_shared<const Series>(Series{{std::move(x), std::move(y)}});
}

TwoChains::Tips TwoChains::tips(double time) const {
    const Point x = sum_at({series_->curves[0].terms}, time);
    const Point y = sum_at({series_->curves[1].terms}, time);
    return {x, y, {x.real(), y.imag()}};
}

} // namespace epi
