// Many patches may cover a pixel, and each arrives at its own time. The pixel keeps only two steps of that history: its
// final colour with the time at which it is reached, and one earlier colour with its time. A shader can then make the
// frame for any time from this one image. The image is painted in strips of rows, on all cores.

#include "views/layers/fill_image.hpp"

#include "system/parallel.hpp"
#include "vector/coverage.hpp"

#include <glm/glm.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace epi {
namespace {

/// Replaces the artwork's colours by the layer's, where that is wanted.
struct Recolouring {
    PremultipliedColour ink;
    PremultipliedColour background;
    bool replaces_all = false;
    bool replaces_invisible = false; ///< Replaces the colours that are like the background.

    /// From 0 for a colour that stands out, to 1 for one that cannot be told from the background.
    [[nodiscard]] float likeness_to_background(PremultipliedColour colour) const {
        const float difference = glm::length(glm::vec3(colour - background * colour.a)) / std::max(colour.a, 1e-3F);
        return std::clamp(3 - 10 * difference, 0.0F, 1.0F);
    }

    PremultipliedColour operator()(PremultipliedColour colour) const {
        if (!replaces_all && !replaces_invisible) return colour;
        return glm::mix(colour, ink * colour.a, replaces_all ? 1 : likeness_to_background(colour));
    }
};

/// A pixel's paint, as the two steps that come nearest to the times of all that was painted on it.
struct PixelHistory {
    /// Paints `over` on top, from the time `arrival` on.
    void paint(PremultipliedColour over, float arrival) {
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

    PremultipliedColour early{};
    float early_time = 0;
    PremultipliedColour late{};
    float late_time = 0;
};

/// The pixels of one area while they are painted.
struct FillCanvas {
    explicit FillCanvas(const Area& where) : area(where), pixels(where.size.area()) {}

    /// `x` and `y` are in the whole picture.
    PixelHistory& at(int x, int y) { return pixels[(y - area.top) * area.size.width + x - area.left]; }

    /// Paints a group's canvas on this one, and clears the group's.
    void absorb(FillCanvas& group, float opacity) {
        for (std::size_t index = 0; index < pixels.size(); ++index) {
            const PixelHistory over = std::exchange(group.pixels[index], {});
            if (over.late.a > 0) pixels[index].paint(over.late * opacity, over.late_time);
        }
    }

    Area area;
    std::vector<PixelHistory> pixels;
};

/// A bitmap's colour in one pixel of the picture. Its own pixels are averaged where they are smaller.
PremultipliedColour bitmap_colour(const Bitmap& bitmap, const Affine& to_bitmap, Point pixel) {
    const int side = static_cast<int>(std::clamp(length(to_bitmap.x_axis) + 0.7, 1.0, 4.0));
    PremultipliedColour sum{};
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x) sum += bitmap.at(to_bitmap(pixel + Point(x + 0.5, y + 0.5) / (1.0 * side)));
    return sum / static_cast<float>(side * side);
}

class PatchPainter {
public:
    PatchPainter(const FillPlan& plan, const ViewTransform& view, const Recolouring& recolour)
        : plan_(plan), recolour_(recolour),
          to_pixels_(Affine::translation(Point(view.size.width, view.size.height) / 2.0) *
                     Affine::scaling(view.scale, -view.scale) * Affine::translation(-view.centre)),
          from_pixels_{.x_axis = {1 / view.scale, 0},
                       .y_axis = {0, -1 / view.scale},
                       .offset = view.from_pixels(Point(-view.size.width, view.size.height) / 2.0)} {}

    /// The pixels within `limit` that a box of the plane touches.
    [[nodiscard]] Area area_of(const Box& box, const Area& limit) const {
        const auto column = [&](double x) {
            return static_cast<int>(std::clamp<double>(x, limit.left, limit.left + limit.size.width));
        };
        const auto row = [&](double y) {
            return static_cast<int>(std::clamp<double>(y, limit.top, limit.top + limit.size.height));
        };
        const Point bottom_left = to_pixels_(box.low);
        const Point top_right = to_pixels_(box.high);
        const int left = column(bottom_left.real());
        const int top = row(top_right.imag());
        return {
            .left = left, .top = top, .size = {column(top_right.real() + 1) - left, row(bottom_left.imag() + 1) - top}};
    }

    /// The patches of a see-through group are painted on a canvas of their own first, so that they hide each other.
    [[nodiscard]] FillCanvas paint(const Area& area, const Cancellation& cancellation) const {
        FillCanvas canvas(area);
        std::optional<FillCanvas> group_canvas;
        const Patch* group = nullptr; // A patch of the group that is being painted.
        const auto end_group = [&] {
            canvas.absorb(group_canvas.value(), group->group_opacity);
            group = nullptr;
        };
        for (std::size_t index = 0; index < plan_.patches.size(); ++index) {
            const Patch& patch = plan_.patches[index];
            const Area part = area_of(patch.box, area);
            if (part.size.area() == 0) continue;
            cancellation.check();
            if (group != nullptr &&
                (patch.group_start != group->group_start || patch.group_opacity != group->group_opacity))
                end_group();
            if (patch.group_opacity < 1) {
                group = &patch;
                if (!group_canvas) group_canvas.emplace(area);
            }
            paint_patch(patch, plan_.flows[index], part, group != nullptr ? group_canvas.value() : canvas);
        }
        if (group != nullptr) end_group();
        return canvas;
    }

private:
    void paint_patch(const Patch& patch, const FillPlan::Flow& flow, const Area& part, FillCanvas& canvas) const {
        constexpr float least_coverage = 1e-3F;
        const float latest_arrival = 1 - shader::fill_fade_time;
        const Paint& paint = patch.paint;
        const Affine to_part = Affine::translation(-Point(part.left, part.top)) * to_pixels_;
        const std::vector<float> coverage = coverage_of(patch.polygons, to_part, part.size);
        const PremultipliedColour flat =
            paint.colour.visible() ? recolour_(paint.at({})) : recolour_.ink * paint.opacity;
        const Affine to_bitmap = paint.bitmap.from_pixels.inverse() * from_pixels_;
        if (paint.bitmap.image && !is_finite(to_bitmap(Point(1, 1)))) return;
        auto covered = coverage.begin();
        for (int y = part.top; y < part.top + part.size.height; ++y)
            for (int x = part.left; x < part.left + part.size.width; ++x, ++covered) {
                if (*covered < least_coverage) continue;
                const Point point = from_pixels_({x + 0.5, y + 0.5});
                PremultipliedColour colour = paint.gradient ? recolour_(paint.at(point)) : flat;
                if (paint.bitmap.image) colour = recolour_(bitmap_colour(paint.bitmap, to_bitmap, Point(x, y)));
                const auto arrival =
                    static_cast<float>(flow.begin + flow.periods_per_unit * length(point - flow.origin));
                canvas.at(x, y).paint(colour * std::min(*covered, 1.0F), std::min(arrival, latest_arrival));
            }
    }

    const FillPlan& plan_;
    Recolouring recolour_;
    Affine to_pixels_;
    Affine from_pixels_;
};

/// Paints a thumbnail of the artwork in `box`, to see whether most of it is like the background.
bool is_mostly_invisible(const FillPlan& plan, const Box& box, const Recolouring& recolour,
                         const Cancellation& cancellation) {
    constexpr Size thumbnail{160, 160};
    const PatchPainter painter(plan, {.centre = box.centre(), .scale = thumbnail.width / box.size(), .size = thumbnail},
                               recolour);
    const FillCanvas canvas = painter.paint({.size = thumbnail}, cancellation);
    double invisible = 0;
    double painted = 0;
    for (const PixelHistory& pixel : canvas.pixels) {
        invisible += pixel.late.a * recolour.likeness_to_background(pixel.late);
        painted += pixel.late.a;
    }
    // Artwork that covers its whole box has a sheet of its own. If that is like the background, it is just more
    // background.
    const bool has_own_sheet =
        !(painted < 0.97 * static_cast<double>(thumbnail.area()) * std::min(box.width(), box.height()) / box.size());
    return invisible > 0.6 * painted && !has_own_sheet;
}

FillImage::Strip strip_of(const FillCanvas& canvas) {
    FillImage::Strip strip{.area = canvas.area, .pixels = std::vector<shader::FillPixel>(canvas.pixels.size())};
    for (std::size_t index = 0; index < strip.pixels.size(); ++index) {
        const PixelHistory& pixel = canvas.pixels[index];
        if (pixel.late.a > 0)
            strip.pixels[index] = {glm::packUnorm4x8(pixel.early), pixel.early_time, glm::packUnorm4x8(pixel.late),
                                   pixel.late_time};
    }
    return strip;
}

} // namespace

FillImage paint_fill(const FillPlan& plan, const ViewTransform& view, const FillInk& ink,
                     const Cancellation& cancellation) {
    constexpr std::size_t rows_in_strip = 32;
    FillImage image{.view = view};
    Box box;
    for (const Patch& patch : plan.patches) box.add(patch.box);
    if (box.empty()) return image;
    Recolouring recolour{.ink = premultiplied(ink.colour),
                         .background = premultiplied(ink.background),
                         .replaces_all = !ink.keeps_source_colours};
    recolour.replaces_invisible = is_mostly_invisible(plan, box, recolour, cancellation);
    const PatchPainter painter(plan, view, recolour);
    const Area whole = painter.area_of(box, {.size = view.size});
    if (whole.size.area() == 0) return image;
    image.strips = parallel_runs(static_cast<std::size_t>(whole.size.height), rows_in_strip,
                                 [&](std::size_t first, std::size_t end) {
                                     const Area rows{.left = whole.left,
                                                     .top = whole.top + static_cast<int>(first),
                                                     .size = {whole.size.width, static_cast<int>(end - first)}};
                                     return strip_of(painter.paint(rows, cancellation));
                                 });
    return image;
}

} // namespace epi
