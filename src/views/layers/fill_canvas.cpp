// Many patches may cover a pixel, and each arrives at its own time. The pixel keeps only two steps of that history: its
// final colour with the time at which it is reached, and one earlier colour with its time. A shader can then make the
// frame for any time from these.

#include "views/layers/fill_canvas.hpp"

#include "vector/coverage.hpp"

#include <glm/glm.hpp>

#include <algorithm>
#include <utility>

namespace epi {
namespace {

/// A bitmap's colour in one pixel of the picture. Its own pixels are averaged where they are smaller.
PremultipliedColour bitmap_colour(const Bitmap& bitmap, const Affine& to_bitmap, Point pixel) {
    const int side = static_cast<int>(std::clamp(length(to_bitmap.x_axis) + 0.7, 1.0, 4.0));
    PremultipliedColour sum{};
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x) sum += bitmap.at(to_bitmap(pixel + Point(x + 0.5, y + 0.5) / (1.0 * side)));
    return sum / static_cast<float>(side * side);
}

/// The first of a block's rows or columns that is at `position` or beyond. `start` is the position of its row or column
/// 0.
int first_in_block(const PixelBlock& block, int start, int position) {
    return std::clamp((position - start + block.step - 1) / block.step, 0, block.side);
}

class PatchPainter {
public:
    PatchPainter(const Recolouring& recolour, const ViewTransform& view, std::span<const PixelBlock> blocks)
        : recolour_(recolour), blocks_(blocks), to_pixels_(to_view_pixels(view)),
          from_pixels_{.x_axis = {1 / view.scale, 0},
                       .y_axis = {0, -1 / view.scale},
                       .offset = view.from_pixels(Point(-view.size.width, view.size.height) / 2.0)} {}

    /// `part` holds the pixels that the patch touches, and `canvas` those of all blocks.
    void paint(const Patch& patch, const FillPlan::Flow& flow, const Area& part, std::span<PixelHistory> canvas) const {
        constexpr float least_coverage = 1e-3F;
        const float latest_arrival = 1 - shader::fill_fade_time;
        const Paint& paint = patch.paint;
        const Affine to_bitmap = paint.bitmap.from_pixels.inverse() * from_pixels_;
        if (paint.bitmap.image && !is_finite(to_bitmap(Point(1, 1)))) return;
        const PremultipliedColour flat =
            paint.colour.visible() ? recolour_(paint.at({})) : recolour_.ink * paint.opacity;
        const Affine to_part = Affine::translation(-Point(part.left, part.top)) * to_pixels_;
        // Where no outline passes, one pixel tells the coverage of all.
        const Size covered = has_edge_in(patch, to_part, part.size) ? part.size : Size{1, 1};
        const std::vector<float> coverage = coverage_of(patch.polygons, to_part, covered);

        for_each_pixel(part, canvas, [&](int x, int y, PixelHistory& pixel) {
            const float share =
                coverage.size() == 1 ? coverage[0] : coverage[(y - part.top) * covered.width + x - part.left];
            if (share < least_coverage) return;
            const Point point = from_pixels_({x + 0.5, y + 0.5});
            PremultipliedColour colour = paint.gradient ? recolour_(paint.at(point)) : flat;
            if (paint.bitmap.image) colour = recolour_(bitmap_colour(paint.bitmap, to_bitmap, Point(x, y)));
            const auto arrival = static_cast<float>(flow.begin + flow.periods_per_unit * length(point - flow.origin));
            pixel.paint(colour * std::min(share, 1.0F), std::min(arrival, latest_arrival));
        });
    }

private:
    /// False only if no side of the patch enters the rectangle from the origin to `size`.
    static bool has_edge_in(const Patch& patch, const Affine& to_part, Size size) {
        const Box rectangle{.low = {}, .high = Point(size.width, size.height)};
        for (const Stroke& polygon : patch.polygons)
            for (std::size_t i = 1; i < polygon.points.size(); ++i) {
                Box side;
                side.add(to_part(polygon.points[i - 1]));
                side.add(to_part(polygon.points[i]));
                if (side.overlaps(rectangle, 0)) return true;
            }
        return false;
    }

    /// Calls `visit(x, y, pixel)` for the blocks' pixels that are in `part`.
    template <class Visit>
    void for_each_pixel(const Area& part, std::span<PixelHistory> canvas, const Visit& visit) const {
        for (const PixelBlock& block : blocks_) {
            const int first_column = first_in_block(block, block.left, part.left);
            const int end_column = first_in_block(block, block.left, part.left + part.size.width);
            const int end_row = first_in_block(block, block.top, part.top + part.size.height);
            for (int row = first_in_block(block, block.top, part.top); row < end_row; ++row)
                for (int column = first_column; column < end_column; ++column)
                    visit(block.left + column * block.step, block.top + row * block.step,
                          canvas[row * block.side + column]);
            canvas = canvas.subspan(static_cast<std::size_t>(block.side) * block.side);
        }
    }

    Recolouring recolour_;
    std::span<const PixelBlock> blocks_;
    Affine to_pixels_;
    Affine from_pixels_;
};

/// Paints a group's canvas on another, and clears the group's.
void absorb_group(std::span<PixelHistory> group, float opacity, std::span<PixelHistory> canvas) {
    for (std::size_t index = 0; index < canvas.size(); ++index) {
        const PixelHistory over = std::exchange(group[index], {});
        if (over.late.a > 0) canvas[index].paint(over.late * opacity, over.late_time);
    }
}

} // namespace

float Recolouring::likeness_to_background(PremultipliedColour colour) const {
    const float difference = glm::length(glm::vec3(colour - background * colour.a)) / std::max(colour.a, 1e-3F);
    return std::clamp(3 - 10 * difference, 0.0F, 1.0F);
}

PremultipliedColour Recolouring::operator()(PremultipliedColour colour) const {
    if (!replaces_all && !replaces_invisible) return colour;
    return glm::mix(colour, ink * colour.a, replaces_all ? 1 : likeness_to_background(colour));
}

void PixelHistory::paint(PremultipliedColour over, float arrival) {
    constexpr float mostly_opaque = 0.5F;
    const float gap = late_time - early_time;
    if (late.a == 0) {
        early_time = arrival;
        late_time = arrival;
    }
    if (arrival - late_time > gap) {
        // It comes long after both steps, so they merge into the early one.
        early = late;
        late_time = arrival;
    } else if (early_time - arrival > gap) {
        // It comes long before both, so they merge into the late one.
        early = over;
        early_time = arrival;
    } else if (arrival - early_time <= late_time - arrival) {
        early = over + early * (1 - over.a);
        if (over.a > mostly_opaque) early_time = arrival;
    } else if (over.a > mostly_opaque) {
        late_time = arrival;
    }
    late = over + late * (1 - over.a);
}

Affine to_view_pixels(const ViewTransform& view) {
    return Affine::translation(Point(view.size.width, view.size.height) / 2.0) *
           Affine::scaling(view.scale, -view.scale) * Affine::translation(-view.centre);
}

Area pixels_touched(const Box& box, const ViewTransform& view) {
    const auto column = [&](double x) {
        return static_cast<int>(std::clamp<double>(x + view.size.width / 2.0, 0, view.size.width));
    };
    const auto row = [&](double y) {
        return static_cast<int>(std::clamp<double>(view.size.height / 2.0 - y, 0, view.size.height));
    };
    const Point bottom_left = view.to_pixels(box.low);
    const Point top_right = view.to_pixels(box.high);
    const int left = column(bottom_left.real());
    const int top = row(top_right.imag());
    return {.left = left, .top = top, .size = {column(top_right.real() + 1) - left, row(bottom_left.imag() - 1) - top}};
}

std::vector<PixelHistory> paint_patches(const FillPlan& plan, const Recolouring& recolour, const ViewTransform& view,
                                        std::span<const PixelBlock> blocks, const Cancellation& cancellation) {
    std::size_t pixels = 0;
    for (const PixelBlock& block : blocks) pixels += static_cast<std::size_t>(block.side) * block.side;
    const PatchPainter painter(recolour, view, blocks);
    std::vector<PixelHistory> canvas(pixels);
    // The patches of a see-through group are painted on a canvas of their own first, so that they hide each other.
    std::vector<PixelHistory> group_canvas;
    const Patch* group = nullptr; // A patch of the group that is being painted.
    for (std::size_t index = 0; index < plan.patches.size(); ++index) {
        const Patch& patch = plan.patches[index];
        const Area part = pixels_touched(patch.box, view);
        if (part.size.area() == 0) continue;
        cancellation.check();
        if (group != nullptr &&
            (patch.group_start != group->group_start || patch.group_opacity != group->group_opacity)) {
            absorb_group(group_canvas, group->group_opacity, canvas);
            group = nullptr;
        }
        if (patch.group_opacity < 1) {
            group = &patch;
            group_canvas.resize(pixels);
        }
        painter.paint(patch, plan.flows[index], part, group != nullptr ? group_canvas : canvas);
    }
    if (group != nullptr) absorb_group(group_canvas, group->group_opacity, canvas);
    return canvas;
}

} // namespace epi
