#include "ui/surround.hpp"

#include <array>

namespace epi {
namespace {

/// Filling with a clear costs a CPU device far less than ImGui's blended rectangles.
void fill_area(const Commands& commands, const Area& area, Colour colour) {
    const auto unit = [](std::uint8_t channel) { return static_cast<float>(channel) / 255; };
    const std::array channels{unit(colour.red), unit(colour.green), unit(colour.blue), unit(colour.alpha)};
    const vk::Rect2D rectangle{
        {area.left, area.top},
        {static_cast<std::uint32_t>(area.size.width), static_cast<std::uint32_t>(area.size.height)}};
    commands->clearAttachments(vk::ClearAttachment{vk::ImageAspectFlagBits::eColor, 0, vk::ClearColorValue(channels)},
                               vk::ClearRect{rectangle, 0, 1});
}

/// Beside the panels, the margins must differ from the picture. An audience should not see them.
Colour colour_of_margins(const Surround& surround) {
    if (!surround.panels.empty()) return Colour::hex(surround.paper ? 0xd9dce4 : 0x1d2231);
    return surround.transparent ? Colour{} : Colour::hex(0x000000);
}

} // namespace

void draw_surround(const Commands& commands, const Surround& surround) {
    for (const Area& area : surround.margins) fill_area(commands, area, colour_of_margins(surround));
    for (const Area& area : surround.panels)
        fill_area(commands, area, Colour::hex(surround.paper ? 0xf1f2f6 : 0x131723));
}

} // namespace epi
