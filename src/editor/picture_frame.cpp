#include "editor/picture_frame.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

Area fitted_frame(Size picture, const Area& room) {
    const double scale = std::min(1.0 * room.size.width / picture.width, 1.0 * room.size.height / picture.height);
    const auto scaled = [scale](int side) { return std::max(1, static_cast<int>(std::lround(side * scale))); };
    const Size size{scaled(picture.width), scaled(picture.height)};
    return {.left = room.left + (room.size.width - size.width) / 2,
            .top = room.top + (room.size.height - size.height) / 2,
            .size = size};
}

std::vector<Area> areas_around(const Area& frame, const Area& room) {
    const int right = frame.left + frame.size.width;
    const int bottom = frame.top + frame.size.height;
    const auto [width, height] = room.size;
    std::vector<Area> areas{{.left = room.left, .top = room.top, .size = {width, frame.top - room.top}},
                            {.left = room.left, .top = bottom, .size = {width, room.top + height - bottom}},
                            {.left = room.left, .top = frame.top, .size = {frame.left - room.left, frame.size.height}},
                            {.left = right, .top = frame.top, .size = {room.left + width - right, frame.size.height}}};
    std::erase_if(areas, [](const Area& area) { return area.size.area() == 0; });
    return areas;
}

void scale_widths(Look& look, double factor) {
    if (look.line_width) *look.line_width *= factor;
    for (std::optional<double>& width : look.widths)
        if (width) *width *= factor;
}

} // namespace epi
