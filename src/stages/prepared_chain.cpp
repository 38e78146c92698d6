// A chain is prepared in this order: survey, plan, bands, slices, the bands' tables, and the terms' buffers. The slow
// steps are taken from the previous preparation where possible. The survey and the terms' buffers survive any change of
// zoom or of the number of terms. The bands and their tables survive a change in the number of terms.
#include "stages/prepared_chain.hpp"
#include "stages/band_tables.hpp"

#include <cmath>

namespace epi {
namespace {

/// With fewer terms to evaluate, bands are not worth the time that their tables take.
constexpr std::size_t min_terms_for_bands = std::size_t{1} << 17;
/// A chain with this many terms to evaluate is splatted, whatever their sizes are.
constexpr std::size_t min_terms_in_heavy_chain = std::size_t{1} << 17;
/// With fewer small terms, drawing triangles costs less than shading whole tiles of cells.
constexpr std::size_t min_terms_for_splatting = std::size_t{1} << 12;

double round_up_to_half_octave(double scale) {
    return std::exp2(std::ceil(2 * std::log2(scale)) / 2);
}

/// Leaves `seconds` and `scale` unset, since they depend on the device and on the survey.
SliceLimits style_limits(const ChainStyle& style, Size view_size) {
    return {.view_diagonal = length(Point(view_size.width, view_size.height)),
            .circle_width = style.circles.colour.visible() ? style.circles.width : 0,
            .link_width = style.links.colour.visible() ? style.links.width : 0,
            .largest_head = style.heads.colour.visible() ? style.largest_head : 0};
}

} // namespace

RenderOptions resolved(RenderOptions options, const Device& device) {
    constexpr std::uint32_t cpu_workgroup = 32;
    constexpr std::uint32_t gpu_workgroup = 128;
    if (options.scan == ScanVariant::automatic)
        options.scan = device.is_cpu() ? ScanVariant::rows : ScanVariant::interleaved;
    if (options.workgroup == 0) options.workgroup = device.is_cpu() ? cpu_workgroup : gpu_workgroup;
    if (options.fft == Placement::automatic) options.fft = device.is_cpu() ? Placement::cpu : Placement::device;
    if (options.chain == Placement::automatic && (!device.is_cpu() || !options.culling))
        options.chain = Placement::device;
    // On a CPU device, the splatting shader's atomic operations are slower than drawing triangles.
    if (options.splatting == Splatting::automatic && options.chain == Placement::device && device.is_cpu())
        options.splatting = Splatting::off;
    return options;
}

Kernels kernels_for(Device& device, const RenderOptions& options) {
    const bool interleaved = options.scan == ScanVariant::interleaved;
    return {device, options.workgroup, interleaved, options.shader_folder};
}

PreparedChain::Needs::Needs(const ChainDraw& chain, const ViewTransform& view)
    : count(chain.count), scale(round_up_to_half_octave(view.scale)), may_band(!chain.target && !chain.style.highlight),
      limits(style_limits(chain.style, view.size)) {}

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

    choose_placement(options);
    if (plan->bands_used > 0) make_tables(device, options, previous, cancellation);

    if (previous != nullptr) terms = previous->terms;
    if (on_cpu || has_planned_terms()) return;
    cancellation.check();
    // Twice as many as the plan reads are uploaded, so that zooming in or adding terms seldom needs another upload.
    const TermBuffers::Counts counts{.terms = 2 * plan->terms_end, .precise = 2 * plan->precise_end};
    terms = std::make_shared<const TermBuffers>(device, *series, target.get(), *survey, counts);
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

void PreparedChain::choose_placement(const RenderOptions& options) {
    const bool many_small_terms = plan->small_terms >= min_terms_for_splatting;
    const bool heavy = many_small_terms || plan->evaluated >= min_terms_in_heavy_chain;
    on_cpu = options.chain != Placement::device;
    const bool worth_splatting = (heavy || options.chain == Placement::cpu) && options.culling;
    splats = options.splatting == Splatting::on || (options.splatting == Splatting::automatic && worth_splatting);
}

void PreparedChain::make_tables(Device& device, const RenderOptions& options, const PreparedChain* previous,
                                const Cancellation& cancellation) {
    if (previous != nullptr && previous->band_layout == band_layout) {
        cpu_tables = previous->cpu_tables;
        sides = previous->sides;
        tables = previous->tables;
    }
    const bool already_made = on_cpu ? cpu_tables != nullptr : tables != nullptr;
    if (already_made) return;

    const bool transform_on_cpu = on_cpu || options.fft == Placement::cpu;
    if (transform_on_cpu && !cpu_tables)
        cpu_tables = std::make_shared<const std::vector<std::uint32_t>>(
            cpu::band_tables(*series, *band_layout, survey->extent(), cancellation));
    if (on_cpu) return;

    Commands commands(device);
    commands.begin();
    sides = commands.upload(band_layout->sides);
    if (transform_on_cpu) {
        tables = commands.upload(*cpu_tables);
        cpu_tables.reset();
    }
    commands.finish_uploads();
    if (transform_on_cpu) return;
    // The renderer's kernels belong to its own thread, and this may be another.
    Kernels kernels = kernels_for(device, options);
    tables = gpu::band_tables(device, kernels, *series, *band_layout, survey->extent(), cancellation);
}

bool PreparedChain::has_planned_terms() const {
    const std::size_t precise_terms = std::min(plan->precise_end, survey->rotating_terms());
    return terms && terms->uploaded.terms >= plan->terms_end && terms->uploaded.precise >= precise_terms;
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

std::size_t PreparedChain::max_device_bytes(std::size_t terms) {
    // A term has a frequency, a colour, and a coarse and a fine coefficient. It is held twice while it is uploaded.
    constexpr std::size_t term_buffer_bytes = 24;
    constexpr std::size_t band_table_bytes = 16;
    constexpr std::size_t bytes_per_term = 2 * term_buffer_bytes + band_table_bytes;
    // The lists hold one slice. Their sizes are rounded up to a power of two, which at most doubles them.
    constexpr std::size_t bytes_per_item = sizeof(shader::Disc) + sizeof(shader::Ring) + sizeof(shader::Link);
    const std::size_t items = std::min(2 * terms, SliceLimits::max_items);
    return terms * bytes_per_term + items * bytes_per_item;
}

} // namespace epi
