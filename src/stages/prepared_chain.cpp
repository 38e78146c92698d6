// A chain is prepared in this order: survey, plan, bands, slices, and the bands' tables. The slow steps are taken from
// the previous preparation where possible. The survey survives any change of zoom or of the number of terms. The bands
// and their tables survive a change in the number of terms.
#include "stages/prepared_chain.hpp"
#include "gpu/cpu_paths.hpp"
#include "stages/band_tables.hpp"

#include <cmath>

namespace epi {
namespace {

/// Leaves `seconds` and `scale` unset, since they depend on the device and on the survey.
SliceLimits style_limits(const ChainStyle& style, Size view_size) {
    return {.view_diagonal = length(Point(view_size.width, view_size.height)),
            .circle_width = style.circles.colour.visible() ? style.circles.width : 0,
            .link_width = style.links.colour.visible() ? style.links.width : 0,
            .largest_head = style.heads.colour.visible() ? style.largest_head : 0};
}

bool should_splat(const ChainPlan& plan, const RenderOptions& options) {
    if (options.splatting != Splatting::automatic) return options.splatting == Splatting::on;
    const bool heavy = plan.small_terms >= min_terms_for_splatting || plan.evaluated >= min_terms_in_heavy_chain;
    return (heavy || options.chain == Placement::cpu) && options.culling;
}

} // namespace

RenderOptions resolved(RenderOptions options, const Device& device) {
    const CpuPaths paths = cpu_paths(device);
    if (options.fft == Placement::automatic)
        options.fft = paths.transforms_on_host ? Placement::cpu : Placement::device;
    if (options.chain == Placement::automatic && (!paths.chain_on_host || !options.culling))
        options.chain = Placement::device;
    if (options.scan == ScanVariant::automatic) options.scan = ScanVariant::interleaved;
    return options;
}

Kernels kernels_for(Device& device, const RenderOptions& options) {
    return {device, options.workgroup, options.shader_folder, options.scan == ScanVariant::rows};
}

PreparedChain::Needs::Needs(const ChainDraw& chain, const ViewTransform& view)
    : count(chain.count), scale(rounded_scale(view.scale)), may_band(!chain.target && !chain.style.highlight),
      limits(style_limits(chain.style, view.size)) {}

PreparedChain::PreparedChain(const Device& device, const RenderOptions& options, const ChainDraw& chain,
                             const Needs& wanted, const PreparedChain* previous, const Cancellation& cancellation)
    : series(chain.series), target(chain.target), needs(wanted) {
    if (previous != nullptr && (previous->series != series || previous->target != target)) previous = nullptr;
    survey = previous != nullptr ? previous->survey
                                 : std::make_shared<const TermSurvey>(*series, target.get(), cancellation);
    make_plan(options, previous, cancellation);

    SliceLimits limits = needs.limits;
    limits.seconds = device.submission_seconds();
    limits.scale = needs.scale * survey->extent();
    slices = slice_plan(*plan, limits);

    splats = should_splat(*plan, options);
    make_tables(previous, cancellation);
}

PreparedChain::PreparedChain(const ChainDraw& chain, const Needs& wanted, std::shared_ptr<const TermSurvey> surveyed,
                             std::shared_ptr<const BandLayout> fixed_layout, ChainPlan fixed_plan)
    : series(chain.series), target(chain.target), needs(wanted), survey(std::move(surveyed)),
      band_layout(std::move(fixed_layout)), plan(std::make_unique<const ChainPlan>(std::move(fixed_plan))) {
    make_tables(nullptr, Cancellation());
}

void PreparedChain::make_plan(const RenderOptions& options, const PreparedChain* previous,
                              const Cancellation& cancellation) {
    // The planners divide by the scale.
    constexpr double min_scale = 1e-30;
    const double scale = std::max(min_scale, needs.scale * survey->extent());
    // A plan without bands shows whether bands are worth making.
    plan = std::make_unique<const ChainPlan>(*survey, needs.count, scale, options.culling, nullptr);
    if (!options.culling || !needs.may_band || plan->evaluated < min_terms_for_bands) return;

    if (previous != nullptr && previous->band_layout && previous->needs.scale == needs.scale)
        band_layout = previous->band_layout;
    else
        band_layout = std::make_shared<const BandLayout>(*series, *survey, scale, cancellation);
    if (band_layout->bands.empty()) return;
    plan = std::make_unique<const ChainPlan>(*survey, needs.count, scale, options.culling, band_layout.get());
}

void PreparedChain::make_tables(const PreparedChain* previous, const Cancellation& cancellation) {
    if (plan->bands_used == 0) return;
    if (previous != nullptr && previous->band_layout == band_layout) cpu_tables = previous->cpu_tables;
    if (cpu_tables) return;
    cpu_tables = std::make_shared<const std::vector<std::uint32_t>>(
        cpu::band_tables(*series, *band_layout, survey->extent(), cancellation));
}

ChainDraw PreparedChain::own(ChainDraw chain) const {
    chain.series = series;
    chain.target = target;
    chain.count = needs.count;
    if (needs.limits.circle_width == 0) chain.style.circles = {};
    // Only the opacity is cleared, because arrowheads still take their hue from the links' colour.
    if (needs.limits.link_width == 0) chain.style.links.colour.alpha = 0;
    if (needs.limits.largest_head == 0) chain.style.heads = {};
    return chain;
}

} // namespace epi
