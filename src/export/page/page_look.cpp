#include "export/page/page_look.hpp"

#include "analysis/dense_line.hpp"
#include "scene/dive.hpp"
#include "views/camera.hpp"
#include "views/layers/caption.hpp"
#include "views/layers/caption_text.hpp"
#include "views/layers/dense_layer.hpp"
#include "views/layers/pen_guides.hpp"
#include "views/layers/source_layer.hpp"
#include "views/layers/trail_layers.hpp"
#include "views/wave_view.hpp"

#include <fmt/ranges.h>

#include "appearance.h"
#include <algorithm>
#include <cmath>
#include <ranges>

namespace epi {
namespace {

/// The shorter sides of the pictures for which widths are given.
constexpr std::array sampled_sides{300, 400, 550, 700, 870, 1080, 2160, 8640};

Json json_of_colour(Colour colour) {
    return {colour.red, colour.green, colour.blue, colour.alpha};
}

double to_thousandths(double value) {
    return std::round(1000 * value) / 1000;
}

struct PageInk {
    const char* name;
    Ink ink;
    bool uses_line_colours = false;
};

std::vector<PageInk> page_inks(const FrameContext& frame) {
    const Palette& palette = frame.palette;
    const SourceInks source = source_inks(frame);
    const GraphInks graph = graph_inks(frame);
    const ChainStyle chain = frame.chain_style();
    const bool is_dense = frame.model->dense_line() != nullptr;
    const auto is_coloured = [&](Layer layer) {
        return is_dense ? !frame.scene.look.colours.at(index_of(layer)) : palette.keeps_source_colours(layer);
    };
    return {{"source", source.strokes},
            {"backdrop", source.backdrop},
            {"dots", source.dots},
            {"sourceGraph", graph.source},
            {"seriesGraph", graph.series},
            {"series", frame.ink(Layer::series), is_coloured(Layer::series)},
            {"trail", frame.ink(Layer::trail), is_coloured(Layer::trail)},
            {"glow", glow_ink(frame), is_coloured(Layer::trail) && palette.keeps_source_colours(Layer::glow)},
            {"circles", chain.circles, true},
            {"links", chain.links, true},
            {"heads", chain.heads, true},
            {"tip", chain.tip},
            {"guide", guide_ink(chain)}};
}

void add_sized_look(const FrameContext& frame, Json& look) {
    for (const auto& [name, ink, uses_line_colours] : page_inks(frame)) {
        Json& stored = look["inks"][name];
        stored["colour"] = json_of_colour(ink.colour);
        stored["usesItemColours"] = uses_line_colours;
        stored["widths"].push_back(to_thousandths(ink.width));
    }
    // A pen as fast as this is limited only by the length on screen of the fresh ink.
    constexpr double fast_pen = 1e9;
    const FreshInk fresh = fresh_ink(frame, {}, fast_pen);
    look["freshPixels"].push_back(to_thousandths(fresh.length * fast_pen));
    look["swell"].push_back(to_thousandths(fresh.swell));
    look["largestHead"].push_back(to_thousandths(frame.chain_style().largest_head));
    look["pixel"].push_back(to_thousandths(frame.palette.pixel));
}

/// A few circles are drawn more strongly than many. This finds up to which N, and both colours.
void add_circle_colours(Snapshot snapshot, std::size_t most_terms, Json& look) {
    const auto colour_with = [&](std::size_t terms) {
        snapshot.scene.terms = Count(terms);
        const Palette palette(snapshot.scene, *snapshot.model, default_size);
        return palette.shows(Layer::circles) ? palette[Layer::circles].colour : Colour();
    };
    const Colour few = colour_with(1);
    const auto counts = std::views::iota(std::size_t{1}, most_terms + 1);
    const auto first_of_many =
        std::ranges::partition_point(counts, [&](std::size_t terms) { return colour_with(terms) == few; });
    look["fewCircles"] = {{"terms", *first_of_many - 1}, {"colour", json_of_colour(few)}};
    look["inks"]["circles"]["colour"] = json_of_colour(colour_with(most_terms));
}

const char* page_blend(Colour background) {
    if (is_dark_background(background)) return "lighten";
    return is_light_background(background) ? "darken" : "clear";
}

} // namespace

Json page_look(const PageScene& page, Theme theme) {
    Deadline none;
    const Snapshot snapshot = page.in_theme(theme);
    const FrameContext frame(snapshot, default_size, none);
    const Palette& palette = frame.palette;
    const FreshInk slow_pen = fresh_ink(frame, {}, 1);
    Json look{{"theme", theme_names.at(static_cast<std::size_t>(theme))},
              {"background", json_of_colour(palette.background)},
              {"blend", page_blend(palette.background)},
              {"captionColour", json_of_colour(caption_colour(palette))},
              {"onPaper", palette.paper},
              {"tintsCircles", palette.tinting.circles},
              {"tintsLinks", palette.tinting.links},
              {"shine", slow_pen.shine},
              {"mostFreshShare", slow_pen.length}};
    for (const int side : sampled_sides) add_sized_look(FrameContext(snapshot, {side, side}, none), look);
    add_circle_colours(snapshot, page.terms, look);
    return look;
}

Json page_rules() {
    using namespace dive_timing;
    const double descent_share = (descent_ends - descent_begins) / (ascent_ends - descent_begins);
    return {
        {"sides", sampled_sides},
        {"fittedShare", fitted_share},
        {"followLeadIn", follow_lead_in},
        {"glowTolerance", glow_tolerance},
        {"chain",
         {{"smallestCircle", shader::smallest_circle},
          {"linkMergeDistance", shader::link_merge_distance},
          {"longestWholeLink", shader::longest_whole_link},
          {"shortestHeadedLink", shader::shortest_headed_link}}},
        {"wave",
         {{"mostForChain", WaveLayout::most_for_chain},
          {"gap", WaveLayout::gap},
          {"mostPeriods", WaveLayout::most_periods}}},
        {"dive",
         {{"finalRadius", live_dive::final_radius},
          {"leastZoom", live_dive::least_zoom},
          {"leastSeconds", descent_share * live_dive::least_seconds},
          {"secondsInDecade", descent_share * live_dive::seconds_in_decade}}},
        {"dense",
         {{"widestInDive", dense_rules::widest_in_dive},
          {"widestScribble", dense_rules::widest_scribble},
          {"widthInDeepDive", dense_rules::width_in_deep_dive},
          {"mostGrowthInDive", dense_rules::most_growth_in_dive},
          {"widestTonalWidth", dense_rules::widest_tonal_width},
          {"widestStripe", dense_rules::widest_stripe},
          {"mostExtraInk", dense_rules::most_extra_ink},
          {"freshInSpeeds", dense_rules::fresh_in_speeds}}},
        {"caption",
         {{"em", caption_style::usual_em},
          {"margin", caption_style::usual_margin},
          {"lineHeight", caption_style::line_height},
          {"sidePadding", caption_style::side_padding},
          {"topPadding", caption_style::top_padding},
          {"leastZoom", least_captioned_zoom},
          {"fonts", fmt::format("\"{}\", system-ui, sans-serif", fmt::join(caption_style::font_families, "\", \""))}}}};
}

} // namespace epi
