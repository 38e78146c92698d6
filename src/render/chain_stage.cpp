#include "render/chain_stage.hpp"

#include "base/text.hpp"
#include "render/cpu_chain_stage.hpp"
#include "render/device_chain_stage.hpp"

#include <algorithm>
#include <bit>

namespace epi {

std::unique_ptr<ChainStage> make_chain_stage(Pipelines& pipelines) {
    if (pipelines.options().chain == Placement::device) return std::make_unique<DeviceChainStage>(pipelines);
    return std::make_unique<CpuChainStage>(pipelines.options());
}

bool is_thin_enough_to_splat(const ChainStyle& style) {
    // This width in pixels bounds the loops of an invocation.
    constexpr double widest_splat = 16;
    return std::max(style.circles.width, style.links.width) <= widest_splat;
}

void limit_to_points(Culling& culling, const ChainStyle& style, const Device& device) {
    // Beyond these sizes, most of the pixels in a point's square would be shaded for nothing.
    constexpr float largest_useful_disc = 16;
    constexpr float longest_useful_dash = 8;
    const auto room_in_point = [&](const Ink& ink) {
        return device.largest_point() - static_cast<float>(std::max(ink.width, 1.0)) - 1;
    };
    culling.largest_disc = std::min(room_in_point(style.circles) / 2, largest_useful_disc);
    culling.longest_dash = std::min(room_in_point(style.links), longest_useful_dash);
}

void refuse_chain(Device& device, const ChainDraw& chain) {
    const std::size_t curves = chain.series->curves.size();
    const std::size_t wanted = chain.series->total_terms(chain.count);
    const std::size_t room = device.memory().probe_free_bytes(ResidentChain::max_device_bytes(wanted));
    // This starts as the greatest power of two below the number of terms that failed for each curve.
    std::size_t fit = std::bit_floor(std::max<std::size_t>(1, (wanted - 1) / curves));
    while (fit > 1 && ResidentChain::max_device_bytes(fit * curves) > room) fit /= 2;
    throw TooManyTerms(fit, "{} has no room for {} terms at this zoom; --terms {} would fit", device.name(),
                       grouped(wanted), fit);
}

} // namespace epi
