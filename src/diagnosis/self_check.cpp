// Each check gives the device a fixed input, and measures its error in one of three ways. Transforms and joints are
// compared with the plain reference code. Other stages are compared with their CPU twins, through StageRig. Drawing is
// compared with an exact image, through worst_edge_error().
#include "diagnosis/self_check.hpp"
#include "diagnosis/curve_rig.hpp"
#include "diagnosis/finishing_check.hpp"
#include "diagnosis/reference_image.hpp"
#include "diagnosis/space_rig.hpp"
#include "diagnosis/stage_rig.hpp"
#include "diagnosis/worse.hpp"
#include "gpu/device.hpp"
#include "gpu/device_fft.hpp"
#include "presets/demos.hpp"
#include "render/offscreen.hpp"
#include "series/reference.hpp"
#include "series/space.hpp"

#include <algorithm>
#include <memory>
#include <random>
#include <vector>

namespace epi {
namespace {

/// This is an arbitrary time in periods, at which the terms point in all directions.
constexpr double check_time = 0.3719;
constexpr Size picture_size{160, 120};

Ink white_ink() {
    return {.colour = Colour::hex(0xffffff), .width = 2};
}

/// Returns the largest error in a bin, relative to a bin's typical size.
double fft_error(const Engine& engine, bool doubles) {
    constexpr std::size_t fft_length = 1024;
    constexpr std::size_t batch_size = 4;
    std::mt19937_64 random(1);
    std::normal_distribution<double> normal;
    std::vector<Point> found(batch_size * fft_length);
    for (Point& z : found) z = {normal(random), normal(random)};
    std::vector<Point> exact = found;
    ReferenceFft().forward(exact, fft_length, {});

    // Parts of half the length make it take the same path as a very long transform.
    DeviceFft fft(engine.device(), doubles, fft_length / 2);
    // The convolution needs no reference. DeviceFft checks it, and stops trusting the device if it is wrong.
    std::vector<Point> signals = found;
    std::vector<Point> kernels = exact;
    fft.convolve(signals, kernels, fft_length, {});
    fft.forward(found, fft_length, {});
    if (!fft.trusted()) throw DeviceError("the device's transform failed, and the CPU took its place");

    double error = 0;
    for (std::size_t k = 0; k < exact.size(); ++k) error = worse(error, length(found[k] - exact[k]));
    return error / std::sqrt(fft_length);
}

/// The size of a test chain, and the pixels per unit at which it is seen.
struct ChainCase {
    std::size_t terms;
    double scale;
};

/// Returns the largest error of a joint, in pixels. Culling leaves joints out, so with it only the tip is compared.
double joints_error(const Engine& engine, const RenderOptions& options, ChainCase test) {
    const auto series = std::make_shared<const Series>(rough_series(test.terms));
    const ChainDraw chain{.series = series, .count = test.terms, .time = check_time};
    const std::vector<Point> exact = partial_sums(series->curves.front().terms, check_time);
    const std::vector<Point> found = engine.joints_drawn(chain, test.scale, options).front();
    double error = length(found.back() - exact.back());
    if (!options.culling)
        for (std::size_t j = 0; j < exact.size(); ++j) error = worse(error, length(found.at(j) - exact[j]));
    return error * test.scale;
}

ViewTransform view_of_tip(const ChainDraw& chain, double scale) {
    return {.centre = evaluate(chain.series->curves.front().terms, check_time), .scale = scale, .size = picture_size};
}

StageRig rig_for(const Engine& engine, const RenderOptions& options, ChainCase test) {
    const Ink white = white_ink();
    const ChainDraw chain{
        .series = std::make_shared<const Series>(rough_series(test.terms)),
        .count = test.terms,
        .time = check_time,
        .style = {.circles = white, .links = white, .heads = white, .tinting = {.circles = true, .links = true}}};
    return {engine, options, chain, view_of_tip(chain, test.scale)};
}

/// Returns the largest distance between the segments that the shaders and their twin make of a chain in space.
double space_error(const Engine& engine) {
    constexpr std::size_t terms = 300;
    constexpr double scale = 2e3;
    const Ink white = white_ink();
    const SpaceDraw draw{.camera = {Point3(), 2, {.azimuth = 30, .elevation = 40}},
                         .series = laid_flat(rough_series(terms)),
                         .count = terms,
                         .time = check_time,
                         .style = {.circles = white, .links = white, .heads = white, .tip = white}};
    const Point tip = evaluate(rough_series(terms).curves.front().terms, check_time);
    const ViewTransform view{
        .centre = draw.camera.project({tip.real(), tip.imag(), 0}).position, .scale = scale, .size = picture_size};
    return SpaceRig(engine, draw, view).position_error();
}

/// Returns a viewport that shows one `part` of a chain. The chain has both large and small terms, and some of them are
/// out of view.
Viewport chain_viewport(Ink ChainStyle::* part) {
    constexpr int circles = 24;
    Chain chain{.terms = {Term{}}};
    for (int j = 0; j < circles; ++j) {
        const double radius = 90 * std::pow(0.86, j);
        const double phase = 1.3 * j * j;
        chain.terms.push_back({.frequency = j + 1, .coefficient = std::polar(radius, phase)});
    }
    const std::size_t count = chain.terms.size();
    ChainDraw draw{
        .series = std::make_shared<const Series>(Series{{std::move(chain)}}), .count = count, .time = check_time};
    draw.style.*part = white_ink();
    return {.area = {.size = picture_size}, .view = view_of_tip(draw, 1), .chains = {draw}};
}

/// Returns a viewport with separate lines of many lengths and directions.
Viewport lines_viewport() {
    constexpr int lines = 40;
    LineSet set{.longest = 200};
    for (int j = 0; j < lines; ++j)
        set.lines.push_back({.from = to_vec2(std::polar(2.0 * j, 2.4 * j)),
                             .to = to_vec2(std::polar(2.5 * j, 2.41 * j)),
                             .begin = {0, 0},
                             .duration = 1});
    const LineDraw draw{.set = std::make_shared<const LineSet>(std::move(set)), .ink = white_ink()};
    return {.area = {.size = picture_size}, .view = {.size = picture_size}, .lines = {draw}};
}

/// The whole curve of a rough series, with the pen always down.
CurveCut trail_cut() {
    constexpr std::size_t terms = 500;
    const shader::PenInterval whole_period{.end = 1U << shader::time_bits, .starts_run = 1, .ends_run = 1};
    return {.curves =
                SeriesCurves{.series = std::make_shared<const Series>(rough_series(terms)), .count = terms, .bits = 13},
            .pen = std::make_shared<const PenTable>(PenTable{.intervals = {whole_period}, .starts = {0, 1}, .runs = 1}),
            .scale = 300,
            .half_region = {4000, 4000},
            .tolerance = 0.12,
            .longest = 400,
            .sizes = {.bending = 2e4, .most_bending = 2e4}};
}

/// Returns `report` with the error that `measure` gives, or with the reason why it threw.
StageReport run_check(StageReport report, const std::function<double()>& measure) {
    try {
        if (!report.skipped) report.error = measure();
    } catch (const std::exception& failure) {
        report.remark = explain(failure);
    }
    return report;
}

} // namespace

std::string device_identity(const Engine& engine) {
    const auto device = engine.device();
    const auto& properties = device->properties();
    return fmt::format("{}; driver {} ({:#x}); vendor {:#06x}, device {:#06x}; Vulkan {}.{}.{}", device->name(),
                       driver_description(device->physical()), properties.driverVersion, properties.vendorID,
                       properties.deviceID, VK_API_VERSION_MAJOR(properties.apiVersion),
                       VK_API_VERSION_MINOR(properties.apiVersion), VK_API_VERSION_PATCH(properties.apiVersion));
}

void check_stages(const Engine& engine, const std::function<void(const StageReport&)>& on_report) {
    const bool has_doubles = engine.device()->float64();
    const StageReport fft_double{.stage = "fft, double",
                                 .limit = 1e-13,
                                 .remark = has_doubles ? "" : "no shaderFloat64, so the CPU does it",
                                 .skipped = !has_doubles};
    on_report(run_check({.stage = "fft, single", .limit = 1e-5}, [&] { return fft_error(engine, /*doubles=*/false); }));
    on_report(run_check(fft_double, [&] { return fft_error(engine, /*doubles=*/true); }));

    const auto check = [&](const char* stage, double limit_in_pixels, const std::function<double()>& measure) {
        on_report(run_check({.stage = stage, .limit = limit_in_pixels, .unit = "px"}, measure));
    };
    RenderOptions on_device = engine.options().render;
    on_device.chain = Placement::device;
    on_device.fft = Placement::device;
    const RenderOptions without_culling{
        .workgroup = on_device.workgroup, .culling = false, .chain = Placement::device, .scan = on_device.scan};
    constexpr ChainCase several_tiles{.terms = 40'000, .scale = 1e3};
    constexpr ChainCase deep_zoom{.terms = 4000, .scale = 1e12};
    constexpr ChainCase banded{.terms = std::size_t{1} << 18, .scale = 150};
    constexpr ChainCase crowded{.terms = 3000, .scale = 5e3};
    const auto check_blocks = [&](const char* stage, ChainCase test, std::size_t (StageRig::*differences)()) {
        const auto measure = [&] { return static_cast<double>((rig_for(engine, on_device, test).*differences)()); };
        on_report(run_check({.stage = stage, .limit = 0.5, .unit = "blocks"}, measure));
    };
    check_blocks("plan", banded, &StageRig::plan_differences);
    check(on_device.scan == ScanVariant::rows ? "sum, scan_rows" : "sum, scan_tree", 0.01,
          [&] { return joints_error(engine, without_culling, several_tiles); });
    check("sum, fixed point", 0.1, [&] { return joints_error(engine, without_culling, deep_zoom); });
    check("band_tables", 1e-4, [&] { return rig_for(engine, on_device, banded).band_tables_error(); });
    check("bands", 0.06, [&] { return joints_error(engine, on_device, banded); });
    check_blocks("cull_blocks", crowded, &StageRig::cull_blocks_differences);
    check("cull", 2 * shader::link_merge_distance, [&] { return rig_for(engine, on_device, crowded).cull_error(); });
    check("splat", 0.01, [&] { return rig_for(engine, on_device, crowded).splat_error(); });
    check("inverse_fft", 0.01, [&] { return compare_cut(engine, trail_cut()).table_error; });
    check("curve_tree", 0.01, [&] { return compare_cut(engine, trail_cut()).tree_error; });
    check("curve_cut", 0.13, [&] { return compare_cut(engine, trail_cut()).lines_error; });
    check("3D segments", 0.25, [&] { return space_error(engine); });

    // It is made inside the first check that needs it, so that a failure to make it is reported like any other.
    std::optional<Offscreen> offscreen;
    const auto picture_error = [&](const Viewport& viewport) {
        if (!offscreen) offscreen.emplace(engine, picture_size);
        const DisplayList list{.size = picture_size, .background = Colour::hex(0), .viewports = {viewport}};
        return worst_edge_error(offscreen->render(list).image, viewport);
    };
    check("circles", 0.15, [&] { return picture_error(chain_viewport(&ChainStyle::circles)); });
    check("links", 0.25, [&] { return picture_error(chain_viewport(&ChainStyle::links)); });
    check("tips", 0.15, [&] { return picture_error(chain_viewport(&ChainStyle::tip)); });
    check("lines", 0.05, [&] { return picture_error(lines_viewport()); });
    on_report(run_check({.stage = "finishing", .limit = 1, .unit = "levels"}, [&] { return finishing_error(engine); }));
}

} // namespace epi
