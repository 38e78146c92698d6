#include "editor/crop_box.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

CropDrag::CropDrag(const Crop& box, Size picture, Point start, double reach) : picture_(picture), start_(start) {
    const auto extent = [reach](int first, int count, double at) {
        const bool at_low = std::abs(at - first) < reach;
        return Extent{.low = 1.0 * first,
                      .high = 1.0 * first + count,
                      .moves_low = at_low,
                      .moves_high = !at_low && std::abs(at - first - count) < reach};
    };
    across_ = extent(box.left, box.width, start.real());
    down_ = extent(box.top, box.height, start.imag());
    const auto spans = [reach](const Extent& along, double at) {
        return at > along.low - reach && at < along.high + reach;
    };
    const bool is_on_box = spans(across_, start.real()) && spans(down_, start.imag());
    if (is_on_box && (across_.moves_low || across_.moves_high || down_.moves_low || down_.moves_high)) return;

    const bool can_move = box.width < picture.width || box.height < picture.height;
    if (is_on_box && can_move) {
        across_.moves_low = across_.moves_high = down_.moves_low = down_.moves_high = true;
        return;
    }
    across_ = {.low = start.real(), .high = start.real(), .moves_high = true};
    down_ = {.low = start.imag(), .high = start.imag(), .moves_high = true};
}

std::pair<int, int> CropDrag::Extent::moved(double shift, int whole) const {
    constexpr int least_pixels = 8;
    if (moves_low && moves_high) shift = std::clamp(shift, -low, whole - high);
    const auto pixel_of = [&](double end, bool moves) {
        return static_cast<int>(std::lround(std::clamp<double>(moves ? end + shift : end, 0, whole)));
    };
    const auto [first, last] = std::minmax({pixel_of(low, moves_low), pixel_of(high, moves_high)});
    const int count = std::min(std::max(last - first, least_pixels), whole);
    return {std::min(first, whole - count), count};
}

Crop CropDrag::box_at(Point cursor) const {
    const auto [left, width] = across_.moved(cursor.real() - start_.real(), picture_.width);
    const auto [top, height] = down_.moved(cursor.imag() - start_.imag(), picture_.height);
    return {.left = left, .top = top, .width = width, .height = height};
}

} // namespace epi
