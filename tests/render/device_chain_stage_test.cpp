// Tests that the shaders draw a chain in few submissions, lose nothing, and draw what the twins do.

#include "render/offscreen.hpp"
#include "support/chains.hpp"

#include <numeric>

namespace epi::test {
namespace {

DisplayList list_of_chain(const ChainDraw& chain, const ViewTransform& view) {
    return {.size = view.size,
            .background = Colour::hex(0),
            .viewports = {{.area = {.size = view.size}, .view = view, .chains = {chain}}}};
}

std::vector<std::uint8_t> bytes_of_frame(const RenderedFrame& frame) {
    return {frame.image.bytes.begin(), frame.image.bytes.end()};
}

/// Terms of one radius, with phases that make the chain a random walk.
Series equal_radii(std::size_t terms) {
    Series series = rough_series(terms);
    for (Term& term : std::span(series.curves[0].terms).subspan(1)) term.coefficient /= length(term.coefficient);
    return series;
}

TEST_CASE("A deep zoom with little in view is one submission, though its worst case is hundreds") {
    EngineOptions options = discrete_options();
    options.device.submission_seconds = 0.02;
    const Gpu gpu(options);
    ChainDraw chain = adorned(chain_of(rough_series(1U << 17U)));
    Offscreen offscreen(*gpu, about_tip(chain, 1).size, true);
    for (int frame = 0; frame < 4; ++frame) {
        chain.time += 0.01;
        const FrameWork work = offscreen.render(list_of_chain(chain, about_tip(chain, 1e8))).work;
        CHECK(work.circles > 0);
        CHECK(work.submissions == 1);
    }
}

TEST_CASE("The watchdog's slices follow what is drawn, and change no pixel") {
    const ChainDraw chain = adorned(chain_of(equal_radii(20'000)));
    const DisplayList crowded = list_of_chain(chain, about_tip(chain, GENERATE(3.0, 20.0)));
    DisplayList empty = crowded;
    empty.viewports[0].view.centre += 1e4;
    const auto render_after_empty = [&](double seconds) {
        EngineOptions options = discrete_options();
        options.device.submission_seconds = seconds;
        const Gpu gpu(options);
        Offscreen offscreen(*gpu, crowded.size, true);
        std::size_t idle_submissions = 0;
        for (int frame = 0; frame < 3; ++frame) idle_submissions = offscreen.render(empty).work.submissions;
        CHECK(idle_submissions == 1);
        const RenderedFrame frame = offscreen.render(crowded);
        return std::pair(frame.work, bytes_of_frame(frame));
    };
    const auto [whole, whole_pixels] = render_after_empty(1e3);
    const auto [parts, parts_pixels] = render_after_empty(2e-4);
    CHECK(whole.submissions == 1);
    CHECK(parts.submissions > 2);
    CHECK(parts.circles == whole.circles);
    CHECK(parts.links == whole.links);
    CHECK((parts_pixels == whole_pixels));
}

TEST_CASE("More items than the lists hold are all drawn") {
    constexpr std::size_t terms = (std::size_t{1} << 20) + 5000;
    // Each pair of terms cancels, so that the whole chain stays in the middle of the view.
    Series series{{Chain{{Term{}}}}};
    for (std::size_t index = 0; index < terms; ++index)
        series.curves[0].terms.push_back({.frequency = 1, .coefficient = index % 2 == 0 ? 1 : -1});
    ChainDraw chain = chain_of(std::move(series));
    chain.style.links = {};
    const ViewTransform view = about_tip(chain, 0.6);
    EngineOptions options = discrete_options();
    options.device.submission_seconds = 1e3;
    const Gpu gpu(options);
    CHECK(Offscreen(*gpu, view.size, true).render(list_of_chain(chain, view)).work.circles == terms);
}

TEST_CASE("A very long series uses its bands only in the frames that gain from them") {
    ChainDraw chain = chain_of(rough_series((1U << 22U) + 100));
    chain.style = {.tip = chain.style.tip};
    const Gpu gpu({.render = {.chain = Placement::device}});
    Offscreen offscreen(*gpu, about_tip(chain, 1).size, true);
    const auto bands_at = [&](std::size_t count) {
        chain.count = count;
        return offscreen.render(list_of_chain(chain, about_tip(chain, 10))).work.bands;
    };
    CHECK(bands_at(1U << 20U) == 0);
    CHECK(bands_at(SIZE_MAX) > 60'000);
    CHECK(bands_at(1U << 20U) == 0);
}

TEST_CASE("A crowd is as bright from the shaders as from the twins") {
    const ChainDraw chain = adorned(chain_of(rough_series(1U << 16U)));
    const DisplayList list = list_of_chain(chain, about_tip(chain, GENERATE(3e3, 3e4)));
    const auto brightness = [&](const EngineOptions& options) {
        const Gpu gpu(options);
        const std::vector<std::uint8_t> bytes = bytes_of_frame(Offscreen(*gpu, list.size).render(list));
        const double opaque = 255.0 * static_cast<double>(list.size.area());
        return std::accumulate(bytes.begin(), bytes.end(), -opaque);
    };
    CHECK(brightness(discrete_options()) == Approx(brightness(placed(Placement::cpu, Splatting::on))).epsilon(0.02));
}

} // namespace

} // namespace epi::test
