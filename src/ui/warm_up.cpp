#include "ui/warm_up.hpp"
#include "presets/demos.hpp"

namespace epi {

DisplayList warm_up_list(Size size, Colour background) {
    const Size small{std::min(size.width, 32), std::min(size.height, 32)};
    const Ink ink{Colour::hex(0x808080)};
    DisplayList list{size, background};
    const auto add_chain = [&](std::size_t terms, double scale) {
        ChainDraw chain{std::make_shared<const Series>(rough_series(terms)), terms, 0.3, ink, ink, ink};
        chain.heads = ink;
        list.viewports.push_back({{0, 0, small}, {{}, scale, small}, {}, {chain}});
    };
    add_chain(200, 8);                     // in floats
    add_chain(200, 1e9);                   // in fixed point
    add_chain(std::size_t{1} << 18, 8);    // with bands
    add_chain(std::size_t{1} << 13, 2000); // splatted

    const auto line =
        std::make_shared<const LineSet>(LineSet{.lines = {{{0, 0}, {5, 5}, {0, 0}, 1, 0}}, .longest_duration = 1});
    Viewport& lines = list.viewports.emplace_back(Viewport{{0, 0, small}, {{}, 1, small}});
    for (const Pass pass : {Pass::beneath, Pass::glow, Pass::ink})
        for (const double fade : {0, 1}) lines.lines.push_back({line, ink, true, TrailWindow{0.5, 1, fade}, 0, pass});
    list.viewports.push_back({{0, 0, size}, {{}, 1, size}});
    return list;
}

} // namespace epi
