// Resolves the elements of an SVG document into the plain operations and clips of a Painting.
#pragma once

#include "formats/content.hpp"
#include "formats/svg/paints.hpp"
#include "formats/svg/text_layout.hpp"
#include "formats/svg/walker.hpp"

#include <array>
#include <map>
#include <tuple>

namespace epi {

/// Appends what an SVG paints to a Painting, when walk() is called. Its members are defined in four files.
class SvgPainter final : public SvgWalker {
public:
    /// An embedded document is one inside an <image>. It does not set the painting's page or its background.
    enum class Document { outermost, embedded };

    SvgPainter(const Element& root, SvgReadState& state, const ReadOptions& options, Painting& painting,
               Document document = Document::outermost)
        : SvgWalker(root, state), options_(options), painting_(painting), embedded_(document == Document::embedded) {}

private:
    using Purpose = Style::Context::Purpose;

    /// The lines of a bitmap, in pixels, with the top left corner at the origin and y down.
    struct TracedImage {
        SvgSize size;
        std::vector<Stroke> lines;
        Colour background; ///< The colour of the bitmap's border. It is transparent unless the bitmap is opaque.
        Bitmap bitmap;
    };
    /// The identity of a <clipPath>, the parent clip, and the six numbers of the transform.
    using ClipKey = std::tuple<const void*, ClipId, std::array<double, 6>>;
    /// The identity of an <image>, and true if it is in a mask.
    using ImageKey = std::pair<const void*, bool>;

    [[nodiscard]] bool is_supported(const Element& element) const override { return element.name() != "foreignObject"; }

    // Shapes and text are in painter.cpp. All contours here are in the user space of `style`.

    void draw(const Element& element, const Style& style) override;
    void draw_shape(const Element& shape, const Style& style);
    void draw_text(const Element& text, const Style& style);
    void fill_and_stroke(const Element& element, const std::vector<Stroke>& contours, const Style& style,
                         const LazyBounds& bounds);
    /// Adds a fill, or a background if the fill covers the whole canvas.
    void add_fill(const Element& element, std::vector<Stroke> contours, const Paint& paint, const Style& style);
    void add_stroke(const Element& element, std::vector<Stroke> contours, const Paint& paint, const Style& style);
    /// Appends the operation to the painting, with the style's transform, clip and group opacity.
    void add_operation(PaintOperation operation, const Style& style);
    /// Returns true if the clip and all its ancestors are plain rectangles that cover the canvas.
    [[nodiscard]] bool clip_covers_canvas(ClipId innermost) const;

    // Clips, masks, opacity and filters are in effects.cpp. They take effect by changing `style.context`.

    bool enter(const Element& element, Style& style) override;
    void enter_viewport(const Element& element, const Box& viewport, Style& style) override;
    /// Returns the operations that the element's content paints, and does not leave them in the painting.
    std::vector<PaintOperation> capture_operations(const Element& element, Style style, Purpose purpose);
    /// Returns the bounding box of the element's geometry, in its user space.
    Box bounds_of(const Element& element, Style style);
    /// `reference` is the value of a `clip-path` property. It is ignored unless it names a <clipPath>.
    void apply_clip(std::string_view reference, const LazyBounds& bounds, Style& style);
    void apply_mask(const Element& mask, const LazyBounds& bounds, Style& style);
    /// `box` is in the user space of `style`.
    void clip_to_box(const Box& box, Style& style);
    /// Starts a translucent group at the next operation, unless `opacity` is almost 1.
    void apply_group_opacity(float opacity, Style& style) const;
    /// Returns true if a filter blurs the element so much that it has no edge to draw. Other filters are ignored.
    [[nodiscard]] bool is_blurred(const Style& style, const LazyBounds& bounds) const;
    /// Returns false if a clip path, a mask or a marker would be used inside itself, or be nested too deeply.
    [[nodiscard]] bool can_expand(const Element& definition) const;

    // Markers are in markers.cpp.

    void draw_markers(const std::vector<Stroke>& contours, const Style& style);
    /// `position`, and `angle` in radians, are in the user space of the shape that has the marker.
    void draw_marker(const Element& marker, Point position, double angle, const Style& shape_style);

    // Images are in images.cpp.

    void draw_image(const Element& image, Style style);
    void draw_embedded_svg(const Element& image, std::string_view bytes, Style style);
    /// Decodes and traces a bitmap. If that fails, it records an omission and returns nothing.
    std::optional<TracedImage> trace_image(const Element& image, std::string_view bytes, bool in_mask);
    void draw_traced_image(const Element& image, const TracedImage& traced, bool in_mask, Style style);
    /// Moves `style` into the coordinates of the image's content, whose natural size is `content`.
    void fit_image(const Element& image, SvgSize content, Style& style);

    const ReadOptions& options_;
    Painting& painting_;
    bool embedded_;
    SvgTextLayout text_layout_;
    std::vector<Element> active_definitions_; ///< The clip paths, masks and markers that are being expanded.
    std::map<ClipKey, ClipId> clip_cache_;
    std::map<ImageKey, std::optional<TracedImage>> image_cache_; ///< Failures are cached too.
};

} // namespace epi
