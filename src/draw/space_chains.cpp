// Each block's terms are summed, and a scan of those sums finds where each block starts. Only a block that may be in
// view and is more than half a pixel across is then walked term by term. Short links are merged within a block, so
// blocks are independent, and all cores share them.

#include "draw/space_chains.hpp"

#include "draw/space_looks.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <array>
#include <atomic>

namespace epi {
namespace {

constexpr std::size_t blocks_in_space_task = 64;

/// The segments of some consecutive blocks.
struct BlockSegments {
    SpaceSegments circles;
    SpaceSegments links;
};

class SpaceChains {
public:
    SpaceChains(const SpaceDraw& draw, const SpaceBlocks& blocks, const ViewTransform& view, std::size_t room)
        : draw_(draw), all_blocks_(blocks), blocks_(blocks.drawn(draw.count, view.scale)), view_(view),
          look_(look_of(draw.style)), room_(static_cast<std::uint32_t>(room)), ends_(blocks_.size()) {
        parallel_each(blocks_.size(), light_grain / shader::block_size, [&](std::size_t index) {
            std::array<TermVectors, axis_count> vectors;
            ends_[index] = rotate(blocks_[index], vectors);
        });
        scan();
    }

    void add_tips(SpaceSegments& segments) const {
        SpaceLineBuilder builder(draw_, view_, segments);
        for (std::size_t index = 0; index < blocks_.size(); ++index)
            if (index + 1 == blocks_.size() || blocks_[index + 1].place == 0)
                builder.add_piece(ends_[index], ends_[index], shader::tip_look(look_));
    }

    /// Returns the segments of all blocks, thinned if there are too many.
    std::vector<BlockSegments> cut() {
        std::atomic<std::size_t> total = 0;
        const auto cut_and_count = [&](std::size_t first, std::size_t end) {
            BlockSegments made = cut_blocks(first, end);
            const std::size_t so_far = total += made.circles.size() + made.links.size();
            // What does not fit will be cut again, so it is only counted.
            return so_far <= room_ ? std::move(made) : BlockSegments{};
        };
        std::vector<BlockSegments> parts = parallel_runs(blocks_.size(), blocks_in_space_task, cut_and_count);
        if (total <= room_) return parts;
        parts.clear();
        thinning_ = shader::thinning_stride(static_cast<std::uint32_t>(total), room_);
        return parallel_runs(blocks_.size(), blocks_in_space_task,
                             [&](std::size_t first, std::size_t end) { return cut_blocks(first, end); });
    }

private:
    [[nodiscard]] std::size_t count_of(const SpaceBlock& block) const {
        return all_blocks_.drawn_terms(block, draw_.count, view_.scale);
    }

    [[nodiscard]] Point3 origin_of(const SpaceBlock& block) const { return draw_.series.term(block.chain, 0).a; }

    [[nodiscard]] shader::ChainPlace place_of(const SpaceBlock& block, std::size_t i) const {
        return {.chain = static_cast<std::uint32_t>(block.chain),
                .index = static_cast<std::uint32_t>(block.place * shader::block_size + i),
                .count = static_cast<std::uint32_t>(std::min(draw_.count, draw_.series.term_count(block.chain)) - 1)};
    }

    [[nodiscard]] bool survives(const shader::ChainPlace& place) const {
        return thinning_ == 1 || shader::survives_thinning(
                                     place, thinning_, static_cast<std::uint32_t>(room_ / draw_.series.chain_count()));
    }

    /// Writes the vectors of the block's terms along each axis, and returns their sum.
    Point3 rotate(const SpaceBlock& block, std::array<TermVectors, axis_count>& vectors) const {
        const std::size_t count = count_of(block);
        if (count == 0) return {};
        const auto along = [&](std::size_t axis) {
            const std::span<const Term> terms = draw_.series.axes_of(block.chain)[axis].terms;
            const BlendedTerms part{.terms = terms.subspan(1 + block.place * shader::block_size, count)};
            return rotate_terms(part, to_turn(draw_.time), vectors.at(axis)).real();
        };
        return {along(0), along(1), along(2)};
    }

    /// Turns the blocks' sums into their last joints, by Kahan's compensated summation.
    void scan() {
        Point3 total{};
        Point3 rounding_error{};
        for (std::size_t index = 0; index < blocks_.size(); ++index) {
            if (blocks_[index].place == 0) {
                total = origin_of(blocks_[index]);
                rounding_error = {};
            }
            const Point3 step = ends_[index] - rounding_error;
            ends_[index] = total + step;
            rounding_error = (ends_[index] - total) - step;
            total = ends_[index];
        }
    }

    /// Each term traces an ellipse around the joint before it.
    void add_circle(SpaceLineBuilder& builder, Point3 centre, const shader::ChainPlace& place) const {
        if (!shader::is_visible(look_.circle_ink)) return;
        const EllipseAxes axes = ellipse_of(draw_.series, place.chain, 1 + place.index);
        const auto radius =
            static_cast<float>(std::max(builder.pixels_between({}, axes.a), builder.pixels_between({}, axes.b)));
        if (radius > shader::smallest_circle)
            builder.add_ellipse(centre, axes, shader::circle_look(look_, place, radius));
    }

    void add_link(SpaceLineBuilder& builder, Point3 from, Point3 to, const shader::ChainPlace& place) const {
        const auto size = static_cast<float>(builder.pixels_between(from, to));
        const bool matters = size > shader::shortest_space_link ||
                             (size > shader::shortest_space_line && builder.crosses_grid(from, to));
        if (!matters) return;
        builder.add_line(from, to, shader::link_look(look_, place, size));
        if (size > shader::shortest_headed_link)
            builder.add_head(from, to, look_.largest_head, shader::head_look(look_, place, size));
    }

    void walk(const SpaceBlock& block, Point3 start, SpaceLineBuilder& circles, SpaceLineBuilder& links) const {
        std::array<TermVectors, axis_count> vectors;
        rotate(block, vectors);
        const std::size_t count = count_of(block);
        Point3 sum{};
        Point3 link_start = start;
        for (std::size_t i = 0; i < count; ++i) {
            const shader::ChainPlace place = place_of(block, i);
            const bool is_kept = survives(place);
            if (is_kept) add_circle(circles, start + sum, place);
            sum += Point3(vectors[0].x.at(i), vectors[1].x.at(i), vectors[2].x.at(i));
            const Point3 joint = start + sum;
            const bool is_long = is_kept && links.pixels_between(link_start, joint) > shader::shortest_space_link;
            if (!is_long && i + 1 < count) continue;
            add_link(links, link_start, joint, place);
            link_start = joint;
        }
    }

    [[nodiscard]] BlockSegments cut_blocks(std::size_t first, std::size_t end) const {
        BlockSegments made;
        SpaceLineBuilder circles(draw_, view_, made.circles);
        SpaceLineBuilder links(draw_, view_, made.links);
        for (std::size_t index = first; index < end; ++index) {
            const SpaceBlock& block = blocks_[index];
            if (count_of(block) == 0) continue;
            const Point3 start = block.place == 0 ? origin_of(block) : ends_[index - 1];
            if (block.reach * view_.scale <= shader::shortest_space_link)
                add_link(links, start, ends_[index], place_of(block, count_of(block) - 1));
            else if (links.may_reach_view(start, block.reach))
                walk(block, start, circles, links);
        }
        return made;
    }

    const SpaceDraw& draw_;
    const SpaceBlocks& all_blocks_;
    std::span<const SpaceBlock> blocks_;
    ViewTransform view_;
    shader::SpaceChainLook look_;
    std::uint32_t room_;
    std::uint32_t thinning_ = 1;
    std::vector<Point3> ends_; ///< The last joint of each block.
};

} // namespace

void add_chain_segments(const SpaceDraw& draw, const SpaceBlocks& blocks, const ViewTransform& view, std::size_t room,
                        SpaceSegments& segments) {
    SpaceChains chains(draw, blocks, view, room);
    chains.add_tips(segments);
    const std::vector<BlockSegments> parts = chains.cut();
    for (const BlockSegments& part : parts) segments.insert(segments.end(), part.circles.begin(), part.circles.end());
    for (const BlockSegments& part : parts) segments.insert(segments.end(), part.links.begin(), part.links.end());
}

} // namespace epi
