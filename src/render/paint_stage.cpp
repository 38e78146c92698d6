// The order of the culled lists varies, so the chain must be blended in a way that does not depend on order. On a dark
// background each channel keeps its maximum, and on a light one its minimum. Any other background would not work with
// either. The viewport is then cleared to transparent, the lines keep the maximum of their premultiplied colours, and
// the background is blended beneath the finished drawing. The same is done when there is a fill or a dense line.
#include "render/paint_stage.hpp"
#include "coverage.h"
#include "render/work_views.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace epi {
namespace {

glm::vec4 to_vec4(Colour colour) {
    return glm::vec4(colour.red, colour.green, colour.blue, colour.alpha) / 255.0F;
}
vk::Rect2D to_rect(const Area& area) {
    return {{area.left, area.top},
            {static_cast<std::uint32_t>(area.size.width), static_cast<std::uint32_t>(area.size.height)}};
}
vk::ClearValue to_clear_value(Colour colour) {
    const glm::vec4 parts = to_vec4(colour);
    return vk::ClearColorValue(std::array{parts.r, parts.g, parts.b, parts.a});
}
void clear_area(const Commands& commands, const vk::Rect2D& area, Colour colour) {
    commands->clearAttachments(vk::ClearAttachment{vk::ImageAspectFlagBits::eColor, 0, to_clear_value(colour)},
                               vk::ClearRect{area, 0, 1});
}
bool has_dense_line(const Viewport& viewport) {
    return std::ranges::count(viewport.lines, Pass::dense, &LineDraw::pass) > 0;
}

constexpr std::uint32_t indices_in_quad = 6;

/// The indices of the two triangles of each quad in a batch.
std::vector<std::uint16_t> quad_batch_indices() {
    std::vector<std::uint16_t> indices;
    for (unsigned quad = 0; quad < shader::quads_in_batch; ++quad)
        for (const unsigned corner : {0U, 1U, 2U, 2U, 1U, 3U})
            indices.push_back(static_cast<std::uint16_t>(4 * quad + corner));
    return indices;
}

} // namespace

Colour PaintStage::clear_colour(const DisplayList& list) {
    const bool dark_or_light = is_dark_background(list.background) || is_light_background(list.background);
    const bool has_fill = !list.viewports.empty() && list.viewports.front().fill;
    return dark_or_light && !has_fill && std::ranges::none_of(list.viewports, has_dense_line) ? list.background
                                                                                              : Colour{};
}

vk::ClearValue PaintStage::clear_value(const DisplayList& list) {
    return to_clear_value(clear_colour(list));
}

Blend PaintStage::line_blend(const DisplayList& list) {
    if (is_dark_background(clear_colour(list))) return Blend::lighten;
    if (is_light_background(clear_colour(list))) return Blend::darken;
    return Blend::on_clear;
}

void PaintStage::upload(Commands& commands, const DisplayList& list, std::vector<CutDraw> cut_draws) {
    commands.mark("upload");
    sorted_segments_ = {};
    if (!quad_indices_) quad_indices_ = commands.upload(quad_batch_indices(), "quad indices");
    fill_.upload(commands, list.viewports.empty() ? nullptr : list.viewports.front().fill.value_or(FillDraw{}).image);
    lines_.upload(commands, list, std::move(cut_draws));
}

glm::vec2 PaintStage::half_view() const {
    return glm::vec2(area_.extent.width, area_.extent.height) / 2.0F;
}

shader::PaintConstants PaintStage::constants_with(const Ink& ink) const {
    shader::PaintConstants constants{};
    constants.ink = to_vec4(ink.colour);
    constants.width = static_cast<float>(ink.width);
    constants.background = to_vec4(background_);
    constants.half_view = half_view();
    constants.middle = glm::vec2(area_.offset.x, area_.offset.y) + constants.half_view;
    return constants;
}

template <class Constants>
void PaintStage::bind(Commands& commands, Pipelines::Key pipeline, const ItemBuffers& buffers,
                      const Constants& constants) {
    if (shows(WorkView::overdraw)) pipeline.blend = Blend::overdraw;
    commands.mark(layer_);
    commands->setViewport(0, vk::Viewport{.x = static_cast<float>(area_.offset.x),
                                          .y = static_cast<float>(area_.offset.y),
                                          .width = static_cast<float>(area_.extent.width),
                                          .height = static_cast<float>(area_.extent.height),
                                          .minDepth = 0,
                                          .maxDepth = 1});
    commands->setScissor(0, area_);
    commands->bindIndexBuffer(*quad_indices_->handle, 0, vk::IndexType::eUint16);
    pipelines_.bind(commands, pipeline, buffers.items, buffers.companions, constants);
}

void PaintStage::paint_quads(Commands& commands, const Pipelines::Key& pipeline, const ItemBuffers& buffers,
                             shader::PaintConstants constants, double seconds_each, FrameWork& work) {
    const std::uint32_t end = constants.first + constants.count;
    const auto most_in_draw =
        static_cast<std::uint32_t>(std::clamp(commands.device().submission_seconds() / seconds_each, 1.0, 1e9));
    for (; constants.first < end; constants.first += constants.count) {
        constants.count = std::min(most_in_draw, end - constants.first);
        commands.spend(constants.count * seconds_each);
        bind(commands, pipeline, buffers, constants);
        const std::uint32_t batches = (constants.count + shader::quads_in_batch - 1) / shader::quads_in_batch;
        commands->drawIndexed(indices_in_quad * std::min(constants.count, shader::quads_in_batch), batches, 0, 0, 0);
        ++work.draws;
    }
}

shader::PaintConstants PaintStage::line_constants(const LineDraw& draw, Point centre, double scale,
                                                  const ViewTransform& view) const {
    shader::PaintConstants constants = constants_with(draw.ink);
    constants.scale = static_cast<float>(view.scale / scale);
    constants.offset = to_vec2(view.to_pixels(centre));
    if (draw.uses_line_colours) constants.flags |= shader::paint_item_colours;
    if (shows(WorkView::pieces)) constants.flags |= shader::paint_shows_pieces;
    constants.blend = static_cast<float>(draw.blend);
    if (const auto& trail = draw.trail) {
        constants.flags |= shader::paint_timed;
        constants.time = to_words(to_turn(trail->time));
        constants.oldest = static_cast<float>(trail->oldest());
        constants.trail_length = static_cast<float>(trail->length);
        constants.fade = static_cast<float>(trail->fade);
        constants.freshness = static_cast<float>(trail->length / draw.fresh.length);
        constants.swell = static_cast<float>(draw.fresh.swell);
        constants.shine = static_cast<float>(draw.fresh.shine);
    }
    return constants;
}

Pipelines::Key PaintStage::line_pipeline(const LineDraw& draw) const {
    Pipelines::Key pipeline{.vertex = "line", .fragment = "capsule", .blend = blend_};
    if (draw.pass == Pass::glow) pipeline = {.vertex = "glow", .fragment = "glow", .blend = blend_};
    if (draw.pass == Pass::ink)
        pipeline = {
            .vertex = "ink", .fragment = "ink", .blend = Blend::over, .fades = draw.trail && draw.trail->fade > 0};
    pipeline.morphs = draw.set && !draw.set->later.empty();
    pipeline.variant = draw.cut ? shader::lines_are_cut : 0;
    return pipeline;
}

void PaintStage::paint_cut_lines(Commands& commands, const LineDraw& draw, const LinesOnDevice& lines,
                                 const shader::PaintConstants& constants, FrameWork& work) {
    commands.spend(lines.seconds);
    bind(commands, line_pipeline(draw), {.items = lines.page, .companions = lines.batches}, constants);
    commands->drawIndexedIndirect(*lines.batches->handle, lines.first * sizeof(shader::LineBatch), 1,
                                  sizeof(shader::LineBatch));
    ++work.draws;
}

void PaintStage::paint_line_draw(Commands& commands, const LineDraw& draw, const ViewTransform& view, FrameWork& work) {
    for (const LinesOnDevice& lines : lines_.find(draw, view)) {
        shader::PaintConstants constants = line_constants(draw, lines.centre, lines.scale, view);
        if (lines.earlier_lap) constants.flags |= shader::paint_earlier_lap;
        constants.first = lines.first;
        if (lines.batches) {
            paint_cut_lines(commands, draw, lines, constants, work);
            continue;
        }
        constants.count = lines.most;
        const ItemBuffers buffers{.items = lines.page, .companions = lines.later ? lines.later : lines.page};
        paint_quads(commands, line_pipeline(draw), buffers, constants, lines.seconds / lines.most, work);
        work.lines += lines.most;
    }
}

void PaintStage::paint_lines(Commands& commands, const Viewport& viewport, Pass pass, FrameWork& work) {
    constexpr std::array layer_of_pass{"draw/guides", "draw/glow", "draw/trail"};
    layer_ = layer_of_pass.at(static_cast<std::size_t>(pass));
    for (const LineDraw& draw : viewport.lines)
        if (draw.pass == pass) paint_line_draw(commands, draw, viewport.view, work);
}

void PaintStage::paint_diagram(Commands& commands, const Viewport& viewport, FrameWork& work) {
    layer_ = "draw/work";
    commands.mark(layer_);
    area_ = to_rect(viewport.area);
    background_ = diagram_background;
    clear_area(commands, area_, background_);
    for (const LineDraw& draw : viewport.lines) paint_line_draw(commands, draw, viewport.view, work);
}

void PaintStage::paint_dense(Commands& commands, const DenseImage& image, FrameWork& work) {
    layer_ = "draw/dense";
    const vk::Rect2D viewport_area = std::exchange(area_, to_rect(image.area));
    shader::CoverageConstants constants{};
    constants.background = to_vec4(image.background);
    constants.width = static_cast<float>(image.width);
    constants.size = {area_.extent.width, area_.extent.height};
    constants.corner = glm::uvec2(area_.offset.x, area_.offset.y);
    commands.spend(cost::pixel * static_cast<double>(image.area.size.area()));
    bind(commands,
         {.vertex = "background",
          .fragment = "coverage",
          .blend = Blend::beneath,
          .variant = image.is_shaded ? shader::coverage_is_shaded : 0},
         {image.words}, constants);
    commands->draw(3, 1, 0, 0);
    ++work.draws;
    area_ = viewport_area;
}

void PaintStage::paint_chain(Commands& commands, const ChainDraw& chain, const CulledBuffers& buffers, bool with_points,
                             FrameWork& work) {
    layer_ = "draw/chain";
    const auto paint_list = [&](const char* vertex, const char* fragment, const BufferPtr& items, std::uint32_t list,
                                const Ink& ink) {
        const bool points = list == shader::draw_discs || list == shader::draw_dashes;
        if (!ink.colour.visible() || (points && !with_points)) return;
        shader::PaintConstants constants = constants_with(ink);
        constants.flags |= shader::paint_item_colours;
        bind(commands, {.vertex = vertex, .fragment = fragment, .blend = blend_, .points = points},
             {.items = items, .companions = buffers.draws}, constants);
        const vk::DeviceSize offset = list * sizeof(shader::Draw);
        if (points)
            commands->drawIndirect(*buffers.draws->handle, offset, 1, sizeof(shader::Draw));
        else
            commands->drawIndexedIndirect(*buffers.draws->handle, offset, 1, sizeof(shader::Draw));
        ++work.draws;
    };
    paint_list("ring", "ring", buffers.rings, shader::draw_rings, chain.style.circles);
    paint_list("disc", "disc", buffers.discs, shader::draw_discs, chain.style.circles);
    paint_list("link", "capsule", buffers.links, shader::draw_links, chain.style.links);
    paint_list("dash", "capsule", buffers.links, shader::draw_dashes, chain.style.links);
    paint_list("head", "head", buffers.heads, shader::draw_heads, chain.style.heads);
}

void PaintStage::paint_cells(Commands& commands, const CellBuffers& cells, FrameWork& work) {
    layer_ = "draw/cells";
    shader::PaintConstants constants = constants_with({});
    constants.count = cells.count;
    const Pipelines::Key pipeline{.vertex = "splat", .fragment = "splat", .blend = blend_};
    const ItemBuffers buffers{.items = cells.tiles, .companions = cells.cells};
    const double seconds_each = cost::primitive + cost::pixel * shader::tile_cells;
    if (!cells.touched) {
        paint_quads(commands, pipeline, buffers, constants, seconds_each, work);
        return;
    }
    constants.flags |= shader::paint_whole_grid;
    commands.spend(cells.count * seconds_each);
    commands.keep(cells.touched);
    bind(commands, pipeline, buffers, constants);
    commands->drawIndexedIndirect(*cells.touched->handle, offsetof(shader::TouchedTiles, shading), 1,
                                  sizeof(shader::Draw));
    ++work.draws;
}

void PaintStage::paint_space_segments(Commands& commands, const BufferPtr& segments, std::uint32_t count,
                                      double seconds_each, FrameWork& work) {
    layer_ = "draw/space";
    shader::PaintConstants constants = constants_with({});
    constants.count = count;
    paint_quads(commands, {.vertex = "space_segment", .fragment = "space_segment", .blend = Blend::over}, {segments},
                constants, seconds_each, work);
    work.lines += count;
}

void PaintStage::paint_sorted_segments(Commands& commands, const gpu::SortedSegments& sorted, Colour halos,
                                       FrameWork& work) {
    layer_ = "draw/space";
    sorted_segments_ = sorted;
    shader::PaintConstants constants = constants_with({.colour = halos});
    for (std::uint32_t draw = 0; draw < sorted.draw_count; ++draw) {
        constants.first = draw * sorted.entries_in_draw;
        commands.spend(sorted.seconds_of_draw);
        bind(commands, {.vertex = "space_sorted", .fragment = "space_segment", .blend = Blend::over},
             {.items = sorted.segments, .companions = sorted.order}, constants);
        commands->drawIndexedIndirect(*sorted.draws->handle, draw * sizeof(shader::Draw), 1, sizeof(shader::Draw));
        ++work.draws;
    }
}

std::vector<DrawnCount> PaintStage::download_lines_drawn(Commands& commands) const {
    std::vector<DrawnCount> drawn = lines_.download_counts(commands);
    if (const std::size_t draws = sorted_segments_.draw_count; draws > 0) {
        const auto add = [draws](const Buffer& copy, FrameWork& work) {
            for (const shader::Draw& draw : copy.view<shader::Draw>(draws)) work.lines += draw.items;
        };
        drawn.push_back({commands.download(sorted_segments_.draws, draws * sizeof(shader::Draw)), add});
    }
    return drawn;
}

void PaintStage::paint_tips(Commands& commands, const ChainDraw& chain, const BufferPtr& tips, FrameWork& work) {
    layer_ = "draw/tips";
    if (!chain.style.tip.colour.visible()) return;
    shader::PaintConstants constants = constants_with(chain.style.tip);
    constants.count = static_cast<std::uint32_t>(chain.series->curves.size());
    const double halo_diameter = 5 * chain.style.tip.width;
    paint_quads(commands, {.vertex = "tip", .fragment = "tip", .blend = Blend::over}, {tips}, constants,
                cost::of_line(0, halo_diameter), work);
}

void PaintStage::paint_fill(Commands& commands, const FillDraw& draw, const ViewTransform& view, FrameWork& work) {
    layer_ = "draw/fill";
    const auto& [grid, tiles] = *draw.image;
    const TileIndex reference = tiles.front()->index;
    const double spacing = view.scale / grid.scale;
    shader::FillConstants constants{.half_view = half_view(),
                                    .reference = to_vec2(view.to_pixels(grid.corner_of(reference))),
                                    .spacing = static_cast<float>(spacing),
                                    .time = static_cast<float>(draw.time),
                                    // It is rounded to 8 bits, as the opacity of every other layer is.
                                    .opacity = to_vec4(Colour::hex(0).faded(draw.opacity)).a};
    const TileRange in_view = grid.tiles_in(view);
    const double tile_pixels = std::min(std::pow(fill_tile_step * spacing, 2), static_cast<double>(view.size.area()));
    const auto paint_cells_of = [&](Pipelines::Key pipeline, bool detailed) {
        for (std::size_t index = 0; index < tiles.size(); ++index) {
            const FillTile& tile = *tiles[index];
            const std::uint32_t first = detailed ? 0 : tile.detailed;
            const std::uint32_t end = detailed ? tile.detailed : static_cast<std::uint32_t>(tile.cells.size());
            if (first == end || !in_view.contains(tile.index) || constants.time <= tile.first_arrival) continue;
            constants.tile =
                glm::vec2(tile.index.column - reference.column, tile.index.row - reference.row) * float{fill_tile_step};
            constants.detailed = tile.detailed;
            pipeline.fades = detailed && shader::fill_share(constants.time, tile.last_arrival) < 1;
            commands.spend(cost::pixel * tile_pixels);
            bind(commands, pipeline, {fill_.buffer(index)}, constants);
            commands->drawIndexed(indices_in_quad * (end - first), 1, indices_in_quad * first, 0, 0);
            ++work.draws;
        }
    };
    static_assert(shader::fill_cell_slots <= shader::quads_in_batch);
    const char* const fragment = grid.is_aligned_with(view) ? "fill_aligned" : "fill";
    paint_cells_of({.vertex = "fill", .fragment = fragment, .blend = Blend::beneath}, true);
    paint_cells_of({.vertex = "fill_smooth", .fragment = "fill_smooth", .blend = Blend::beneath}, false);
}

void PaintStage::begin_viewport(Commands& commands, const Viewport& viewport, const DisplayList& list, bool clear) {
    area_ = to_rect(viewport.area);
    background_ = list.background;
    blend_ = line_blend(list);
    if (!clear) return;
    commands.mark("draw/clear");
    clear_area(commands, area_, shows(WorkView::overdraw) ? no_overdraw_colour : clear_colour(list));
}

void PaintStage::end_viewport(Commands& commands, const Viewport& viewport, FrameWork& work) {
    if (viewport.fill && viewport.fill->image) paint_fill(commands, *viewport.fill, viewport.view, work);
    if (blend_ != Blend::on_clear || !background_.visible()) return;
    layer_ = "draw/background";
    commands.spend(cost::pixel * area_.extent.width * area_.extent.height);
    // These shaders read no buffer, so any will do.
    bind(commands, {.vertex = "background", .fragment = "background", .blend = Blend::beneath}, {quad_indices_},
         constants_with({}));
    commands->draw(3, 1, 0, 0);
    ++work.draws;
}

} // namespace epi
