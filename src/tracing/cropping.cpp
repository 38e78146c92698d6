#include "tracing/cropping.hpp"

#include "base/error.hpp"
#include "tracing/tracing.hpp"

#include <cmath>

namespace epi {

Affine upright_from_stored(int exif_orientation) {
    // Orientations 1 to 4 mirror nothing, x, both axes, and y. Orientations 5 to 8 swap the axes first.
    const int mirroring = (exif_orientation - 1) % 4;
    const bool mirror_x = mirroring == 1 || mirroring == 2;
    const bool mirror_y = mirroring >= 2;
    const Affine mirror = Affine::scaling(mirror_x ? -1 : 1, mirror_y ? -1 : 1);
    const Affine swap_axes{.x_axis = {0, 1}, .y_axis = {1, 0}};
    const Affine y_up = Affine::scaling(1, -1);
    return y_up * (exif_orientation > 4 ? mirror * swap_axes : mirror);
}

CroppedRaster cropped(const Raster& raster, const Crop& crop) {
    const Box frame = picture_bounds(raster);
    if (crop.left + crop.width > frame.width() || crop.top + crop.height > frame.height())
        throw Error("--crop {},{},{},{} reaches outside the picture, which is {} by {} pixels", crop.left, crop.top,
                    crop.width, crop.height, frame.width(), frame.height());
    const Affine upright = upright_from_stored(raster.orientation);
    const Point top_left(frame.low.real() + crop.left, frame.high.imag() - crop.top);
    Box stored;
    stored.add(upright.inverse()(top_left));
    stored.add(upright.inverse()(top_left + Point(crop.width, -crop.height)));

    Image part{.size = {static_cast<int>(stored.width()), static_cast<int>(stored.height())}};
    part.bytes.reserve(4 * part.size.area());
    for (int row = 0; row < part.size.height; ++row) {
        const double first_pixel = (stored.low.imag() + row) * raster.image.size.width + stored.low.real();
        const auto first = raster.image.bytes.begin() + 4 * static_cast<std::ptrdiff_t>(first_pixel);
        part.bytes.insert(part.bytes.end(), first, first + std::ptrdiff_t{4} * part.size.width);
    }
    return {.raster = {.image = std::move(part), .orientation = raster.orientation},
            .to_whole = Affine::translation(upright(stored.low))};
}

} // namespace epi
