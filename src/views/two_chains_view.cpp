#include "views/two_chains_view.hpp"

#include "series/operations.hpp"
#include "series/synthesis.hpp"
#include "views/layers/pen_guides.hpp"

namespace epi {
namespace {

// The chain for x is about as large as the curve is wide, and the chain for y as it is high. These are in those sizes.
constexpr double room_for_chain = 1.15;
constexpr double distance_to_chain = 0.62;

Box bounds_with_chains(const Model& model, Size /*size*/) {
    const Box& curve = model.bounds;
    return {.low = curve.low - room_for_chain * curve.height(),
            .high = curve.high + Point(0, room_for_chain * curve.width())};
}

} // namespace

constinit const ViewType TwoChainsView::type{
    .title = "the view with two chains",
    .suits = [](const Scene& scene, const Model& model) { return model.plane() != nullptr && scene.look.two_chains; },
    .bounds = bounds_with_chains,
    .chosen_by = ViewSetting::two_chains,
    .obeys = PlaneView::settings,
    .shows_every_chain = false,
    .make = make_view_of_type<TwoChainsView>};

Series two_chains_of(const Chain& chain, std::size_t count, const Box& curve) {
    auto [for_x, for_y] = split_axes(chain, count);
    for_x.terms.front().coefficient.imag(curve.high.imag() + distance_to_chain * curve.width());
    for_y.terms.front().coefficient.real(curve.low.real() - distance_to_chain * curve.height());
    return {{std::move(for_x), std::move(for_y)}};
}

void TwoChainsView::add_chain(const FrameContext& frame, const ChainDraw& chain, Viewport& main) {
    constexpr double tip_share = 0.6; // The two tips are smaller than the pen.
    const auto build = [chain, bounds = frame.model->bounds](const Series* /*previous*/,
                                                             const Cancellation& /*cancellation*/) {
        return two_chains_of(chain.blended().series->curves.front(), chain.count, bounds);
    };
    const auto series = chains_.get(key_of(chain), frame.deadline, build);
    if (!series) return;
    ChainDraw& both = main.chains.emplace_back(frame.chain_of(series, series->longest()));
    both.style.tip.width *= tip_share;

    const Point x_tip = sum_at({series->curves[0].terms}, chain.time);
    const Point y_tip = sum_at({series->curves[1].terms}, chain.time);
    add_pen_with_guides(std::array{x_tip, y_tip}, {x_tip.real(), y_tip.imag()}, chain.style, main);
}

} // namespace epi
