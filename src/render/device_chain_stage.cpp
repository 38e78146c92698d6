// The stages up to `cull_blocks` run once for the whole chain, and leave the visible blocks in two bins. `cull` and
// `splat` then run once for each slice of a bin. A bin has several slices if it could overflow the lists, or if it is
// expected to take too long for one submission.
//
// The bin of small blocks is finished before the render pass. All slices share one set of lists, so each slice of the
// other bin, but for the first, is culled in a pause of the pass. How a frame is sliced changes no pixel.

#include "render/device_chain_stage.hpp"

#include "stages/bands.hpp"
#include "stages/plan.hpp"
#include "stages/scan.hpp"
#include "stages/sum.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace epi {
namespace {

/// The bins, as the signed indices that glm's vectors take.
constexpr std::array<int, 2> both_bins{shader::bin_small, shader::bin_large};

/// Decides as PreparedChain does for the CPU, but from histograms. The two mostly agree, so a crowd looks the same.
bool has_crowd(const gpu::Chain& chain) {
    const FixedBlocks& blocks = chain.resident->blocks;
    const double pixel = 1 / rounded_scale(chain.constants.scale);
    const auto terms_over = [&](double pixels) {
        return std::min(chain.work.evaluated, blocks.terms_reaching(pixels * pixel));
    };
    const std::size_t small_terms = terms_over(shader::link_merge_distance) - terms_over(shader::largest_splat);
    // The CPU's bands can be as short as one group.
    const double largest_banded = shader::max_band_radius_sum / TermSurvey::group_size;
    const std::size_t unbanded = chain.resident->band_layout ? terms_over(largest_banded) : chain.work.evaluated;
    return small_terms >= min_terms_for_splatting || unbanded >= min_terms_in_heavy_chain;
}

/// Returns the number of slices of each bin, so that neither the lists nor a submission can overflow.
glm::uvec2 slice_counts_for(const gpu::Chain& chain, const ChainCost& cost, double budget) {
    glm::uvec2 counts = gpu::least_slice_counts(chain);
    for (const int bin : both_bins) {
        if (counts[bin] == 0) continue;
        const BinCost& seconds = cost.bins.at(bin);
        const double for_time = std::ceil(std::max(seconds.computing, seconds.drawing) / budget);
        const double for_each_block = chain.constants.block_count;
        counts[bin] = std::max(counts[bin], static_cast<std::uint32_t>(std::min(for_time, for_each_block)));
    }
    return counts;
}

} // namespace

void DeviceChainStage::record(const ChainDraw& chain, const ViewportWork& viewport) {
    Commands& commands = viewport.commands;
    Device& device = commands.device();
    if (awaits_painting_) reset();
    try {
        if (!prepare(chain, viewport)) return;
    } catch (const vk::OutOfDeviceMemoryError&) {
        reset();
        if (!residency_.economise(chain)) refuse_chain(device, chain);
        record(chain, viewport);
        return;
    }
    awaits_painting_ = true;
    choose_culling(viewport);
    cost_ = expected_cost(device, viewport.view);

    const glm::uvec2 slice_counts = slice_counts_for(chain_, cost_, device.submission_seconds());
    record_blocks(commands, slice_counts);
    if (splats_) splatter_.begin(commands, chain_.kernels);
    for (std::uint32_t slice = 0; slice < slice_counts[shader::bin_small]; ++slice)
        record_slice(commands, shader::bin_small, slice);
    record_slice(commands, shader::bin_large, 0);

    viewport.work.terms += draw_.series->total_terms(draw_.count);
    viewport.work.evaluated += chain_.work.evaluated;
    viewport.work.bands += (chain_.work.kept - std::min(chain_.work.kept, chain_.work.evaluated)) / shader::block_size;
}

bool DeviceChainStage::prepare(const ChainDraw& chain, const ViewportWork& viewport) {
    Device& device = viewport.commands.device();
    const std::shared_ptr<const ResidentChain> resident = residency_.get(chain, viewport);
    if (!resident) return false;
    if (resident != chain_.resident) meter_ = {};
    draw_ = chain;
    draw_.series = resident->terms->series;
    draw_.target = resident->terms->target;
    chain_.set_frame(device, resident, draw_, viewport.view.scale, options_.culling);
    culled_.reserve(device, *resident, draw_.style);

    // The cells are allocated at once if any zoom could need them, so that no later frame has to.
    const bool can_crowd = options_.culling && resident->blocks.terms() >= min_terms_for_splatting;
    const bool wanted =
        options_.splatting == Splatting::on || (options_.splatting == Splatting::automatic && can_crowd);
    may_splat_ = wanted && viewport.grid && is_thin_enough_to_splat(draw_.style);
    if (may_splat_ && viewport.grid) splatter_.reserve(device, *viewport.grid);
    return true;
}

void DeviceChainStage::reset() {
    chain_.reset();
    culled_ = {};
    splatter_ = {};
    meter_ = {};
    awaits_painting_ = false;
}

void DeviceChainStage::choose_culling(const ViewportWork& viewport) {
    // Without splatting, each slice would need a pause of the render pass.
    const bool has_many_slices = chain_.constants.block_count - 1 > max_blocks_in_slice;
    splats_ = may_splat_ && (options_.splatting == Splatting::on || has_many_slices || has_crowd(chain_));
    Culling culling(draw_, viewport.view, options_.culling);
    if (splats_) {
        culling.largest_disc = largest_splat;
        culling.longest_dash = largest_splat;
    } else {
        limit_to_points(culling, draw_.style, viewport.commands.device());
    }
    gpu::set_culling(chain_, draw_, culling, splats_);
}

ChainCost DeviceChainStage::expected_cost(Device& device, const ViewTransform& view) {
    const double view_diagonal = length(Point(view.size.width, view.size.height));
    const bool leaps = !last_camera_ || length(view.to_pixels(*last_camera_)) > view_diagonal;
    last_camera_ = view.centre;
    factors_ = {.scale = chain_.constants.scale,
                .terms = static_cast<double>(draw_.series->total_terms(draw_.count)),
                .view_area = static_cast<double>(view.size.area()),
                .line_width = std::max(1.0F, chain_.constants.line_width),
                .flags = chain_.constants.flags,
                .splats = splats_,
                .camera_leaps = leaps};

    const double budget = device.submission_seconds();
    const ChainCost worst = ChainCost::at_worst(chain_.resident->blocks, chain_.constants, chain_.work, splats_);
    if (const auto cost = meter_.forecast().predict(factors_, worst, budget)) return *cost;
    measure_cost(device);
    return meter_.forecast().predict(factors_, worst, budget).value_or(worst);
}

void DeviceChainStage::measure_cost(Device& device) {
    constexpr double most_for_slice = cost::precise_term * shader::block_size * max_blocks_in_slice;
    const glm::uvec2 slice_counts = gpu::least_slice_counts(chain_);
    const double seconds = std::min(most_for_slice, cost::precise_term * static_cast<double>(chain_.work.evaluated));
    Commands commands(device);
    commands.set_title("measure the cost");
    commands.begin();
    record_blocks(commands, slice_counts);
    for (const int bin : both_bins)
        for (std::uint32_t slice = 0; slice < slice_counts[bin]; ++slice)
            gpu::cull(commands, chain_, bin, slice, culled_, seconds);
    meter_.measure_now(commands, culled_.bins, factors_);
}

void DeviceChainStage::record_blocks(Commands& commands, glm::uvec2 slice_counts) {
    gpu::plan(commands, chain_);
    gpu::bands(commands, chain_);
    gpu::sum(commands, chain_);
    gpu::scan(commands, chain_);
    gpu::cull_blocks(commands, chain_, slice_counts, culled_);
}

void DeviceChainStage::record_slice(Commands& commands, std::uint32_t bin, std::uint32_t slice) {
    const std::uint32_t slices = chain_.constants.slice_counts[static_cast<int>(bin)];
    gpu::cull(commands, chain_, bin, slice, culled_, cost_.bins.at(bin).computing / slices);
    if (splats_) splatter_.splat(commands, chain_.kernels, draw_.style, culled_);
    const bool is_last = bin == shader::bin_large && slice + 1 == slices;
    if (is_last) meter_.measure(commands, culled_.bins, factors_);
}

void DeviceChainStage::paint(Commands& commands, PaintStage& painter, FrameWork& work) {
    if (!std::exchange(awaits_painting_, false)) return;
    const std::uint32_t slices = chain_.constants.slice_counts[shader::bin_large];
    for (std::uint32_t slice = 0; slice < slices; ++slice) {
        // record() has already culled the first slice.
        if (slice > 0) {
            commands.end_pass();
            commands.barrier();
            record_slice(commands, shader::bin_large, slice);
        }
        // If this starts a new submission, it does so before the pass resumes, so that no pass is empty.
        commands.spend(cost_.bins[shader::bin_large].drawing / slices);
        if (slice > 0) {
            commands.mark("draw/chain");
            commands.resume_pass();
        }
        painter.paint_chain(commands, draw_, culled_.lists, /*with_points=*/!splats_, work);
    }
    if (splats_) painter.paint_cells(commands, splatter_.cells(), work);
}

void DeviceChainStage::paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const {
    if (chain_.resident) painter.paint_tips(commands, draw_, culled_.tips, work);
}

std::optional<PlannedChain> DeviceChainStage::planned() const {
    if (!chain_.resident) return std::nullopt;
    const ResidentChain& resident = *chain_.resident;
    return PlannedChain{.draw = draw_,
                        .survey = resident.terms->survey,
                        .band_layout = resident.band_layout,
                        .blocks = cpu::plan(resident.blocks, chain_.constants).blocks};
}

BufferPtr DeviceChainStage::download_drawn(Commands& commands) const {
    if (!chain_.resident) return nullptr;
    return commands.download(culled_.lists.draws, shader::draw_count * sizeof(shader::Draw));
}

} // namespace epi
