#include "render/work_views.hpp"

#include "interface.h"

#include <cmath>

namespace epi {
namespace {

Colour overdraw_colour(int fragments) {
    const auto channel = [&](std::size_t index) { return std::pow(overdraw_factors.at(index), fragments); };
    return Colour::unit(channel(0), channel(1), channel(2));
}

std::vector<LegendEntry> with_dropped_terms(const std::array<LegendEntry, 3>& entries) {
    std::vector<LegendEntry> legend(entries.begin(), entries.end());
    legend.push_back(dropped_terms);
    return legend;
}

} // namespace

std::vector<WorkViewInfo> work_views() {
    return {{.view = WorkView::picture, .name = "picture", .help = "The picture itself."},
            {.view = WorkView::overdraw,
             .name = "overdraw",
             .help = "How many fragments are shaded at each pixel. A tile of splatted cells counts as one.",
             .legend = {{"0", overdraw_colour(0)},
                        {"1", overdraw_colour(1)},
                        {"4", overdraw_colour(4)},
                        {"16", overdraw_colour(16)},
                        {"64 or more", overdraw_colour(64)}}},
            {.view = WorkView::blocks,
             .name = "blocks",
             .help = "What culling does with each block of terms. The map shows the blocks around the view. The strip "
                     "shows all terms in order, with a tick at each power of ten.",
             .legend = with_dropped_terms(block_fates)},
            {.view = WorkView::bands,
             .name = "bands",
             .help = "How the terms are evaluated. The strip shows them in order, with a tick at each power of ten.",
             .legend = with_dropped_terms(evaluations)},
            {.view = WorkView::pieces,
             .name = "pieces",
             .help = "The straight pieces into which the trail and the other curves are cut.",
             .legend = {{"even", Colour::unpacked(shader::even_piece_colour)},
                        {"odd", Colour::unpacked(shader::odd_piece_colour)}}}};
}

} // namespace epi
