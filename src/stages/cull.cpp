#include "stages/cull.hpp"
#include "draw/chain_colours.hpp"

#include <glm/common.hpp>

#include <array>
#include <bit>
#include <cmath>
#include <optional>

namespace epi {
namespace {

/// In pixels from the middle of the view. Doubles hold even a giant circle's distance from it to a small part of one.
class BlockWalker {
public:
    BlockWalker(const cpu::Chain& chain, const Culling& culling, cpu::Culled& lists)
        : chain_(chain), culling_(culling), lists_(lists), diagonal_(length(culling.half_view)) {}

    [[gnu::flatten]] void walk(const shader::Block& block, Point start, Point end) {
        const double reach = block.reach * chain_.prepared.survey->extent() * culling_.view.scale;
        if (count_of(block) == 0 || !near_view(start, reach * shader::reach_margin)) return;
        const bool bands = has_flag(block, shader::block_is_bands);
        const bool lit = !bands && chain_.draw.highlighted - 1 - block.first < count_of(block);
        const bool circles = has(shader::chain_wants_circles) && (lit || has_flag(block, shader::block_has_circles));
        const bool links =
            has(shader::chain_wants_links) && (reach > shader::merged_bands_reach || !has(shader::chain_culls));
        const bool heads =
            has(shader::chain_wants_heads) && !bands && shader::may_have_heads(block, static_cast<float>(reach));
        if ((circles || links || heads) && !place_joints(block, start, lit)) return;
        // Far from both ends of a chain, a whole block has one depth.
        const std::uint32_t depth = depth_in(block, 0);
        even_ = bands || depth == depth_in(block, count_of(block) - 1);
        tint_for(depth);
        if (circles) walk_circles(block);
        if (heads) walk_heads(block);
        const Point last = links ? walk_links(block, bands ? shader::merged_bands_reach : shader::merged_reach) : start;
        const auto cell = [](Point z) {
            return Point(std::floor(z.real() * shader::short_link_cells),
                         std::floor(z.imag() * shader::short_link_cells));
        };
        if (has(shader::chain_wants_links) && cell(last) != cell(end)) put_link(block, count_of(block) - 1, last, end);
    }

private:
    [[nodiscard]] bool has(std::uint32_t flag) const { return (culling_.flags & flag) != 0; }
    [[nodiscard]] bool near_view(Point z, double reach) const {
        return !has(shader::chain_culls) || (std::abs(z.real()) <= culling_.half_view.real() + reach &&
                                             std::abs(z.imag()) <= culling_.half_view.imag() + reach);
    }

    /// Says whether any circle or link can be in view.
    bool place_joints(const shader::Block& block, Point start, bool lit) {
        chain_.vectors_of(block, vectors_);
        Point sum;
        Box box;
        double largest = lit ? shader::smallest_highlight : 0;
        for (std::size_t i = 0; i < count_of(block); ++i) {
            const Point link = Point(vectors_.x[i], vectors_.y[i]) * culling_.view.scale;
            box.add(joints_[i] = start + sum);
            sum += link;
            radii_[i] = std::sqrt(dot(link, link));
            largest = std::max(largest, radii_[i]);
        }
        return !has(shader::chain_culls) || box.overlaps({-culling_.half_view, culling_.half_view}, largest);
    }

    static std::uint32_t depth_in(const shader::Block& block, std::size_t i) {
        return shader::depth_of(block.first_term + static_cast<std::uint32_t>(i) - block.curve_first_term,
                                block.curve_end_term - block.curve_first_term);
    }

    void tint_for(std::uint32_t depth) {
        if (std::exchange(depth_, depth) == depth) return;
        circle_tint_ = circle_tint(chain_.draw, depth);
        link_tint_ = link_tint(chain_.draw, depth);
    }

    std::uint32_t shaded(const shader::Block& block, std::size_t i, double size, const std::uint32_t& tint,
                         std::uint32_t own = 0) {
        if (!even_) tint_for(depth_in(block, i));
        return in_crowd(own != 0 ? own : tint, opacity_of(block, i, size), tint != 0);
    }

    void walk_heads(const shader::Block& block) {
        for (std::size_t i = 0; i < count_of(block); ++i) {
            const auto radius = static_cast<float>(radii_[i]);
            const double size = shader::head_length(radius, static_cast<float>(chain_.draw.largest_head));
            const float opacity = shader::head_opacity(radius, opacity_of(block, i, radius));
            const Point link = Point(vectors_.x[i], vectors_.y[i]) * culling_.view.scale;
            const Point point = joints_[i] + link;
            if (!(opacity > 0 && std::abs(point.real()) <= culling_.half_view.real() + size &&
                  std::abs(point.imag()) <= culling_.half_view.imag() + size))
                continue;
            lists_.heads.push_back({to_vec2(point - link * (size / radii_[i])), to_vec2(point),
                                    shader::dimmed(link_tint(chain_.draw, depth_in(block, i)), opacity), 0});
        }
    }

    static float opacity_of(const shader::Block& block, std::size_t i, double size) {
        if (has_flag(block, shader::block_is_bands)) return 1;
        const std::size_t term = block.first + i;
        return shader::crowd_opacity(
            static_cast<float>(std::min(term - block.curve_first_term, block.curve_end_term - term)),
            static_cast<float>(size));
    }

    void walk_circles(const shader::Block& block) {
        const Term* const terms = &chain_.draw.series->curves[block.curve].terms[chain_.place_of(block)];
        const bool coloured = chain_.prepared.survey->coloured();
        for (std::size_t i = 0; i < count_of(block); ++i) {
            const Point centre = joints_[i];
            const bool lit = block.first + i + 1 == chain_.draw.highlighted;
            const double radius = std::max<double>(radii_[i], lit ? shader::smallest_highlight : 0);
            if ((has(shader::chain_culls) && radius < shader::smallest_circle) || !near_view(centre, radius)) continue;
            const std::uint32_t colour =
                lit ? chain_.draw.highlight.packed()
                    : shaded(block, i, radius, circle_tint_, coloured ? packed_colour(terms[i]) : 0);
            if (radius <= culling_.largest_disc)
                lists_.discs.push_back({to_vec2(centre), static_cast<float>(radius), colour});
            else if (const double away = length(centre); std::abs(away - radius) < diagonal_)
                lists_.rings.push_back({to_vec2(away > 0 ? -centre / away : 1), static_cast<float>(away - radius),
                                        static_cast<float>(radius), colour, 0});
        }
    }

    /// Leaves out the joints within `tolerance` of the last one kept, and gives that one.
    Point walk_links(const shader::Block& block, double tolerance) {
        const double least = has(shader::chain_culls) ? tolerance * tolerance : -1;
        Point kept = joints_[0];
        for (std::size_t i = 1; i < count_of(block); ++i)
            if (const Point joint = joints_[i]; dot(joint - kept, joint - kept) > least)
                put_link(block, i - 1, std::exchange(kept, joint), joint);
        return kept;
    }

    void put_link(const shader::Block& block, std::size_t i, Point from, Point to) {
        const Point step = to - from;
        if (!near_view((from + to) / 2.0, std::max(std::abs(step.real()), std::abs(step.imag())) / 2)) return;
        const double span = std::sqrt(dot(step, step));
        const auto put = [&](Point start, Point end) {
            (span <= culling_.longest_dash ? lists_.dashes : lists_.links)
                .push_back({to_vec2(start), to_vec2(end), shaded(block, i, span, link_tint_), 0});
        };
        if (span <= shader::longest_whole_link) return put(from, to);
        if (const auto part = part_in_view(from, to)) put(part->first, part->second);
    }

    [[nodiscard]] std::optional<std::pair<Point, Point>> part_in_view(Point from, Point to) const {
        const Point along = (to - from) / length(to - from);
        const double side = times(dot(from, from) < dot(to, to) ? from : to, std::conj(along)).imag();
        const auto cut = [&](Point end) {
            return times({std::clamp(dot(end, along), -diagonal_, diagonal_), side}, along);
        };
        if (std::abs(side) >= diagonal_ || cut(from) == cut(to)) return std::nullopt;
        return std::pair(cut(from), cut(to));
    }

    const cpu::Chain& chain_;
    const Culling& culling_;
    cpu::Culled& lists_;
    double diagonal_;
    std::uint32_t depth_ = UINT32_MAX;
    bool even_ = false;
    std::uint32_t circle_tint_ = 0;
    std::uint32_t link_tint_ = 0;
    TermVectors vectors_{};
    std::array<Point, shader::block_size> joints_; ///< where each term starts
    std::array<double, shader::block_size> radii_{};
};

} // namespace

Culling::Culling(const ChainDraw& draw, const ViewTransform& seen, bool on)
    : view(seen), flags((draw.circles.colour.visible() ? shader::chain_wants_circles : 0) |
                        (draw.links.colour.visible() ? shader::chain_wants_links : 0) | (on ? shader::chain_culls : 0) |
                        (draw.heads.colour.visible() ? shader::chain_wants_heads : 0) |
                        (draw.tinting.circles ? shader::chain_tints_circles : 0) |
                        (draw.tinting.links ? shader::chain_tints_links : 0) |
                        (draw.tinting.on_paper ? shader::chain_on_paper : 0)) {
    const double margin =
        std::max({draw.circles.width, draw.links.width, draw.heads.width}) / 2 + 1 + shader::smallest_highlight;
    half_view = Point(view.size.width, view.size.height) / 2.0 + Point(margin, margin);
}

void cpu::Culled::append(const Culled& other) {
    discs.insert(discs.end(), other.discs.begin(), other.discs.end());
    rings.insert(rings.end(), other.rings.begin(), other.rings.end());
    links.insert(links.end(), other.links.begin(), other.links.end());
    dashes.insert(dashes.end(), other.dashes.begin(), other.dashes.end());
    heads.insert(heads.end(), other.heads.begin(), other.heads.end());
}

CulledBuffers cpu::Culled::upload(Commands& commands) const {
    const auto size = [](const auto& list) { return static_cast<std::uint32_t>(list.size()); };
    std::vector<shader::Draw> draws(shader::draw_count);
    for (std::uint32_t list = 0;
         const std::uint32_t items : {size(discs), size(rings), size(links), size(dashes), size(heads)}) {
        draws[list] = shader::draw_of(list, items, size(links) + size(dashes));
        ++list;
    }
    const auto both = [&](std::span<shader::Link> out) {
        std::ranges::copy(dashes, std::ranges::copy(links, out.begin()).out);
    };
    return {commands.upload(discs), commands.upload(rings),
            commands.upload<shader::Link>(links.size() + dashes.size(), both), commands.upload(heads),
            commands.upload(draws)};
}

cpu::Culled cpu::cull(const Chain& chain, const Culling& culling, std::size_t first, std::size_t end,
                      std::span<glm::vec2> tips) {
    const std::vector<shader::Block>& blocks = chain.prepared.plan->blocks;
    Culled lists;
    BlockWalker walker(chain, culling, lists);
    for (std::size_t index = first; index < end; ++index) {
        const shader::Block& block = blocks[index];
        const Point from = constant_of(chain.draw, block.curve) - culling.view.centre + chain.starts[index];
        const Point to = (from + chain.block_sums[index]) * culling.view.scale;
        if (has_flag(block, shader::block_ends_curve)) tips[block.curve] = glm::clamp(to_vec2(to), -1e18F, 1e18F);
        walker.walk(block, from * culling.view.scale, to);
    }
    return lists;
}

void gpu::begin_culling(Commands& commands, Chain& chain, const ChainDraw& draw, const Culling& culling,
                        CulledBuffers& lists, BufferPtr& tips) {
    const PreparedChain& prepared = *chain.prepared;
    const auto reserve = [&](BufferPtr& buffer, std::size_t items, std::size_t each) {
        commands.device().memory().reserve(buffer, std::bit_ceil(items) * each);
        return static_cast<std::uint32_t>(buffer->size / each);
    };
    // A highlighted term brings its block's circles.
    const std::size_t circles =
        draw.circles.colour.visible()
            ? std::ranges::max(prepared.slices, {}, &Slice::circles).circles + shader::block_size
            : 0;
    const std::size_t links =
        draw.links.colour.visible() ? std::ranges::max(prepared.slices, {}, &Slice::links).links : 0;
    shader::ChainConstants& constants = chain.constants;
    reserve(lists.discs, circles, sizeof(shader::Disc));
    reserve(lists.rings, circles, sizeof(shader::Ring));
    constants.link_capacity = reserve(lists.links, links, sizeof(shader::Link));
    reserve(lists.heads, std::ranges::max(prepared.slices, {}, &Slice::heads).heads, sizeof(shader::Link));
    reserve(lists.draws, shader::draw_count, sizeof(shader::Draw));
    reserve(tips, draw.series->curves.size(), sizeof(glm::vec2));
    commands.clear(lists.draws);
    commands.barrier();

    // A morph has one curve, so the camera can make up for the change in its constant term.
    const TermSurvey& survey = *prepared.survey;
    const Point offset =
        culling.view.centre - survey.origin() - (constant_of(draw, 0) - draw.series->curves[0].terms[0].coefficient);
    const double range = 3 * survey.extent();
    const Point near(std::clamp(offset.real(), -range, range), std::clamp(offset.imag(), -range, range));
    constants.camera = survey.to_fixed(near);
    constants.remainder = glm::clamp(to_vec2((near - offset) * culling.view.scale), -1e18F, 1e18F);
    constants.half_view = to_vec2(culling.half_view);
    constants.scale = static_cast<float>(std::min(culling.view.scale * survey.extent(), 1e18));
    constants.flags = culling.flags | (survey.coloured() ? shader::chain_has_colours : 0);
    constants.highlighted = static_cast<std::uint32_t>(draw.highlighted) - 1;
    constants.highlight_colour = draw.highlight.packed();
    constants.link_ink = link_ink(draw);
    constants.largest_head = static_cast<float>(draw.largest_head);
    constants.largest_disc = culling.largest_disc;
    constants.longest_dash = culling.longest_dash;
}

void gpu::cull(Commands& commands, Chain& chain, const Slice& slice, const CulledBuffers& lists,
               const BufferPtr& tips) {
    chain.run_blocks(commands, "cull",
                     {{shader::binding_discs, lists.discs},
                      {shader::binding_rings, lists.rings},
                      {shader::binding_links, lists.links},
                      {shader::binding_heads, lists.heads},
                      {shader::binding_tips, tips},
                      {shader::binding_draws, lists.draws}},
                     slice, cost::culling_over_summing * slice.summing_seconds);
    chain.kernels.run(commands, {"cull_draws"}, {{shader::binding_draws, lists.draws}}, chain.constants, 1, 0);
}

} // namespace epi
