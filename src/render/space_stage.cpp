#include "render/space_stage.hpp"

#include "base/stopwatch.hpp"
#include "draw/space_segments.hpp"

#include <algorithm>
#include <utility>

namespace epi {

std::shared_ptr<const SpaceBlocks> SpaceStage::blocks_for(const SpaceDraw& draw, Deadline& deadline) {
    if (!draw.style.visible()) return nullptr;
    const Identity key(draw.series.coordinates());
    const auto build = [series = draw.series](const SpaceBlocks* /*previous*/, const Cancellation& cancellation) {
        return SpaceBlocks(series, cancellation);
    };
    const std::shared_ptr<const SpaceBlocks> blocks = blocks_.get(key, deadline, build);
    return blocks_.holds(key) ? blocks : nullptr;
}

std::vector<gpu::ResidentPieces> SpaceStage::upload_layers(Commands& commands, const SpaceDraw& draw) {
    std::erase_if(sets_, [&](const UploadedPieces& uploaded) {
        return std::ranges::none_of(draw.layers,
                                    [&](const SpaceLayer& layer) { return Identity(layer.pieces) == uploaded.set; });
    });
    std::vector<gpu::ResidentPieces> pieces;
    for (const SpaceLayer& layer : draw.layers) {
        if (!layer.pieces) {
            pieces.push_back(cut_.pieces());
            continue;
        }
        const Identity set(layer.pieces);
        auto found = std::ranges::find(sets_, set, &UploadedPieces::set);
        if (found == sets_.end())
            found = sets_.insert(found, {.set = set, .pieces = gpu::upload_pieces(commands, *layer.pieces)});
        pieces.push_back(found->pieces);
    }
    return pieces;
}

void SpaceStage::update_cut(const SpaceCut& cut, const ViewportWork& viewport) {
    if (const auto terms = viewport.terms.get(cut.curves.series, nullptr, viewport.deadline))
        cut_.update(viewport.commands, pipelines_.kernels(), cut, terms);
}

void SpaceStage::update_chains(const std::shared_ptr<const SpaceBlocks>& blocks, const ViewportWork& viewport) {
    const auto terms =
        blocks ? viewport.terms.get(blocks->series().coordinates(), nullptr, viewport.deadline) : nullptr;
    if (!terms)
        chains_.reset();
    else if (!chains_ || chains_->blocks != blocks || chains_->terms != terms)
        chains_.emplace(viewport.commands, blocks, terms);
}

void SpaceStage::record_on_host(const SpaceDraw& draw, const SpaceBlocks* blocks, const ViewportWork& viewport) {
    const ProfileSpan span(pipelines_.device().options().profiler, "project and sort");
    const Stopwatch watch;
    const SpaceSegments segments = depth_sorted_segments(draw, blocks, viewport.view);
    host_segments_ = viewport.commands.upload(segments, "3D segments");
    host_segment_count_ = static_cast<std::uint32_t>(segments.size());
    widest_ = 0;
    for (const shader::SpaceSegment& segment : segments) widest_ = std::max<double>(widest_, segment.width);
    viewport.work.cpu_seconds += watch.seconds();
}

void SpaceStage::record(const SpaceDraw& draw, const ViewportWork& viewport) {
    const std::shared_ptr<const SpaceBlocks> blocks = blocks_for(draw, viewport.deadline);
    if (blocks) {
        const std::size_t terms = draw.series.coordinates()->total_terms(draw.count) / axis_count;
        viewport.work.terms += terms;
        viewport.work.evaluated +=
            std::min(terms, blocks->drawn(draw.count, viewport.view.scale).size() * shader::block_size);
    }
    if (pipelines_.options().chain != Placement::device) {
        record_on_host(draw, blocks.get(), viewport);
        return;
    }
    update_chains(blocks, viewport);
    if (draw.cut) update_cut(*draw.cut, viewport);
    const std::vector<gpu::ResidentPieces> pieces = upload_layers(viewport.commands, draw);
    device_segments_ = segmenter_.record(viewport.commands, draw, viewport.view,
                                         {.pieces = pieces, .chains = chains_ ? &*chains_ : nullptr});
    halo_colour_ = draw.background;
}

void SpaceStage::paint(Commands& commands, PaintStage& painter, FrameWork& work) const {
    const double seconds_each = cost::of_line(2 * shader::longest_space_piece, widest_);
    painter.paint_space_segments(commands, host_segments_, host_segment_count_, seconds_each, work);
    painter.paint_sorted_segments(commands, device_segments_, halo_colour_, work);
}

} // namespace epi
