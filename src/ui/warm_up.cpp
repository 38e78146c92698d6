#include "ui/warm_up.hpp"

#include "presets/demos.hpp"

#include <algorithm>

namespace epi {

DisplayList warm_up_list(Size size, Colour background) {
    const Area corner{.size = {std::min(size.width, 32), std::min(size.height, 32)}};
    const Ink ink{.colour = Colour::hex(0x808080)};
    DisplayList list{.size = size, .background = background};
    const auto add_chain = [&](std::size_t terms, double scale) {
        const ChainDraw chain{.series = std::make_shared<const Series>(rough_series(terms)),
                              .count = terms,
                              .time = 0.3,
                              .style = {.circles = ink, .links = ink, .heads = ink, .tip = ink}};
        list.viewports.push_back({.area = corner, .view = {.scale = scale, .size = corner.size}, .chains = {chain}});
    };
    add_chain(200, 8);                     // This is summed in floats.
    add_chain(200, 1e9);                   // This is summed in fixed point.
    add_chain(std::size_t{1} << 18, 8);    // This has bands.
    add_chain(std::size_t{1} << 13, 2000); // This is splatted.

    const shader::Line line{.from = {0, 0}, .to = {5, 5}, .begin = {0, 0}, .duration = 1, .colour = 0};
    const auto set = std::make_shared<const LineSet>(LineSet{.lines = {line}, .longest_duration = 1});
    Viewport lines{.area = corner, .view = {.scale = 1, .size = corner.size}};
    for (const Pass pass : {Pass::beneath, Pass::glow, Pass::ink})
        for (const double fade : {0, 1})
            lines.lines.push_back(
                {.set = set, .ink = ink, .trail = TrailWindow{.time = 0.5, .length = 1, .fade = fade}, .pass = pass});
    list.viewports.push_back(std::move(lines));
    // The last viewport covers all the others.
    list.viewports.push_back({.area = {.size = size}, .view = {.scale = 1, .size = size}});
    return list;
}

} // namespace epi
