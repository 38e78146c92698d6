// Tests the views of the renderer's work, and changing its options between frames.

#include "render/offscreen.hpp"
#include "render/renderer.hpp"
#include "render/target.hpp"
#include "render/work_views.hpp"
#include "support/chains.hpp"

namespace epi::test {
namespace {

Image render_work_view(WorkView view, Placement chain, const DisplayList& list) {
    EngineOptions options = placed(chain);
    options.render.work_view = view;
    const Gpu gpu(options);
    Offscreen offscreen(*gpu, list.size);
    const ImageView image = offscreen.render(list).image;
    return {.size = image.size, .bytes = {image.bytes.begin(), image.bytes.end()}};
}

bool is_near_colour(Colour found, Colour wanted) {
    return std::abs(found.red - wanted.red) + std::abs(found.green - wanted.green) +
               std::abs(found.blue - wanted.blue) <=
           6;
}

/// A horizontal line through the middle of a view of 40 by 21 pixels, in two pieces, drawn so many times.
DisplayList list_of_two_pieces(std::size_t times) {
    const auto set = std::make_shared<const LineSet>(
        LineSet{.lines = {{.from = {-15, 0}, .to = {0, 0}}, {.from = {0, 0}, .to = {15, 0}}}, .longest = 15});
    const Size size{40, 21};
    const LineDraw draw{.set = set, .ink = {.colour = Colour::hex(0xffffff), .width = 3}};
    return {.size = size,
            .background = Colour::hex(0),
            .viewports = {{.area = {.size = size}, .view = {.size = size}, .lines = std::vector(times, draw)}}};
}

TEST_CASE("work views: overdraw has the legend's colours") {
    const std::vector<LegendEntry> legend = work_views().at(static_cast<std::size_t>(WorkView::overdraw)).legend;
    const Image image = render_work_view(WorkView::overdraw, Placement::automatic, list_of_two_pieces(4));
    CHECK(pixel_of(image, 0, 0) == legend.at(0).colour);
    CHECK(is_near_colour(pixel_of(image, 10, 10), legend.at(2).colour));
}

TEST_CASE("work views: neighbouring pieces differ") {
    const Image image = render_work_view(WorkView::pieces, Placement::automatic, list_of_two_pieces(1));
    CHECK(pixel_of(image, 10, 10) == Colour::unpacked(shader::even_piece_colour));
    CHECK(pixel_of(image, 30, 10) == Colour::unpacked(shader::odd_piece_colour));
}

TEST_CASE("work views: at a deep zoom the strip starts in fixed point, and culls blocks away from the tip") {
    const ChainDraw chain = chain_of(rough_series(5000));
    ViewTransform view = about_tip(chain, 1e7);
    view.size = {200, 120};
    DisplayList list{.size = view.size,
                     .background = Colour::hex(0),
                     .viewports = {{.area = {.size = view.size}, .view = view, .chains = {chain}}}};
    const Placement placement = GENERATE(Placement::cpu, Placement::device);
    const auto strip_has = [](const Image& image, int first, int end, const LegendEntry& entry) {
        for (int x = first; x < end; ++x)
            if (is_near_colour(pixel_of(image, x, 102), entry.colour)) return true;
        return false;
    };
    const Image bands = render_work_view(WorkView::bands, placement, list);
    CHECK(strip_has(bands, 10, 20, evaluations.at(0)));
    CHECK_FALSE(strip_has(bands, 10, 20, evaluations.at(1)));
    CHECK(strip_has(bands, 188, 192, evaluations.at(1)));
    CHECK(strip_has(render_work_view(WorkView::blocks, placement, list), 188, 192, block_fates.at(0)));
    list.viewports.front().view.centre += 1;
    const Image beside_tip = render_work_view(WorkView::blocks, placement, list);
    CHECK(strip_has(beside_tip, 188, 192, block_fates.at(2)));
    CHECK_FALSE(strip_has(beside_tip, 188, 192, block_fates.at(0)));
}

TEST_CASE("work views: the runs of a plan with bands lead to the tip") {
    const ChainDraw chain = chain_of(rough_series(1U << 18U));
    const ViewTransform view = about_tip(chain, 100);
    const Gpu gpu;
    const PreparedChain prepared(*gpu->device(), resolved({}, *gpu->device()), chain, {chain, view}, nullptr, {});
    const std::vector<BlockRun> runs = block_runs({.draw = chain,
                                                   .survey = prepared.survey,
                                                   .band_layout = prepared.band_layout,
                                                   .blocks = prepared.plan->blocks},
                                                  view, true);
    CHECK(std::cmp_equal(std::ranges::count(runs, Evaluation::band, &BlockRun::evaluation), prepared.plan->bands_used));
    CHECK(prepared.plan->bands_used > 0);
    CHECK(length(view.to_pixels(runs.back().end)) < shader::max_dropped_radius_sum);
}

TEST_CASE("A renderer's options change between frames, and refused ones leave it working") {
    const Gpu gpu;
    Device& device = *gpu->device();
    const ChainDraw chain = chain_of(rough_series(300));
    const ViewTransform view = about_tip(chain, 100);
    const DisplayList list{.size = view.size,
                           .viewports = {{.area = {.size = view.size}, .view = view, .chains = {chain}}}};
    const RenderPass pass = Target::make_pass(device, view.size);
    const Target target(device, *pass.opening, view.size);
    Renderer renderer(device, {.chain = Placement::cpu}, pass);
    Commands commands(device);
    commands.set_timing(true);
    const auto submit_frame = [&] {
        Deadline none;
        commands.begin();
        const FrameWork work = renderer.record(commands, list, {.framebuffer = target.framebuffer()}, none);
        commands.end_pass();
        commands.submit();
        return work;
    };
    CHECK(submit_frame().dispatches == 0);
    renderer.set_options({.workgroup = 64, .chain = Placement::device, .scan = ScanVariant::rows});
    CHECK_THROWS_AS(renderer.set_options({.workgroup = 1U << 20U}), DeviceError);
    CHECK(renderer.options().scan == ScanVariant::rows);
    CHECK(submit_frame().dispatches > 0);

    commands.wait();
    const std::map<std::string, double>& seconds = commands.stage_seconds();
    CHECK(seconds.contains("sum"));
    CHECK(seconds.at("draw") == Approx(seconds.at("draw/clear") + seconds.at("draw/chain") + seconds.at("draw/tips")));
}

TEST_CASE("Lines that reach far beyond the view do not get a submission each") {
    DisplayList list = list_of_two_pieces(1);
    list.viewports.front().view.scale = 1e9;
    const Gpu gpu(integrated_options());
    CHECK(Offscreen(*gpu, list.size).render(list).work.submissions == 1);
}

TEST_CASE("An engine's precision changes between transforms") {
    const Gpu gpu({.render = {.fft = Placement::device}, .precision = Precision::single});
    std::vector<Point> exact = random_points(64, 1);
    const auto error = [&, input = exact] {
        std::vector<Point> found = input;
        gpu->forward(found, found.size(), {});
        return relative_error(found, exact);
    };
    ReferenceFft().forward(exact, exact.size(), {});
    CHECK(error() > 1e-9);
    gpu->set_options({.fft = gpu->device()->float64() ? Placement::device : Placement::cpu}, Precision::automatic);
    CHECK(error() < 1e-14);
}

} // namespace

} // namespace epi::test
