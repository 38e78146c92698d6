// All slices share one set of lists, so each slice after the first is culled in a pause of the render pass.

#include "render/device_chain_stage.hpp"

#include "stages/bands.hpp"
#include "stages/scan.hpp"
#include "stages/sum.hpp"

namespace epi {

void DeviceChainStage::record(const ChainDraw& chain, const ViewportWork& viewport) {
    try {
        record_stages(chain, viewport);
    } catch (const vk::OutOfDeviceMemoryError&) {
        preparation_.forget();
        prepared_ = nullptr;
        device_chain_.prepared = nullptr;
        device_lists_ = {};
        device_cells_ = {};
        refuse_chain(viewport.commands.device(), chain);
    }
}

void DeviceChainStage::record_stages(const ChainDraw& chain, const ViewportWork& viewport) {
    Device& device = viewport.commands.device();
    const RenderOptions& options = pipelines_.options();
    const PreparedChain::Needs needs(chain, viewport.view);
    prepared_ = preparation_.get(
        {Identity(chain.series), Identity(chain.target), needs}, viewport.deadline,
        [&device, options, chain, needs](const PreparedChain* previous, const Cancellation& cancellation) {
            return PreparedChain(device, options, chain, needs, previous, cancellation);
        });
    if (!prepared_) return;
    draw_ = prepared_->own(chain);

    const bool splats = prepared_->splats && is_thin_enough_to_splat(draw_.style);
    grid_ = splats ? viewport.grid : std::nullopt;
    Culling culling(draw_, viewport.view, options.culling);
    if (grid_) {
        culling.largest_disc = largest_splat;
        culling.longest_dash = culling.largest_disc;
    } else {
        limit_to_points(culling, draw_.style, device);
    }

    record_on_device(viewport, culling);
    viewport.work.terms += draw_.series->total_terms(draw_.count);
    viewport.work.evaluated += prepared_->plan->evaluated;
    viewport.work.bands += prepared_->plan->bands_used;
}

void DeviceChainStage::record_on_device(const ViewportWork& viewport, const Culling& culling) {
    Commands& commands = viewport.commands;
    device_chain_.begin(commands, prepared_, draw_);
    gpu::bands(commands, device_chain_);
    gpu::sum(commands, device_chain_);
    gpu::scan(commands, device_chain_);
    gpu::begin_culling(commands, device_chain_, draw_, culling, device_lists_, device_tips_);
    if (grid_) gpu::begin_splatting(commands, *grid_, device_cells_);
    cull_on_device(commands, prepared_->slices.front());
}

void DeviceChainStage::cull_on_device(Commands& commands, const Slice& slice) {
    gpu::cull(commands, device_chain_, slice, device_lists_, device_tips_);
    commands.mark("cull");
    if (!grid_) return;
    gpu::splat(commands, pipelines_.kernels(), draw_, slice, device_lists_, *grid_, device_cells_);
    commands.mark("splat");
}

void DeviceChainStage::paint(Commands& commands, PaintStage& painter, FrameWork& work) {
    if (!prepared_) return;
    for (const Slice& slice : prepared_->slices) {
        // record() has already culled the first slice.
        if (&slice != &prepared_->slices.front()) {
            commands.end_pass();
            commands.barrier();
            cull_on_device(commands, slice);
            commands.resume_pass();
        }
        commands.spend(slice.drawing_seconds);
        painter.paint_chain(commands, draw_, device_lists_, !grid_, work);
    }
    if (grid_) painter.paint_cells(commands, device_cells_, work);
}

void DeviceChainStage::paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const {
    if (prepared_) painter.paint_tips(commands, draw_, device_tips_, work);
}

BufferPtr DeviceChainStage::download_drawn(Commands& commands) const {
    if (!prepared_) return nullptr;
    return commands.download(device_lists_.draws, shader::draw_count * sizeof(shader::Draw));
}

} // namespace epi
