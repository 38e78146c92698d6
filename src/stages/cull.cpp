// The CPU twin of shaders/cull.comp.
//
// The twin takes one block at a time. The sum of a block's radii bounds all that it draws, so most blocks are rejected
// at once. For the others it computes every joint, and tests their bounding box. It then lists the circles, arrowheads
// and links in separate loops. It works in pixels from the middle of the view, in doubles. Those hold the distance to
// even a giant circle to a small part of a pixel, so it needs none of the shader's fixed point.
#include "stages/cull.hpp"
#include "draw/chain_colours.hpp"
#include "stages/term_buffers.hpp"

#include <glm/common.hpp>

#include <array>
#include <cmath>
#include <optional>
#include <utility>

namespace epi {
namespace {

/// The corner of a joint's cell in the grid that shader::short_link_cells describes.
Point short_link_cell(Point joint) {
    return {std::floor(joint.real() * shader::short_link_cells), std::floor(joint.imag() * shader::short_link_cells)};
}

std::uint32_t culling_flags(const ChainStyle& style, bool enabled) {
    std::uint32_t flags = 0;
    if (enabled) flags |= shader::chain_culls;
    if (style.circles.colour.visible()) flags |= shader::chain_wants_circles;
    if (style.links.colour.visible()) flags |= shader::chain_wants_links;
    if (style.heads.colour.visible()) flags |= shader::chain_wants_heads;
    if (style.tinting.circles) flags |= shader::chain_tints_circles;
    if (style.tinting.links) flags |= shader::chain_tints_links;
    if (style.tinting.on_paper) flags |= shader::chain_on_paper;
    return flags;
}

/// Appends the visible items of blocks to lists. In its functions, `i` is the index of a term or band in its block.
class BlockWalker {
public:
    BlockWalker(const cpu::Chain& chain, const Culling& culling, cpu::Culled& lists)
        : chain_(chain), culling_(culling), lists_(lists), view_radius_(length(culling.half_view)),
          highlighted_(chain.draw.style.highlight.value_or(Highlight{}).term - 1),
          palette_(chain_palette(chain.draw.style)) {}

    /// `start` and `end` are the block's first and last joints.
    [[gnu::flatten]] void walk(const shader::Block& block, Point start, Point end) {
        const double bounding_radius = block.reach * chain_.prepared.survey->extent() * culling_.view.scale;
        if (count_of(block) == 0 || !near_view(start, bounding_radius * shader::radius_margin)) return;
        const bool bands = has_flag(block, shader::block_is_bands);
        const bool has_highlight =
            !bands && highlighted_ >= block.first && highlighted_ - block.first < count_of(block);
        const bool circles =
            has(shader::chain_wants_circles) && (has_highlight || has_flag(block, shader::block_has_circles));
        // A block that is small enough is drawn as a single link.
        const bool links = has(shader::chain_wants_links) &&
                           (bounding_radius > shader::band_merge_distance || !has(shader::chain_culls));
        const bool heads = has(shader::chain_wants_heads) && !bands &&
                           shader::may_have_heads(block, static_cast<float>(bounding_radius));
        if ((circles || links || heads) && !place_joints(block, start, has_highlight)) return;

        // Far from both ends of a chain, a whole block has one depth.
        const std::uint32_t depth = depth_in(block, 0);
        block_has_one_depth_ = bands || depth == depth_in(block, count_of(block) - 1);
        update_tints(depth);
        if (circles) walk_circles(block);
        if (heads) walk_heads(block);
        const double tolerance = bands ? shader::band_merge_distance : shader::link_merge_distance;
        const Point last = links ? walk_links(block, tolerance) : start;
        if (has(shader::chain_wants_links) && short_link_cell(last) != short_link_cell(end))
            append_link(block, count_of(block) - 1, last, end);
    }

private:
    [[nodiscard]] bool has(std::uint32_t flag) const { return (culling_.flags & flag) != 0; }
    [[nodiscard]] bool in_view(Point z, double margin) const {
        return std::abs(z.real()) <= culling_.half_view.real() + margin &&
               std::abs(z.imag()) <= culling_.half_view.imag() + margin;
    }
    /// Like in_view(), but always true when culling is off.
    [[nodiscard]] bool near_view(Point z, double margin) const {
        return !has(shader::chain_culls) || in_view(z, margin);
    }

    /// Fills `vectors_`, `joints_` and `squared_radii_`. Returns whether any circle or link of the block can be in
    /// view.
    bool place_joints(const shader::Block& block, Point start, bool has_highlight) {
        chain_.vectors_of(block, vectors_);
        Point sum;
        Box box;
        double largest_square = 0;
        for (std::size_t i = 0; i < count_of(block); ++i) {
            const Point link = Point(vectors_.x[i], vectors_.y[i]) * culling_.view.scale;
            joints_[i] = start + sum;
            box.add(joints_[i]);
            sum += link;
            squared_radii_[i] = dot(link, link);
            largest_square = std::max(largest_square, squared_radii_[i]);
        }
        const double largest =
            std::max<double>(std::sqrt(largest_square), has_highlight ? shader::smallest_highlight : 0);
        return !has(shader::chain_culls) || box.overlaps({-culling_.half_view, culling_.half_view}, largest);
    }

    static std::uint32_t depth_in(const shader::Block& block, std::size_t i) {
        return shader::term_depth(index_in_curve(block, i), terms_in_curve(block));
    }
    static std::uint32_t index_in_curve(const shader::Block& block, std::size_t i) {
        return block.first_term + static_cast<std::uint32_t>(i) - block.curve_first_term;
    }
    static std::uint32_t terms_in_curve(const shader::Block& block) {
        return block.curve_end_term - block.curve_first_term;
    }

    /// Tints are slow to compute, and long runs of terms share one depth, so the last ones are cached.
    void update_tints(std::uint32_t depth) {
        if (depth == depth_) return;
        depth_ = depth;
        if (palette_.tints_circles) circle_tint_ = shader::circle_tint(palette_, depth);
        if (palette_.tints_links) link_tint_ = shader::link_tint(palette_, depth);
    }

    std::uint32_t circle_colour(const shader::Block& block, std::size_t i, double radius, std::uint32_t term_colour) {
        if (!block_has_one_depth_) update_tints(depth_in(block, i));
        return shader::circle_colour(palette_, circle_tint_, term_colour, crowd_opacity(block, i, radius));
    }

    std::uint32_t link_colour(const shader::Block& block, std::size_t i, double size) {
        if (!block_has_one_depth_) update_tints(depth_in(block, i));
        return shader::link_colour(palette_, link_tint_, crowd_opacity(block, i, size));
    }

    static float crowd_opacity(const shader::Block& block, std::size_t i, double size) {
        if (has_flag(block, shader::block_is_bands)) return 1;
        return shader::crowd_opacity(index_in_curve(block, i), terms_in_curve(block), static_cast<float>(size));
    }

    void walk_heads(const shader::Block& block) {
        for (std::size_t i = 0; i < count_of(block); ++i) {
            if (squared_radii_[i] <= shader::shortest_headed_link * shader::shortest_headed_link) continue;
            const double link_length = std::sqrt(squared_radii_[i]);
            const auto radius = static_cast<float>(link_length);
            const double size = shader::head_length(radius, static_cast<float>(chain_.draw.style.largest_head));
            const float opacity = shader::head_opacity(radius, crowd_opacity(block, i, radius));
            const Point link = Point(vectors_.x[i], vectors_.y[i]) * culling_.view.scale;
            const Point point = joints_[i] + link;
            const bool shows = opacity > 0 && in_view(point, size);
            if (!shows) continue;
            if (!block_has_one_depth_) update_tints(depth_in(block, i));
            lists_.heads.push_back({.from = to_vec2(point - link * (size / link_length)),
                                    .to = to_vec2(point),
                                    .colour = shader::head_colour(link_tint_, opacity)});
        }
    }

    void walk_circles(const shader::Block& block) {
        const Term* const terms = &chain_.draw.series->curves[block.curve].terms[chain_.place_of(block)];
        const bool coloured = chain_.prepared.survey->coloured();
        // Selecting the circles first avoids a branch that cannot be predicted.
        const double least_square = has(shader::chain_culls) ? shader::smallest_circle * shader::smallest_circle : 0;
        std::uint64_t large_enough = 0;
        for (std::size_t i = 0; i < count_of(block); ++i)
            large_enough |= std::uint64_t{squared_radii_[i] >= least_square} << i;
        if (const std::size_t i = highlighted_ - block.first; i < count_of(block))
            large_enough |= std::uint64_t{1} << i;

        for (; large_enough != 0; large_enough &= large_enough - 1) {
            const auto i = static_cast<std::size_t>(std::countr_zero(large_enough));
            const Point& centre = joints_[i];
            const bool highlighted = block.first + i == highlighted_;
            const double radius =
                std::max<double>(std::sqrt(squared_radii_[i]), highlighted ? shader::smallest_highlight : 0);
            if (!near_view(centre, radius)) continue;
            const std::uint32_t term_colour = coloured ? packed_colour(terms[i]) : 0;
            const std::uint32_t colour = highlighted ? chain_.draw.style.highlight.value_or(Highlight{}).colour.packed()
                                                     : circle_colour(block, i, radius, term_colour);
            append_circle(centre, radius, colour);
        }
    }

    void append_circle(const Point& centre, double radius, std::uint32_t colour) {
        if (radius <= culling_.largest_disc) {
            lists_.discs.emplace_back() = {
                .centre = to_vec2(centre), .radius = static_cast<float>(radius), .colour = colour};
            return;
        }
        const double distance = length(centre);
        const double gap = distance - radius;
        if (std::abs(gap) < view_radius_)
            lists_.rings.push_back({.outward = to_vec2(distance > 0 ? -centre / distance : 1),
                                    .gap = static_cast<float>(gap),
                                    .radius = static_cast<float>(radius),
                                    .colour = colour});
    }

    /// Merges links by skipping each joint that is within `tolerance` of the last one drawn. Returns the start of the
    /// block's last link, which the caller must append.
    Point walk_links(const shader::Block& block, double tolerance) {
        constexpr double never_merge = -1;
        const double squared_tolerance = has(shader::chain_culls) ? tolerance * tolerance : never_merge;
        Point start = joints_[0];
        for (std::size_t i = 1; i < count_of(block); ++i) {
            const Point joint = joints_[i];
            if (dot(joint - start, joint - start) > squared_tolerance) {
                append_link(block, i - 1, start, joint);
                start = joint;
            }
        }
        return start;
    }

    void append_link(const shader::Block& block, std::size_t i, Point from, Point to) {
        const Point step = to - from;
        if (!near_view((from + to) / 2.0, std::max(std::abs(step.real()), std::abs(step.imag())) / 2)) return;
        const double span = std::sqrt(dot(step, step));
        const auto append = [&](Point start, Point end) {
            std::vector<shader::Link>& list = span <= culling_.longest_dash ? lists_.dashes : lists_.links;
            // Writing in place is much faster than copying a temporary that has only just been written.
            shader::Link& link = list.emplace_back();
            link.from = to_vec2(start);
            link.to = to_vec2(end);
            link.colour = link_colour(block, i, span);
        };
        if (span <= shader::longest_whole_link)
            append(from, to);
        else if (const auto part = part_in_view(from, to))
            append(part->first, part->second);
    }

    /// Clips a link to a square around the view. The square is turned so that two of its sides are parallel to the
    /// link.
    [[nodiscard]] std::optional<std::pair<Point, Point>> part_in_view(Point from, Point to) const {
        const Point along = (to - from) / length(to - from);
        // The nearer end gives the line's distance from the middle more accurately.
        const Point nearer_end = dot(from, from) < dot(to, to) ? from : to;
        const double side = times(nearer_end, std::conj(along)).imag();
        const auto clipped = [&](Point end) {
            return times({std::clamp(dot(end, along), -view_radius_, view_radius_), side}, along);
        };
        if (std::abs(side) >= view_radius_ || clipped(from) == clipped(to)) return std::nullopt;
        return std::pair(clipped(from), clipped(to));
    }

    const cpu::Chain& chain_;
    const Culling& culling_;
    cpu::Culled& lists_;
    double view_radius_;
    std::size_t highlighted_; ///< The highlighted term, as blocks number terms. Without one, no term has this index.
    shader::ChainPalette palette_;

    std::optional<std::uint32_t> depth_; ///< The depth that the two tints were computed for.
    std::uint32_t circle_tint_ = 0;
    std::uint32_t link_tint_ = 0;

    // These describe the block that is being walked.
    bool block_has_one_depth_ = false;
    TermVectors vectors_{};
    std::array<Point, shader::block_size> joints_; ///< The start of each term's link.
    std::array<double, shader::block_size> squared_radii_{};
};

} // namespace

glm::vec2 to_limited_vec2(Point pixels) {
    return glm::clamp(to_vec2(pixels), -furthest_pixels, furthest_pixels);
}

Culling::Culling(const ChainDraw& draw, const ViewTransform& view_transform, bool enabled)
    : view(view_transform), flags(culling_flags(draw.style, enabled)) {
    const double widest = std::max({draw.style.circles.width, draw.style.links.width, draw.style.heads.width});
    const double margin = widest / 2 + 1 + shader::smallest_highlight;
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
    const auto links_end = static_cast<std::uint32_t>(links.size() + dashes.size());
    std::vector<shader::Draw> draws(shader::draw_count);
    const auto set_draw = [&](std::uint32_t list, std::size_t items) {
        draws[list] = shader::draw_of(list, static_cast<std::uint32_t>(items), links_end);
    };
    set_draw(shader::draw_discs, discs.size());
    set_draw(shader::draw_rings, rings.size());
    set_draw(shader::draw_links, links.size());
    set_draw(shader::draw_dashes, dashes.size());
    set_draw(shader::draw_heads, heads.size());
    const auto write_links_and_dashes = [&](std::span<shader::Link> out) {
        std::ranges::copy(links, out.begin());
        std::ranges::copy(dashes, out.subspan(links.size()).begin());
    };
    return {.discs = commands.upload(discs, "discs"),
            .rings = commands.upload(rings, "rings"),
            .links = commands.upload<shader::Link>(links_end, write_links_and_dashes, "links"),
            .heads = commands.upload(heads, "heads"),
            .draws = commands.upload(draws, "draws")};
}

cpu::Culled cpu::cull(const Chain& chain, const Culling& culling, std::size_t first, std::size_t end,
                      std::span<glm::vec2> tips) {
    const std::vector<shader::Block>& blocks = chain.prepared.plan->blocks;
    Culled lists;
    BlockWalker walker(chain, culling, lists);
    for (std::size_t index = first; index < end; ++index) {
        const shader::Block& block = blocks[index];
        const Point from = constant_term_of(chain.draw, block.curve) - culling.view.centre + chain.starts[index];
        const Point to = (from + chain.block_sums[index]) * culling.view.scale;
        if (has_flag(block, shader::block_ends_curve)) tips[block.curve] = to_limited_vec2(to);
        walker.walk(block, from * culling.view.scale, to);
    }
    return lists;
}

} // namespace epi
