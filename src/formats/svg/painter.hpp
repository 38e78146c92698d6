#pragma once

#include "formats/content.hpp"
#include "formats/svg/live_text.hpp"
#include "formats/svg/walker.hpp"

#include <array>
#include <map>
#include <tuple>

namespace epi {

/// Adds what an SVG paints to a Painting. Its work is shared among painter.cpp (shapes and text), effects.cpp (clips,
/// masks and opacity), markers.cpp and images.cpp.
class SvgPainter final : public SvgWalker {
public:
    SvgPainter(const Element& root, SvgTally& tally, const ReadOptions& options, Painting& painting,
               bool embedded = false)
        : SvgWalker(root, tally), options_(options), painting_(painting), embedded_(embedded) {}

private:
    using Purpose = Style::Context::Purpose;

    bool enter(const Element& element, Style& style) override;
    void enter_viewport(const Element& element, const Box& viewport, Style& style) override;
    void draw(const Element& element, const Style& style) override;
    [[nodiscard]] bool is_understood(const Element& element) const override {
        return element.name() != "foreignObject";
    }

    void draw_shape(const Element& shape, const Style& style);
    void draw_text(const Element& text, const Style& style);
    /// `contours` are in the element's own coordinates, as is `bounds`.
    void paint(const Element& element, const std::vector<Stroke>& contours, const Style& style,
               const std::function<Box()>& bounds);
    void add_fill(const Element& element, std::vector<Stroke> contours, const Paint& paint, const Style& style);
    void add_pen(const Element& element, std::vector<Stroke> contours, const Paint& paint, const Style& style);
    /// Places it by the style.
    void add(PaintOperation coat, const Style& style);

    /// What the element's content paints, kept apart from the painting.
    std::vector<PaintOperation> coats_of(const Element& element, Style style, Purpose purpose);
    Box bounds_of(const Element& element, Style style);
    void apply_clip(std::string_view reference, const std::function<Box()>& bounds, Style& style);
    void apply_mask(const Element& mask, const std::function<Box()>& bounds, Style& style);
    void cut_to(const Box& box, Style& style);
    void make_see_through(float opacity, Style& style) const;
    [[nodiscard]] bool is_blurred(const Style& style, const std::function<Box()>& bounds) const;
    [[nodiscard]] bool is_open(const Element& definition) const;

    void draw_markers(const std::vector<Stroke>& contours, const Style& style);
    void draw_marker(const Element& marker, Point place, double angle, const Style& user);

    /// A bitmap's lines, with y down and its corner at the origin.
    struct TracedImage {
        Point size;
        std::vector<Stroke> lines;
        Colour ground; ///< clear unless the bitmap is opaque
        Bitmap bitmap;
    };
    void draw_image(const Element& image, Style style);
    void draw_embedded_svg(const Element& image, std::string_view bytes, Style style);
    /// Leaves the style in the space of `content`.
    void fit_image(const Element& image, Point content, Style& style);

    const ReadOptions& options_;
    Painting& painting_;
    bool embedded_;
    TextSetter setter_;
    std::vector<Element> open_definitions_; ///< clip paths, masks and markers, which must not use themselves
    std::map<std::tuple<const void*, ClipId, std::array<double, 6>>, ClipId> known_clips_;
    std::map<std::pair<const void*, bool>, TracedImage> traced_images_; ///< and whether as a mask
};

} // namespace epi
