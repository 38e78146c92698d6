#include "diagnosis/self_check.hpp"
#include "diagnosis/reference_image.hpp"
#include "diagnosis/stage_rig.hpp"
#include "gpu/device.hpp"
#include "gpu/device_fft.hpp"
#include "presets/demos.hpp"
#include "render/offscreen.hpp"
#include "series/reference.hpp"

#include <algorithm>
#include <memory>
#include <random>
#include <vector>

namespace epi {
namespace {

constexpr double moment = 0.3719;
constexpr Size picture_size{160, 120};

double fft_error(const Engine& engine, bool doubles) {
    constexpr std::size_t count = 1024;
    std::mt19937_64 dice(1);
    std::normal_distribution<double> normal;
    std::vector<Point> found(4 * count);
    for (Point& z : found) z = {normal(dice), normal(dice)};
    std::vector<Point> exact = found;
    ReferenceFft().forward(exact, count, {});
    DeviceFft fft(engine.device(), doubles, count / 2); // in parts, as a long one is
    std::vector<Point> signals = found;
    std::vector<Point> kernels = exact;
    fft.convolve(signals, kernels, count, {}); // which checks itself
    fft.forward(found, count, {});
    if (!fft.trusted()) throw Error("the device's transform failed, and the CPU took its place");
    double error = 0;
    for (std::size_t k = 0; k < exact.size(); ++k) error = worse(error, length(found[k] - exact[k]));
    return error / std::sqrt(count);
}

/// In pixels. With culling, only the tip can be compared.
double chain_error(const Engine& engine, RenderOptions options, std::size_t terms, double scale) {
    const auto series = std::make_shared<const Series>(rough_series(terms));
    const std::vector<Point> exact = partial_sums(series->curves.front().terms, moment);
    const std::vector<Point> found = engine.joints_drawn({series, terms, moment}, scale, options).front();
    double error = length(found.back() - exact.back());
    for (std::size_t j = 0; j < exact.size() && !options.culling; ++j)
        error = worse(error, length(found.at(j) - exact[j]));
    return error * scale;
}

/// Large and small circles and links, some of them out of view.
ChainDraw spiral_chain() {
    Chain chain{{Term{}}};
    for (int j = 0; j < 24; ++j) chain.terms.push_back({j + 1, {}, std::polar(90 * std::pow(0.86, j), 1.3 * j * j)});
    return {std::make_shared<const Series>(Series{{std::move(chain)}}), SIZE_MAX, moment};
}

Viewport pane_of(const ChainDraw& chain) {
    return {{0, 0, picture_size}, {evaluate(chain.series->curves.front().terms, moment), 1, picture_size}, {}, {chain}};
}

Viewport pane_of_lines(const Ink& ink) {
    LineSet set{.longest = 200};
    for (int j = 0; j < 40; ++j)
        set.lines.push_back(
            {to_vec2(std::polar(2.0 * j, 2.4 * j)), to_vec2(std::polar(2.5 * j, 2.41 * j)), {0, 0}, 1, 0});
    return {{0, 0, picture_size}, {{}, 1, picture_size}, {{std::make_shared<const LineSet>(std::move(set)), ink}}};
}

struct Trial {
    StageReport report;
    std::function<double()> error;
};

} // namespace

std::string device_identity(const Engine& engine) {
    const auto device = engine.device();
    const auto& properties = device->properties();
    return fmt::format("{}; driver {} ({:#x}); vendor {:#06x}, device {:#06x}; Vulkan {}.{}.{}", device->name(),
                       driver_of(device->physical()), properties.driverVersion, properties.vendorID,
                       properties.deviceID, VK_API_VERSION_MAJOR(properties.apiVersion),
                       VK_API_VERSION_MINOR(properties.apiVersion), VK_API_VERSION_PATCH(properties.apiVersion));
}

void check_stages(const Engine& engine, const std::function<void(const StageReport&)>& tell) {
    RenderOptions usual = engine.options().render;
    usual.chain = usual.fft = Placement::device;
    const auto every_joint = [&](ScanVariant scan) {
        return RenderOptions{scan, usual.workgroup, false, {}, Placement::device};
    };
    std::optional<Offscreen> offscreen;
    const auto picture_error = [&](const Viewport& viewport) {
        if (!offscreen) offscreen.emplace(engine, picture_size);
        return worst_edge_error(offscreen->render({picture_size, Colour::hex(0), {viewport}}).image, viewport);
    };
    const Ink white{Colour::hex(0xffffff), 2};
    const auto chain_with = [&](Ink ChainDraw::* layer) {
        ChainDraw chain = spiral_chain();
        chain.*layer = white;
        return picture_error(pane_of(chain));
    };
    const auto rig = [&](std::size_t terms, double scale) {
        ChainDraw chain{std::make_shared<const Series>(rough_series(terms)), terms, moment, white, white};
        chain.heads = white;
        chain.tinting = {true, true};
        return StageRig(engine, usual, chain,
                        {evaluate(chain.series->curves.front().terms, moment), scale, picture_size});
    };
    const bool doubles = engine.device()->float64();
    const std::vector<Trial> trials{
        {{"fft, single", 0, 1e-5}, [&] { return fft_error(engine, false); }},
        {{"fft, double", 0, 1e-13, "", doubles ? "" : "no shaderFloat64, so the CPU does it", !doubles},
         [&] { return fft_error(engine, true); }},
        {{"sum, scan_rows", 0, 0.01, "px"},
         [&] { return chain_error(engine, every_joint(ScanVariant::rows), 40'000, 1e3); }},
        {{"sum, scan_tree", 0, 0.01, "px"},
         [&] { return chain_error(engine, every_joint(ScanVariant::interleaved), 40'000, 1e3); }},
        {{"sum, fixed point", 0, 0.1, "px"}, [&] { return chain_error(engine, every_joint(usual.scan), 4000, 1e12); }},
        {{"band_tables", 0, 1e-4, "px"}, [&] { return rig(std::size_t{1} << 18, 150).band_tables_error(); }},
        {{"bands", 0, 0.06, "px"}, [&] { return chain_error(engine, usual, std::size_t{1} << 18, 150); }},
        {{"cull", 0, 2 * shader::merged_reach, "px"}, [&] { return rig(3000, 5e3).cull_error(); }},
        {{"splat", 0, 0.01, "px"}, [&] { return rig(3000, 5e3).splat_error(); }},
        {{"circles", 0, 0.15, "px"}, [&] { return chain_with(&ChainDraw::circles); }},
        {{"links", 0, 0.25, "px"}, [&] { return chain_with(&ChainDraw::links); }},
        {{"tips", 0, 0.15, "px"}, [&] { return chain_with(&ChainDraw::tip); }},
        {{"lines", 0, 0.05, "px"}, [&] { return picture_error(pane_of_lines(white)); }}};
    for (const Trial& trial : trials) {
        StageReport report = trial.report;
        try {
            if (!report.skipped) report.error = trial.error();
        } catch (const std::exception& failure) {
            report.remark = explain(failure);
        }
        tell(report);
    }
}

} // namespace epi
