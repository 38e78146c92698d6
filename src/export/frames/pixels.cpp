#include "export/frames/pixels.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace epi {

void straighten(ImageView premultiplied, Colour filler, Image& result) {
    result.size = premultiplied.size;
    result.bytes.assign(premultiplied.bytes.begin(), premultiplied.bytes.end());
    const std::array clear{filler.red, filler.green, filler.blue};
    for (std::size_t at = 0; at < result.bytes.size(); at += 4) {
        const unsigned alpha = result.bytes[at + 3];
        for (std::size_t channel = 0; channel < 3; ++channel) {
            std::uint8_t& value = result.bytes[at + channel];
            value = alpha == 0 ? clear.at(channel)
                               : static_cast<std::uint8_t>(std::min(255U, (value * 255U + alpha / 2) / alpha));
        }
    }
}

void MotionBlur::add(ImageView image) {
    if (count_ == 0) squares_.assign(image.bytes.size(), 0);
    ++count_;
    mean_.size = image.size;
    for (std::size_t at = 0; at < squares_.size(); ++at)
        squares_[at] += std::uint32_t{image.bytes[at]} * image.bytes[at];
}

ImageView MotionBlur::take_mean() {
    mean_.bytes.resize(squares_.size());
    const float share = 1 / static_cast<float>(count_);
    count_ = 0;
    std::ranges::transform(squares_, mean_.bytes.begin(), [share](std::uint32_t sum) {
        return static_cast<std::uint8_t>(std::lrint(std::sqrt(static_cast<float>(sum) * share)));
    });
    return mean_.view();
}

} // namespace epi
