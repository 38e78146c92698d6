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
/// Any other ground is put beneath the finished drawing.
bool draws_on(Colour ground) {
    return is_dark(ground) || is_light(ground);
}

void draw_quads(Commands& commands, std::uint32_t count) {
    commands->drawIndexed(6 * std::min(count, shader::quads_in_batch),
                          (count + shader::quads_in_batch - 1) / shader::quads_in_batch, 0, 0, 0);
}

/// How many lines begin at or before `turn`.
std::uint32_t begun_by(const LineSet& set, Turn turn) {
    const auto begin = [](const shader::Line& line) { return from_words(line.begin.x, line.begin.y); };
    return static_cast<std::uint32_t>(std::ranges::upper_bound(set.lines, turn, {}, begin) - set.lines.begin());
}

} // namespace

Colour PaintStage::clear_colour(Colour background) {
    return draws_on(background) ? background : Colour{};
}

vk::ClearValue PaintStage::clear_value(Colour background) {
    const glm::vec4 colour = to_vec4(clear_colour(background));
    return vk::ClearColorValue(std::array{colour.r, colour.g, colour.b, colour.a});
}

void PaintStage::upload(Commands& commands, const Picture& picture) {
    if (!indices_) {
        std::vector<std::uint16_t> indices;
        for (unsigned quad = 0; quad < shader::quads_in_batch; ++quad)
            for (const unsigned corner : {0U, 1U, 2U, 2U, 1U, 3U})
                indices.push_back(static_cast<std::uint16_t>(4 * quad + corner));
        indices_ = commands.upload(indices);
    }
    auto known = std::exchange(line_sets_, {});
    for (const Pane& pane : picture.panes)
        for (const LineDraw& draw : pane.lines) {
            const Identity set(draw.set);
            auto found = std::ranges::find(known, set, &std::pair<Identity, BufferPtr>::first);
            if (found == known.end()) found = known.emplace(found, set, commands.upload(draw.set->lines));
            line_sets_.push_back(*found);
        }
}

PaintStage::Brush PaintStage::inked(Brush brush, const Ink& ink) {
    brush.constants.ink = to_vec4(ink.colour);
    brush.constants.width = static_cast<float>(ink.width);
    return brush;
}

void PaintStage::paint_lines(Commands& commands, const LineDraw& draw, const View& view, Brush brush, FrameWork& work) {
    const LineSet& set = *draw.set;
    shader::PaintConstants& constants = brush.constants;
    constants.factor = static_cast<float>(view.scale / set.scale);
    constants.offset = to_vec2(view.to_pixels(set.centre));
    if (draw.own_colours) constants.flags |= shader::paint_own_colours;
    const BufferPtr& buffer =
        std::ranges::find(line_sets_, Identity(draw.set), &std::pair<Identity, BufferPtr>::first)->second;
    const auto paint_range = [&](std::uint32_t first, std::uint32_t end) {
        if (first >= end) return;
        constants.first = first;
        constants.count = end - first;
        pipelines_.bind(commands, {"line", "line", brush.blend, constants.fade > 0}, {&buffer, 1}, constants);
        draw_quads(commands, constants.count);
        work.lines += constants.count;
        ++work.draws;
    };
    const auto all = static_cast<std::uint32_t>(set.lines.size());
    if (!draw.trail) {
        paint_range(0, all);
        return;
    }
    const TrailWindow& trail = *draw.trail;
    if (trail.oldest() <= 0) return;
    constants.flags |= shader::paint_timed;
    constants.time = to_words(to_turn(trail.time));
    constants.oldest = static_cast<float>(trail.oldest());
    constants.trail_length = static_cast<float>(trail.length);
    constants.fade = static_cast<float>(trail.fade);
    const double start = trail.time - std::floor(trail.time) - trail.oldest();
    const auto first_alive = [&](double from) {
        const double earliest = from - 1.001 * set.longest_duration - 1e-15;
        return earliest > 0 ? begun_by(set, to_turn(earliest)) : 0;
    };
    paint_range(first_alive(start), begun_by(set, to_turn(trail.time)));
    constants.flags |= shader::paint_earlier_lap;
    if (start < 0) paint_range(first_alive(start + 1), all);
}

void PaintStage::paint_chain(Commands& commands, const ChainDraw& chain, const ChainBuffers& buffers,
                             const Brush& brush, FrameWork& work) {
    const auto paint_list = [&](const char* vertex, const char* fragment, const BufferPtr& items, std::uint32_t list,
                                const Ink& ink) {
        if (!ink.colour.visible()) return;
        shader::PaintConstants constants = inked(brush, ink).constants;
        constants.flags |= shader::paint_own_colours;
        const bool points = list == shader::draw_discs || list == shader::draw_dashes;
        pipelines_.bind(commands, {vertex, fragment, brush.blend, false, points}, std::array{items, buffers.draws},
                        constants);
        if (points)
            commands->drawIndirect(*buffers.draws->handle, list * sizeof(shader::Draw), 1, sizeof(shader::Draw));
        else
            commands->drawIndexedIndirect(*buffers.draws->handle, list * sizeof(shader::Draw), 1, sizeof(shader::Draw));
        ++work.draws;
    };
    paint_list("ring", "ring", buffers.rings, shader::draw_rings, chain.circles);
    paint_list("disc", "disc", buffers.discs, shader::draw_discs, chain.circles);
    paint_list("link", "line", buffers.links, shader::draw_links, chain.links);
    paint_list("dash", "line", buffers.links, shader::draw_dashes, chain.links);
    if (!chain.tip.colour.visible()) return;
    shader::PaintConstants constants = inked(brush, chain.tip).constants;
    constants.count = static_cast<std::uint32_t>(chain.series->curves.size());
    pipelines_.bind(commands, {"tip", "tip", Blend::over}, {&buffers.tips, 1}, constants);
    draw_quads(commands, constants.count);
    ++work.draws;
}

void PaintStage::paint(Commands& commands, const Pane& pane, Colour background, std::span<const ChainBuffers> chains,
                       bool clear, FrameWork& work) {
    const Area& area = pane.area;
    const glm::vec2 corner(area.left, area.top);
    const glm::vec2 size(area.size.width, area.size.height);
    const vk::Rect2D rectangle{
        {area.left, area.top},
        {static_cast<std::uint32_t>(area.size.width), static_cast<std::uint32_t>(area.size.height)}};
    commands->setViewport(0, vk::Viewport{corner.x, corner.y, size.x, size.y, 0, 1});
    commands->setScissor(0, rectangle);
    if (clear)
        commands->clearAttachments(vk::ClearAttachment{vk::ImageAspectFlagBits::eColor, 0, clear_value(background)},
                                   vk::ClearRect{rectangle, 0, 1});
    commands->bindIndexBuffer(*indices_->handle, 0, vk::IndexType::eUint16);

    Brush brush{{}, is_dark(background) ? Blend::lighten : Blend::on_clear};
    if (is_light(background)) brush.blend = Blend::darken;
    brush.constants.ground = to_vec4(background);
    brush.constants.middle = corner + size / 2.0F;
    brush.constants.half_view = size / 2.0F;

    for (const LineDraw& draw : pane.lines)
        if (draw.ink.colour.visible()) paint_lines(commands, draw, pane.view, inked(brush, draw.ink), work);
    for (std::size_t index = 0; index < chains.size(); ++index)
        paint_chain(commands, pane.chains[index], chains[index], brush, work);
    if (draws_on(background) || !background.visible()) return;
    pipelines_.bind(commands, {"ground", "ground", Blend::beneath}, {}, brush.constants);
    commands->draw(3, 1, 0, 0);
    ++work.draws;
}

} // namespace epi
