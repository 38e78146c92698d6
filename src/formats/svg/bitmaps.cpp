#include "formats/svg/bitmaps.hpp"

#include "system/parallel.hpp"
#include "tracing/backdrop.hpp"
#include "tracing/cropping.hpp"
#include "tracing/tracing.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Returns the map from the tracer's coordinates, whose y points up, to those of a TracedImage.
Affine from_tracer_coordinates(const Raster& raster) {
    const Box frame = picture_bounds(raster);
    return Affine::scaling(1, -1) * Affine::translation({-frame.low.real(), -frame.high.imag()});
}

TracedImage traced_image_of(const Raster& raster, Drawing drawing) {
    const Affine flip = from_tracer_coordinates(raster);
    drawing.transform(flip);
    Bitmap bitmap = bitmap_of(raster);
    bitmap.from_pixels = flip * bitmap.from_pixels;
    return {.size = upright_size(raster), .lines = std::move(drawing.strokes), .bitmap = std::move(bitmap)};
}

/// Sets the outlines and the mean colour of the picture's opaque parts.
void find_opaque_parts(Raster raster, TracedImage& traced) {
    constexpr std::uint8_t min_alpha = 250;
    constexpr std::size_t max_points = 200'000; // A dithered alpha has more, and hides nothing.
    glm::dvec4 sum{};
    for (auto pixel = raster.image.bytes.begin(); pixel != raster.image.bytes.end(); pixel += 4) {
        const bool is_opaque = pixel[3] >= min_alpha;
        if (is_opaque) sum += glm::dvec4(pixel[0], pixel[1], pixel[2], 255);
        std::fill_n(pixel, 4, is_opaque ? 255 : 0);
    }
    if (sum.a == 0) return;
    Drawing outlines = trace_luminance_mask(raster);
    std::size_t points = 0;
    for (const Stroke& outline : outlines.strokes) points += outline.points.size();
    if (points > max_points) return;
    outlines.transform(from_tracer_coordinates(raster));
    traced.opaque_parts = std::move(outlines.strokes);
    traced.colour = Colour::unit(sum.r / sum.a, sum.g / sum.a, sum.b / sum.a);
}

} // namespace

SvgSize upright_size(const Raster& raster) {
    return SvgSize::of(picture_bounds(raster));
}

void multiply_alpha(Raster& raster, const Bitmap& mask) {
    constexpr std::size_t rows_per_task = 16;
    const Affine to_mask =
        mask.from_pixels.inverse() * from_tracer_coordinates(raster) * upright_from_stored(raster.orientation);
    const Size size = raster.image.size;
    parallel_each(size.height, rows_per_task, [&](std::size_t y) {
        for (int x = 0; x < size.width; ++x) {
            const Point at = to_mask({x + 0.5, static_cast<double>(y) + 0.5});
            const bool is_in_mask = at.real() >= 0 && at.real() <= mask.image->size.width && at.imag() >= 0 &&
                                    at.imag() <= mask.image->size.height;
            std::uint8_t& alpha = raster.image.bytes[4 * (y * size.width + x) + 3];
            alpha = is_in_mask ? static_cast<std::uint8_t>(std::lround(static_cast<float>(alpha) * mask.at(at).a)) : 0;
        }
    });
}

TracedImage trace_shown_image(Raster raster, const TraceOptions& options, Job& job) {
    raster = without_backdrop(std::move(raster), options, job).raster;
    Trace trace = trace_lines(raster, options, job);
    TracedImage traced = traced_image_of(raster, std::move(trace.drawing));
    traced.is_opaque = trace.background.visible();
    traced.colour = trace.background;
    if (!traced.is_opaque) find_opaque_parts(std::move(raster), traced);
    return traced;
}

TracedImage trace_mask_image(Raster raster, const MaskColouring& colouring) {
    std::vector<std::uint8_t>& bytes = raster.image.bytes;
    bool is_opaque = true;
    int strongest = 1;
    for (auto pixel = bytes.begin(); pixel != bytes.end(); pixel += 4) {
        const float value = colouring.value_of(glm::vec4(pixel[0], pixel[1], pixel[2], pixel[3]) / 255.0F);
        is_opaque = is_opaque && pixel[3] == 255;
        std::fill_n(pixel, 3, 255);
        pixel[3] = static_cast<std::uint8_t>(std::lround(255 * value));
        strongest = std::max<int>(strongest, pixel[3]);
    }
    for (auto pixel = bytes.begin(); pixel != bytes.end(); pixel += 4)
        pixel[3] = static_cast<std::uint8_t>(pixel[3] * 255 / strongest);
    TracedImage traced = traced_image_of(raster, trace_luminance_mask(raster));
    // A filter that opens the mask where nothing is painted has put white under the picture.
    traced.is_opaque = (is_opaque && colouring.filters.empty()) || colouring.value_of({}) > 0;
    traced.strength = static_cast<float>(strongest) / 255;
    return traced;
}

} // namespace epi
