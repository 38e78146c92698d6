// The display list: everything that one frame shows, as plain data.
//
// The views build a display list, and the renderer and the SVG writer draw it. Neither side knows the other. Times are
// in periods of the series.
#pragma once

#include "base/colour.hpp"
#include "base/geometry.hpp"
#include "draw/curve_cut.hpp"
#include "interface.h"
#include "series/rotation.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// A rectangle of the picture, in pixels from the picture's top left corner.
struct Area {
    int left = 0;
    int top = 0;
    Size size;
};

/// How the plane of the drawing maps to an area of the picture.
struct ViewTransform {
    Point centre;     ///< The point of the drawing that is in the middle of the area.
    double scale = 1; ///< The number of pixels in one unit of the drawing.
    Size size;

    bool operator==(const ViewTransform&) const = default;
    /// Returns pixels from the middle of the area, with y up.
    [[nodiscard]] Point to_pixels(Point z) const { return (z - centre) * scale; }
    [[nodiscard]] Point from_pixels(Point pixels) const { return centre + pixels / scale; }
};

/// Rounds a scale up to half an octave. What is prepared for the result serves many frames of a zoom.
inline double rounded_scale(double scale) {
    return std::exp2(std::ceil(2 * std::log2(scale)) / 2);
}

/// Where lines cross on a dark background, each channel keeps its maximum. On a light one it keeps its minimum.
inline bool is_dark_background(Colour colour) {
    return colour.alpha == 255 && std::max({colour.red, colour.green, colour.blue}) <= 48;
}
inline bool is_light_background(Colour colour) {
    return colour.alpha == 255 && std::min({colour.red, colour.green, colour.blue}) >= 224;
}

/// The colour and width of a line.
struct Ink {
    Colour colour;    ///< Nothing is drawn if this is fully transparent.
    double width = 1; ///< The width in pixels.
};

/// A curve that has been cut into straight lines. The lines are in the pixels of the view that they were made for, but
/// they can be drawn in any view.
struct LineSet {
    Point centre;                         ///< The centre of the view that the lines were made for.
    double scale = 1;                     ///< The scale of that view.
    std::vector<shader::Line> lines;      ///< The lines, sorted by the time at which they begin.
    std::vector<shader::LaterLine> later; ///< Where each line is at the end of a morph. Without a morph it is empty.
    double longest_duration = 0;          ///< The greatest duration of any line.
    double longest = 0;                   ///< The greatest length of any line, in pixels.

    /// The number of lines at the start of the set that have surely ended by `time`, which is under 1.
    [[nodiscard]] std::uint32_t finished_by(double time) const;
};

/// The stretch of time that a trail shows.
struct TrailWindow {
    double time = 0;   ///< The time at the trail's tip.
    double length = 1; ///< The age at which ink expires.
    double fade = 0;   ///< The opacity is (1 - age / length) to this power.
    double shown = 1;  ///< Older ink is left out. Unlike `length`, this does not change the fading.

    /// The age of the oldest ink that is drawn. A trail does not go back before time 0. By default it also ends after
    /// one period, since older ink would lie under newer ink.
    [[nodiscard]] double oldest() const { return std::min({length, time, shown}); }
};

/// How the newest part of a trail differs from the rest.
struct FreshInk {
    double length = 1; ///< The age up to which ink is fresh.
    double swell = 0;  ///< How much wider the trail is at its tip, in pixels.
    double shine = 0;  ///< How near to white the trail is at its tip, from 0 to 1.
};

/// When lines are drawn, and how they are blended.
enum class Pass {
    beneath, ///< Before the chain. Where lines cross, each channel keeps the value that stands out more.
    glow,    ///< A soft halo around a trail's fresh ink, as wide as its Ink. It is blended like `beneath`.
    ink,     ///< Over the chain, with later lines over earlier ones.
    /// Beneath all else. The areas that the lines cover are added up, so that lines finer than a pixel give an even
    /// tone. A viewport has at most one such draw. See stages/coverage.hpp.
    dense,
};

/// What the pass `dense` needs to know about its lines.
struct DenseInk {
    /// The curve's length in pixels. It gives each line the ink of the bends that were too small to be cut.
    double length = 0;
    Colour background; ///< The opaque colour over which the tones are right.

    bool operator==(const DenseInk&) const = default;
};

/// Draws lines, either whole or as a trail. They are those of a LineSet, or those that the renderer makes for a cut.
struct LineDraw {
    std::shared_ptr<const LineSet> set;
    std::optional<CurveCut> cut; ///< If this is given, `set` is null.
    Ink ink;
    bool uses_line_colours = true;    ///< Whether a line that has a colour is drawn in it, in place of the ink's.
    std::optional<TrailWindow> trail; ///< Without this, all lines are drawn.
    double blend = 0;                 ///< The progress of a morph towards the set's later lines, from 0 to 1.
    Pass pass = Pass::beneath;
    FreshInk fresh;
    DenseInk dense;

    [[nodiscard]] bool has_lines() const { return set || cut; }
    /// Returns one line of the set, with the morph applied.
    [[nodiscard]] shader::Line line(std::size_t index) const;
};

/// Which parts of a chain take their hue from their depth in it. Where those parts are crowded, they are also shaded by
/// their density. See shaders/chain_colours.h.
struct Tinting {
    bool circles = false;
    bool links = false;
    bool on_paper = false; ///< True for the darker hues that suit a light background.
};

/// One term of the first curve, whose circle is drawn in a colour of its own.
struct Highlight {
    std::size_t term = 0; ///< The term's index. The constant term, at index 0, has no circle to highlight.
    Colour colour;
};

/// How the parts of a chain look.
struct ChainStyle {
    Ink circles;
    Ink links;
    Ink heads; ///< The arrowheads at the ends of the links.
    Ink tip;
    double largest_head = 24; ///< The greatest length of an arrowhead, in pixels.
    Tinting tinting;
    std::optional<Highlight> highlight;

    /// Whether any part of the chain is drawn.
    [[nodiscard]] bool visible() const {
        return circles.colour.visible() || links.colour.visible() || heads.colour.visible() || tip.colour.visible();
    }
};

/// Draws every curve of a series as a chain of circles, at one time.
struct ChainDraw {
    std::shared_ptr<const Series> series;
    std::size_t count = 0; ///< The greatest number of terms to draw of each curve, with the constant one.
    double time = 0;
    ChainStyle style;
    /// The series at the end of a morph, or null. A morph has one curve, with the same frequencies in both series.
    std::shared_ptr<const Series> target;
    double blend = 0; ///< The progress of the morph, from 0 to 1.

    /// The terms of one curve that are drawn, with the morph.
    [[nodiscard]] BlendedTerms terms_of(std::size_t curve) const {
        return {series->curves[curve].first(count), target ? target->curves[curve].terms.data() : nullptr, blend};
    }
    /// Returns a draw that looks the same and has no target. For a morph, this copies the terms.
    [[nodiscard]] ChainDraw blended() const;
};

/// The texture of the layer `fill`. It is defined in draw/fill_tiles.hpp.
struct FillImage;

/// Draws a FillImage as it is at one time.
struct FillDraw {
    std::shared_ptr<const FillImage> image; ///< This is null while there is nothing to see.
    double time = 0;
    double opacity = 1;
};

struct SpaceDraw; // See draw/space_draw.hpp.

/// The text that a viewport's lines spell, for formats that can store text. Lengths are in pixels, and positions are
/// from the viewport's top left corner.
struct Label {
    std::string text;
    double em = 0; ///< The font's size.
    double left = 0;
    double baseline = 0; ///< The baseline of the first line.
    double leading = 0;  ///< The distance from one baseline to the next.
};

/// An area of the picture with a view of its own, and what is drawn in it.
struct Viewport {
    Area area;
    ViewTransform view;
    std::vector<LineDraw> lines;
    std::vector<ChainDraw> chains;
    std::optional<Label> label;
    /// This is drawn beneath everything else. Only the first viewport of a list may have it.
    std::optional<FillDraw> fill;
    std::shared_ptr<const SpaceDraw> space; ///< Only one viewport of a list may have this.
    /// True if this is drawn together with the first viewport, and does not cover it. Only the second may be.
    bool is_overlay = false;
};

/// Everything that one frame shows. Later viewports cover earlier ones.
struct DisplayList {
    Size size;
    Colour background;
    std::vector<Viewport> viewports;
};

/// The lines of a LineSet from the index `first` to just before `end`.
struct LineRange {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    bool earlier_lap = false; ///< True if a trail drew these lines in the period before the present one.
};
/// Returns the lines of a draw's set that may show, as at most two ranges, the older first. No range is empty.
std::vector<LineRange> ranges_shown(const LineDraw& draw);

inline glm::vec2 to_vec2(Point z) {
    return {static_cast<float>(z.real()), static_cast<float>(z.imag())};
}
/// Splits a number as the shaders store it, with the low word first.
inline glm::uvec2 to_words(std::uint64_t value) {
    return {static_cast<std::uint32_t>(value), static_cast<std::uint32_t>(value >> 32U)};
}
inline std::uint64_t from_words(std::uint32_t low, std::uint32_t high) {
    return std::uint64_t{high} << 32U | low;
}

/// This is a function object, so that sorting and searching inline it.
inline constexpr auto begin_of = [](const shader::Line& line) -> Turn {
    return from_words(line.begin.x, line.begin.y);
};
/// The periods since a trail began a line, in the present period or in the one before.
inline double age_of(const shader::Line& line, Turn now, bool is_earlier_lap) {
    // If the line begins later in the period than now, the subtraction wraps and adds that period itself.
    const int extra_periods = is_earlier_lap && now >= begin_of(line) ? 1 : 0;
    return static_cast<double>(now - begin_of(line)) * 0x1p-64 + extra_periods;
}

} // namespace epi
