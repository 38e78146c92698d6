#include "views/fill_image.hpp"
#include "system/parallel.hpp"
#include "vector/coverage.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/packing.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr int strip_height = 32;

/// Gives a paint's light the layer's colour where it should have that.
struct Recolouring {
    PremultipliedColour ink;
    PremultipliedColour ground;
    bool all = false;
    bool lost = false;

    /// From 0 to 1.
    [[nodiscard]] float likeness_to_ground(PremultipliedColour light) const {
        const float gap = glm::length(glm::vec3(light - ground * light.a)) / std::max(light.a, 1e-3F);
        return std::clamp(3 - 10 * gap, 0.0F, 1.0F);
    }
    PremultipliedColour operator()(PremultipliedColour light) const {
        return all || lost ? glm::mix(light, ink * light.a, all ? 1 : likeness_to_ground(light)) : light;
    }
};

/// A pixel's paint, in the two steps that come nearest to the times of all its operations.
struct Steps {
    void lay(PremultipliedColour over, float when) {
        const float gap = time - early_time;
        if (light.a == 0) early_time = time = when;
        if (when - time > gap) {
            early = light;
            time = when;
        } else if (early_time - when > gap) {
            early = over;
            early_time = when;
        } else if (when - early_time <= time - when) {
            early = over + early * (1 - over.a);
            if (over.a > 0.5F) early_time = when;
        } else if (over.a > 0.5F) {
            time = when;
        }
        light = over + light * (1 - over.a);
    }

    PremultipliedColour early{};
    float early_time = 0;
    PremultipliedColour light{};
    float time = 0;
};

/// Rows of pixels, as they are painted.
struct Canvas {
    explicit Canvas(const Area& where) : area(where), pixels(where.size.area()) {}

    /// Lays a group's canvas on this, and wipes it.
    void absorb(Canvas& group, float opacity) {
        for (std::size_t at = 0; at < pixels.size(); ++at)
            if (const Steps over = std::exchange(group.pixels[at], {}); over.light.a > 0)
                pixels[at].lay(over.light * opacity, over.time);
    }

    Area area;
    std::vector<Steps> pixels;
};

class PatchPainter {
public:
    PatchPainter(const FillPlan& plan, const ViewTransform& view, const Recolouring& recolour)
        : plan_(plan), recolour_(recolour),
          to_pixels_(Affine::translation(Point(view.size.width, view.size.height) / 2.0) *
                     Affine::scaling(view.scale, -view.scale) * Affine::translation(-view.centre)),
          from_pixels_{{1 / view.scale, 0},
                       {0, -1 / view.scale},
                       view.from_pixels(Point(-view.size.width, view.size.height) / 2.0)} {}

    /// The pixels within `limit` that a box of the plane touches.
    [[nodiscard]] Area area_of(const Box& box, const Area& limit) const {
        const auto within = [](double value, int first, int count) {
            return static_cast<int>(std::clamp<double>(value, first, first + count));
        };
        const Point low = to_pixels_(box.low);
        const Point high = to_pixels_(box.high);
        const int left = within(low.real(), limit.left, limit.size.width);
        const int top = within(high.imag(), limit.top, limit.size.height);
        return {left,
                top,
                {within(high.real() + 1, limit.left, limit.size.width) - left,
                 within(low.imag() + 1, limit.top, limit.size.height) - top}};
    }

    [[nodiscard]] Canvas paint(const Area& area, const Cancellation& cancellation) const {
        Canvas canvas(area);
        std::optional<Canvas> group;
        const Patch* grouped = nullptr;
        for (std::size_t index = 0; index < plan_.patches.size(); ++index) {
            const Patch& patch = plan_.patches[index];
            const Area part = area_of(patch.box, area);
            if (part.size.area() == 0) continue;
            cancellation.check();
            if (grouped != nullptr && group &&
                (patch.group_start != grouped->group_start || patch.group_opacity != grouped->group_opacity))
                canvas.absorb(*group, std::exchange(grouped, nullptr)->group_opacity);
            if (patch.group_opacity < 1) grouped = &patch;
            if (grouped != nullptr && !group) group.emplace(area);
            paint_patch(patch, plan_.flows[index], part, grouped != nullptr && group ? *group : canvas);
        }
        if (grouped != nullptr && group) canvas.absorb(*group, grouped->group_opacity);
        return canvas;
    }

private:
    /// A bitmap's pixels are averaged where they are smaller than the picture's.
    [[nodiscard]] static PremultipliedColour sampled(const Bitmap& bitmap, const Affine& to_bitmap, Point pixel) {
        const int side = static_cast<int>(std::clamp(length(to_bitmap.x_axis) + 0.7, 1.0, 4.0));
        PremultipliedColour sum{};
        for (int y = 0; y < side; ++y)
            for (int x = 0; x < side; ++x) sum += bitmap.at(to_bitmap(pixel + Point(x + 0.5, y + 0.5) / (1.0 * side)));
        return sum / static_cast<float>(side * side);
    }

    void paint_patch(const Patch& patch, const FillPlan::Flow& flow, const Area& part, Canvas& canvas) const {
        const Paint& paint = patch.paint;
        const std::vector<float> coverage =
            coverage_of(patch.polygons, Affine::translation(-Point(part.left, part.top)) * to_pixels_, part.size);
        const PremultipliedColour plain =
            paint.colour.visible() ? recolour_(paint.at({})) : recolour_.ink * paint.opacity;
        const Affine to_bitmap = paint.bitmap.from_pixels.inverse() * from_pixels_;
        if (paint.bitmap.image && !is_finite(to_bitmap(Point(1, 1)))) return;
        auto share = coverage.begin();
        for (int y = part.top; y < part.top + part.size.height; ++y)
            for (int x = part.left; x < part.left + part.size.width; ++x, ++share) {
                if (*share < 1e-3F) continue;
                const Point place = from_pixels_({x + 0.5, y + 0.5});
                PremultipliedColour light = paint.gradient ? recolour_(paint.at(place)) : plain;
                if (paint.bitmap.image) light = recolour_(sampled(paint.bitmap, to_bitmap, Point(x, y)));
                const auto arrival = static_cast<float>(flow.begin + flow.pace * length(place - flow.source));
                canvas.pixels[(y - canvas.area.top) * canvas.area.size.width + x - canvas.area.left].lay(
                    light * std::min(*share, 1.0F), std::min(arrival, 1 - shader::fill_rising_time));
            }
    }

    const FillPlan& plan_;
    Recolouring recolour_;
    Affine to_pixels_;
    Affine from_pixels_;
};

bool is_mostly_lost(const FillPlan& plan, const Box& box, const Recolouring& plain, const Cancellation& cancellation) {
    constexpr Size glance{160, 160};
    double lost = 0;
    double all = 0;
    const PatchPainter painter(plan, {box.centre(), glance.width / box.size(), glance}, plain);
    for (const Canvas canvas = painter.paint({0, 0, glance}, cancellation); const Steps& pixel : canvas.pixels) {
        lost += pixel.light.a * plain.likeness_to_ground(pixel.light);
        all += pixel.light.a;
    }
    // An opaque sheet of the ground's colour is just more ground.
    return lost > 0.6 * all &&
           all < 0.97 * static_cast<double>(glance.area()) * std::min(box.width(), box.height()) / box.size();
}

} // namespace

FillImage paint_fill(const FillPlan& plan, const ViewTransform& view, const FillInk& ink,
                     const Cancellation& cancellation) {
    FillImage image{view};
    Box box;
    for (const Patch& patch : plan.patches) box.add(patch.box);
    if (box.empty()) return image;
    Recolouring recolour{premultiplied(ink.colour), premultiplied(ink.ground), !ink.own_colours};
    recolour.lost = is_mostly_lost(plan, box, recolour, cancellation);
    const PatchPainter painter(plan, view, recolour);
    const Area whole = painter.area_of(box, {0, 0, view.size});
    if (whole.size.area() == 0) return image;
    image.strips = parallel_runs(
        static_cast<std::size_t>(whole.size.height), strip_height, [&](std::size_t first, std::size_t end) {
            const Area area{
                whole.left, whole.top + static_cast<int>(first), {whole.size.width, static_cast<int>(end - first)}};
            const Canvas canvas = painter.paint(area, cancellation);
            FillImage::Strip strip{area, std::vector<shader::FillPixel>(area.size.area())};
            for (std::size_t at = 0; at < strip.pixels.size(); ++at)
                if (const Steps& own = canvas.pixels[at]; own.light.a > 0)
                    strip.pixels[at] = {glm::packUnorm4x8(own.early), own.early_time, glm::packUnorm4x8(own.light),
                                        own.time};
            return strip;
        });
    return image;
}

} // namespace epi
