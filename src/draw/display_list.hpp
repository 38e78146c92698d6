#pragma once

#include "base/colour.hpp"
#include "base/geometry.hpp"
#include "draw/perspective_camera.hpp"
#include "interface.h"
#include "series/rotation.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// A part of the picture, in pixels from its top left corner.
struct Area {
    int left = 0;
    int top = 0;
    Size size;
};

/// How the plane maps to an area.
struct ViewTransform {
    Point centre;
    double scale = 1; ///< pixels in one unit
    Size size;

    bool operator==(const ViewTransform&) const = default;
    /// From the middle of the area, with y up.
    [[nodiscard]] Point to_pixels(Point z) const { return (z - centre) * scale; }
    [[nodiscard]] Point from_pixels(Point pixels) const { return centre + pixels / scale; }
};

struct Ink {
    Colour colour; ///< nothing is drawn with an invisible one
    double width = 1;
};

/// Straight pieces, in the pixels of the view that they were made for, and in order of their beginning.
struct LineSet {
    Point centre;
    double scale = 1;
    std::vector<shader::Line> lines;
    std::vector<shader::LaterLine> later; ///< for a morph: where each line goes
    double longest_duration = 0;
    double longest = 0; ///< in pixels
};

/// The stretch of time that a trail shows.
struct TrailWindow {
    double time = 0;
    double length = 1;
    double fade = 0;
    double shown = 1; ///< older parts are left out

    /// A trail does not reach back before time 0, and what is older than a period lies under newer ink.
    [[nodiscard]] double oldest() const { return std::min({length, time, shown}); }
};

/// How the newest part of a trail differs from the rest.
struct FreshInk {
    double length = 1; ///< in periods
    double swell = 0;  ///< in pixels, of the width at the tip
    double shine = 0;  ///< how near to white it is there
};

enum class Pass {
    beneath, ///< the chain. Where such lines cross, the one that stands out more is kept, channel by channel
    glow,    ///< likewise: a halo round a trail's fresh ink, as wide as the ink says
    ink,     ///< over the chain, and later lines over earlier ones
};

struct LineDraw {
    std::shared_ptr<const LineSet> set;
    Ink ink;
    bool own_colours = true;
    std::optional<TrailWindow> trail;
    double blend = 0; ///< of the way to the set's later lines
    Pass pass = Pass::beneath;
    FreshInk fresh;

    /// As it is at this blend.
    [[nodiscard]] shader::Line line(std::size_t index) const;
};

/// Which parts of a chain take their colour from their depth in it. Their crowds are shaded by density too.
struct Tinting {
    bool circles = false;
    bool links = false;
    bool on_paper = false;
};

struct ChainDraw {
    std::shared_ptr<const Series> series;
    std::size_t count = 0; ///< of each curve's terms
    double time = 0;
    Ink circles;
    Ink links;
    Ink tip;
    std::size_t highlighted = 0; ///< a term of the first curve; 0 for none
    Colour highlight;
    std::shared_ptr<const Series> target; ///< of a morph
    double blend = 0;
    Ink heads;
    double largest_head = 24; ///< in pixels
    Tinting tinting;

    [[nodiscard]] bool visible() const {
        return circles.colour.visible() || links.colour.visible() || heads.colour.visible() || tip.colour.visible();
    }
    [[nodiscard]] BlendedTerms terms_of(std::size_t curve) const {
        return {series->curves[curve].first(count), target ? target->curves[curve].terms.data() : nullptr, blend};
    }
    /// The same chain with no target. For a morph, this copies the terms.
    [[nodiscard]] ChainDraw blended() const;
};

/// The layer `fill`, painted for one view.
struct FillImage {
    struct Strip {
        Area area;
        std::vector<shader::FillPixel> pixels;
    };
    ViewTransform view;
    std::vector<Strip> strips; ///< from the top down, and all as wide
};

struct FillDraw {
    std::shared_ptr<const FillImage> image; ///< null while there is nothing to see
    double time = 0;
    double opacity = 1;
};

/// Chains in space, and the lines among which they are. depth_sorted_segments() puts them in order, once the joints are
/// known.
struct SpaceDraw {
    PerspectiveCamera lens;
    ChainDraw chain;          ///< of their axes
    std::vector<Point3> tips; ///< where the terms beyond the chain's count lead
    bool tapers = true;       ///< near lines are wider
    Colour ground;
    std::vector<shader::Thread> threads;
};

/// The text that a viewport's lines spell, for formats that can keep it as text. In pixels from the viewport's top
/// left.
struct Label {
    std::string text;
    double em = 0;
    double left = 0;
    double baseline = 0;
    double leading = 0;
};

struct Viewport {
    Area area;
    ViewTransform view;
    std::vector<LineDraw> lines;
    std::vector<ChainDraw> chains;
    std::optional<Label> label;
    // Only the first viewport has these.
    std::optional<FillDraw> fill; ///< beneath all else
    std::optional<SpaceDraw> space;
};

/// All that one frame shows, with no word of how it is drawn. Later viewports cover earlier ones.
struct DisplayList {
    Size size;
    Colour background;
    std::vector<Viewport> viewports;
};

/// Lines of a draw that can show, the older first. In a trail's earlier lap, they are a period older.
struct LineRange {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    bool earlier_lap = false;
};
std::vector<LineRange> ranges_shown(const LineDraw& draw);

inline glm::vec2 to_vec2(Point z) {
    return {static_cast<float>(z.real()), static_cast<float>(z.imag())};
}
inline glm::uvec2 to_words(std::uint64_t value) {
    return {static_cast<std::uint32_t>(value), static_cast<std::uint32_t>(value >> 32U)};
}
inline std::uint64_t from_words(std::uint32_t low, std::uint32_t high) {
    return std::uint64_t{high} << 32U | low;
}

} // namespace epi
