#include "stages/prepared_chain.hpp"
#include "stages/band_tables.hpp"

#include <cmath>

namespace epi {
namespace {

constexpr std::size_t worth_banding = std::size_t{1} << 17;
/// Below these a CPU device's shaders keep up, and triangles cost less than covering tiles with cells.
constexpr std::size_t worth_native_sums = std::size_t{1} << 17;
constexpr std::size_t worth_splatting = std::size_t{1} << 12;

} // namespace

RenderOptions resolved(RenderOptions options, const Device& device) {
    if (options.scan == ScanVariant::automatic)
        options.scan = device.is_cpu() ? ScanVariant::rows : ScanVariant::interleaved;
    if (options.workgroup == 0) options.workgroup = device.is_cpu() ? 32 : 128;
    if (options.fft == Placement::automatic) options.fft = device.is_cpu() ? Placement::cpu : Placement::device;
    if (options.chain == Placement::automatic && (!device.is_cpu() || !options.culling))
        options.chain = Placement::device;
    // A CPU device's atomics are slower than its triangles.
    if (options.splatting == Splatting::automatic && options.chain == Placement::device && device.is_cpu())
        options.splatting = Splatting::off;
    return options;
}

Kernels kernels_for(Device& device, const RenderOptions& options) {
    return {device, options.workgroup, options.scan == ScanVariant::interleaved, options.shader_folder};
}

PreparedChain::Needs::Needs(const ChainDraw& chain, const ViewTransform& view)
    : count(chain.count), scale(std::exp2(std::ceil(2 * std::log2(view.scale)) / 2)),
      may_band(!chain.target && chain.highlighted == 0),
      limits{.view = length(Point(view.size.width, view.size.height)),
             .circle_width = chain.circles.colour.visible() ? chain.circles.width : 0,
             .link_width = chain.links.colour.visible() ? chain.links.width : 0,
             .largest_head = chain.heads.colour.visible() ? chain.largest_head : 0} {}

PreparedChain::PreparedChain(Device& device, const RenderOptions& options, const ChainDraw& chain, const Needs& wanted,
                             const PreparedChain* previous, const Cancellation& cancellation)
    : series(chain.series), target(chain.target), needs(wanted) {
    if (previous != nullptr && (previous->series != series || previous->target != target)) previous = nullptr;
    survey = previous != nullptr ? previous->survey
                                 : std::make_shared<const TermSurvey>(*series, target.get(), cancellation);
    make_plan(options, previous, cancellation);
    SliceLimits limits = needs.limits;
    limits.seconds = device.submission_seconds();
    limits.scale = needs.scale * survey->extent();
    slices = slice_plan(*plan, limits);

    const bool crowded = plan->small_terms >= worth_splatting;
    on_cpu = options.chain == Placement::cpu ||
             (options.chain == Placement::automatic && (crowded || plan->evaluated >= worth_native_sums));
    splats = options.splatting == Splatting::on ||
             (options.splatting == Splatting::automatic && (crowded || on_cpu) && options.culling);
    if (plan->bands_used > 0) make_tables(device, options, previous, cancellation);
    if (previous != nullptr) terms = previous->terms;
    if (on_cpu || (terms && terms->held.terms >= plan->terms_end &&
                   terms->held.precise >= std::min(plan->precise_end, survey->turning())))
        return;
    cancellation.check();
    terms = std::make_shared<const TermBuffers>(device, *series, target.get(), *survey,
                                                TermBuffers::Counts{2 * plan->terms_end, 2 * plan->precise_end},
                                                options.scan == ScanVariant::interleaved);
}

void PreparedChain::make_plan(const RenderOptions& options, const PreparedChain* previous,
                              const Cancellation& cancellation) {
    const double scale = std::max(1e-30, needs.scale * survey->extent());
    plan = std::make_unique<const ChainPlan>(*survey, needs.count, scale, options.culling, nullptr);
    if (!options.culling || !needs.may_band || plan->evaluated < worth_banding) return;
    bands = previous != nullptr && previous->bands && previous->needs.scale == needs.scale
                ? previous->bands
                : std::make_shared<const BandLayout>(*series, *survey, scale, cancellation);
    if (!bands->runs.empty()) plan = std::make_unique<const ChainPlan>(*survey, needs.count, scale, true, bands.get());
}

void PreparedChain::make_tables(Device& device, const RenderOptions& options, const PreparedChain* previous,
                                const Cancellation& cancellation) {
    if (previous != nullptr && previous->bands == bands) {
        cpu_tables = previous->cpu_tables;
        sides = previous->sides;
        tables = previous->tables;
    }
    if (on_cpu ? cpu_tables != nullptr : tables != nullptr) return;
    if (!cpu_tables && (on_cpu || options.fft == Placement::cpu))
        cpu_tables = std::make_shared<const std::vector<std::uint32_t>>(
            cpu::band_tables(*series, *bands, survey->extent(), cancellation));
    if (on_cpu) return;
    Commands commands(device);
    commands.begin();
    sides = commands.upload(bands->sides);
    if (options.fft == Placement::cpu) tables = commands.upload(*std::exchange(cpu_tables, {}));
    commands.finish_uploads();
    if (tables) return;
    Kernels kernels = kernels_for(device, options);
    tables = gpu::band_tables(device, kernels, *series, *bands, survey->extent(), cancellation);
}

ChainDraw PreparedChain::own(ChainDraw chain) const {
    chain.series = series;
    chain.target = target;
    chain.count = needs.count;
    if (needs.limits.circle_width == 0) chain.circles = {};
    if (needs.limits.link_width == 0) chain.links.colour.alpha = 0; // heads still take their hue from it
    if (needs.limits.largest_head == 0) chain.heads = {};
    return chain;
}

std::size_t PreparedChain::most_bytes(std::size_t terms) {
    // The terms and their staging copy, the bands' tables, and the lists of one slice.
    constexpr std::size_t for_term = 2 * 24 + 16;
    constexpr std::size_t for_item = sizeof(shader::Disc) + sizeof(shader::Ring) + sizeof(shader::Link);
    return terms * for_term + std::min(2 * terms, SliceLimits::most_items) * for_item;
}

} // namespace epi
