#include "render/paint_stage.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace epi {
namespace {

glm::vec4 to_vec4(Colour colour) {
    return glm::vec4(colour.red, colour.green, colour.blue, colour.alpha) / 255.0F;
}
bool is_dark(Colour ground) {
    return ground.alpha == 255 && std::max({ground.red, ground.green, ground.blue}) <= 48;
}
bool is_light(Colour ground) {
    return ground.alpha == 255 && std::min({ground.red, ground.green, ground.blue}) >= 224;
}

} // namespace

Colour PaintStage::clear_colour(const DisplayList& list) {
    // Any other ground is put beneath the finished drawing.
    const bool plain = is_dark(list.background) || is_light(list.background);
    return plain && (list.viewports.empty() || !list.viewports.front().fill) ? list.background : Colour{};
}

vk::ClearValue PaintStage::clear_value(const DisplayList& list) {
    const glm::vec4 colour = to_vec4(clear_colour(list));
    return vk::ClearColorValue(std::array{colour.r, colour.g, colour.b, colour.a});
}

void PaintStage::upload_fill(Commands& commands, const DisplayList& list) {
    const auto image = list.viewports.empty() ? nullptr : list.viewports.front().fill.value_or(FillDraw{}).image;
    if (std::exchange(fill_, Identity(image)) == Identity(image)) return;
    fill_strips_.clear();
    if (image)
        for (const FillImage::Strip& strip : image->strips) fill_strips_.push_back(commands.upload(strip.pixels));
}

void PaintStage::upload(Commands& commands, const DisplayList& list) {
    if (!indices_) {
        std::vector<std::uint16_t> indices;
        for (unsigned quad = 0; quad < shader::quads_in_batch; ++quad)
            for (const unsigned corner : {0U, 1U, 2U, 2U, 1U, 3U})
                indices.push_back(static_cast<std::uint16_t>(4 * quad + corner));
        indices_ = commands.upload(indices);
    }
    upload_fill(commands, list);
    auto known = std::exchange(line_sets_, {});
    for (const Viewport& viewport : list.viewports)
        for (const LineDraw& draw : viewport.lines) {
            const Identity set(draw.set);
            auto found = std::ranges::find(known, set, &std::pair<Identity, Items>::first);
            if (found == known.end()) found = known.emplace(found, set, Items{commands.upload(draw.set->lines)});
            if (found->second.companions == found->second.own && !draw.set->later.empty())
                found->second.companions = commands.upload(draw.set->later);
            line_sets_.push_back(*found);
        }
}

shader::PaintConstants PaintStage::inked(const Ink& ink) const {
    shader::PaintConstants constants{};
    constants.ink = to_vec4(ink.colour);
    constants.width = static_cast<float>(ink.width);
    constants.ground = to_vec4(background_);
    constants.half_view = glm::vec2(area_.extent.width, area_.extent.height) / 2.0F;
    constants.middle = glm::vec2(area_.offset.x, area_.offset.y) + constants.half_view;
    return constants;
}

void PaintStage::bind(Commands& commands, const Pipelines::Painter& painter, const Items& items,
                      const shader::PaintConstants& constants) {
    const glm::vec2 corner = constants.middle - constants.half_view;
    commands->setViewport(0,
                          vk::Viewport{corner.x, corner.y, 2 * constants.half_view.x, 2 * constants.half_view.y, 0, 1});
    commands->setScissor(0, area_);
    commands->bindIndexBuffer(*indices_->handle, 0, vk::IndexType::eUint16);
    pipelines_.bind(commands, painter, items.own, items.companions, constants);
}

void PaintStage::paint_quads(Commands& commands, const Pipelines::Painter& painter, const Items& items,
                             shader::PaintConstants constants, double seconds, FrameWork& work) {
    const std::uint32_t end = constants.first + constants.count;
    const auto most =
        static_cast<std::uint32_t>(std::clamp(commands.device().submission_seconds() / seconds, 1.0, 1e9));
    for (; constants.first < end; constants.first += constants.count) {
        constants.count = std::min(most, end - constants.first);
        commands.spend(constants.count * seconds);
        bind(commands, painter, items, constants);
        commands->drawIndexed(6 * std::min(constants.count, shader::quads_in_batch),
                              (constants.count + shader::quads_in_batch - 1) / shader::quads_in_batch, 0, 0, 0);
        ++work.draws;
    }
}

void PaintStage::paint_line_set(Commands& commands, const LineDraw& draw, const ViewTransform& view, FrameWork& work) {
    const LineSet& set = *draw.set;
    shader::PaintConstants constants = inked(draw.ink);
    constants.factor = static_cast<float>(view.scale / set.scale);
    constants.offset = to_vec2(view.to_pixels(set.centre));
    if (draw.own_colours) constants.flags |= shader::paint_own_colours;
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
    Pipelines::Painter painter{"line", "capsule", blend_};
    if (draw.pass == Pass::glow) painter = {"glow", "glow", blend_};
    if (draw.pass == Pass::ink) painter = {"ink", "ink", Blend::over, constants.fade > 0};
    painter.morphs = !set.later.empty();
    const Items& items = std::ranges::find(line_sets_, Identity(draw.set), &std::pair<Identity, Items>::first)->second;
    for (const LineRange& range : ranges_shown(draw)) {
        constants.flags =
            (constants.flags & ~shader::paint_earlier_lap) | (range.earlier_lap ? shader::paint_earlier_lap : 0);
        constants.first = range.first;
        constants.count = range.end - range.first;
        paint_quads(commands, painter, items, constants,
                    cost::of_line(set.longest * constants.factor, draw.ink.width + draw.fresh.swell), work);
        work.lines += constants.count;
    }
}

void PaintStage::paint_lines(Commands& commands, const Viewport& viewport, Pass pass, FrameWork& work) {
    for (const LineDraw& draw : viewport.lines)
        if (draw.pass == pass) paint_line_set(commands, draw, viewport.view, work);
}

void PaintStage::paint_chain(Commands& commands, const ChainDraw& chain, const CulledBuffers& buffers, bool with_points,
                             FrameWork& work) {
    const auto paint_list = [&](const char* vertex, const char* fragment, const BufferPtr& items, std::uint32_t list,
                                const Ink& ink) {
        const bool points = list == shader::draw_discs || list == shader::draw_dashes;
        if (!ink.colour.visible() || (points && !with_points)) return;
        shader::PaintConstants constants = inked(ink);
        constants.flags |= shader::paint_own_colours;
        bind(commands, {vertex, fragment, blend_, false, points}, {items, buffers.draws}, constants);
        if (points)
            commands->drawIndirect(*buffers.draws->handle, list * sizeof(shader::Draw), 1, sizeof(shader::Draw));
        else
            commands->drawIndexedIndirect(*buffers.draws->handle, list * sizeof(shader::Draw), 1, sizeof(shader::Draw));
        ++work.draws;
    };
    paint_list("ring", "ring", buffers.rings, shader::draw_rings, chain.circles);
    paint_list("disc", "disc", buffers.discs, shader::draw_discs, chain.circles);
    paint_list("link", "capsule", buffers.links, shader::draw_links, chain.links);
    paint_list("dash", "capsule", buffers.links, shader::draw_dashes, chain.links);
    paint_list("head", "head", buffers.heads, shader::draw_heads, chain.heads);
}

void PaintStage::paint_cells(Commands& commands, const CellBuffers& cells, FrameWork& work) {
    shader::PaintConstants constants = inked({});
    constants.count = cells.count;
    paint_quads(commands, {"splat", "splat", blend_}, {cells.tiles, cells.cells}, constants,
                cost::primitive + cost::pixel * shader::tile_cells, work);
}

void PaintStage::paint_threads(Commands& commands, const BufferPtr& threads, std::uint32_t count, double seconds,
                               FrameWork& work) {
    shader::PaintConstants constants = inked({});
    constants.count = count;
    paint_quads(commands, {"thread", "thread", Blend::over}, {threads}, constants, seconds, work);
    work.lines += count;
}

void PaintStage::paint_tips(Commands& commands, const ChainDraw& chain, const BufferPtr& tips, FrameWork& work) {
    if (!chain.tip.colour.visible()) return;
    shader::PaintConstants constants = inked(chain.tip);
    constants.count = static_cast<std::uint32_t>(chain.series->curves.size());
    paint_quads(commands, {"tip", "tip", Blend::over}, {tips}, constants, cost::of_line(0, 5 * chain.tip.width), work);
}

void PaintStage::paint_fill(Commands& commands, const FillDraw& draw, const ViewTransform& view, FrameWork& work) {
    const ViewTransform& painted = draw.image->view;
    shader::PaintConstants constants = inked({Colour::hex(0).faded(draw.opacity)});
    constants.factor = static_cast<float>(view.scale / painted.scale);
    constants.oldest = static_cast<float>(draw.time);
    constants.count = 1;
    for (std::size_t index = 0; index < fill_strips_.size(); ++index) {
        const Area& area = draw.image->strips[index].area;
        const Point corner(area.left - painted.size.width / 2.0, painted.size.height / 2.0 - area.top);
        constants.offset = to_vec2(view.to_pixels(painted.centre) + corner * (view.scale / painted.scale));
        constants.time = {area.size.width, area.size.height};
        paint_quads(commands, {"fill", "fill", Blend::beneath}, {fill_strips_[index]}, constants,
                    cost::pixel * static_cast<double>(area.size.area()), work);
    }
}

void PaintStage::begin_viewport(Commands& commands, const Viewport& viewport, const DisplayList& list, bool clear) {
    const Area& area = viewport.area;
    area_ = vk::Rect2D{{area.left, area.top},
                       {static_cast<std::uint32_t>(area.size.width), static_cast<std::uint32_t>(area.size.height)}};
    background_ = list.background;
    blend_ = is_dark(clear_colour(list)) ? Blend::lighten : Blend::on_clear;
    if (is_light(clear_colour(list))) blend_ = Blend::darken;
    if (clear)
        commands->clearAttachments(vk::ClearAttachment{vk::ImageAspectFlagBits::eColor, 0, clear_value(list)},
                                   vk::ClearRect{area_, 0, 1});
}

void PaintStage::end_viewport(Commands& commands, const Viewport& viewport, FrameWork& work) {
    if (viewport.fill && viewport.fill->image) paint_fill(commands, *viewport.fill, viewport.view, work);
    if (blend_ != Blend::on_clear || !background_.visible()) return;
    commands.spend(cost::pixel * area_.extent.width * area_.extent.height);
    bind(commands, {"ground", "ground", Blend::beneath}, {indices_}, inked({}));
    commands->draw(3, 1, 0, 0);
    ++work.draws;
}

} // namespace epi
