// Resolves the elements of an SVG document into the plain operations and clips of a Painting.
#pragma once

#include "formats/content.hpp"
#include "formats/svg/bitmaps.hpp"
#include "formats/svg/paints.hpp"
#include "formats/svg/text_layout.hpp"
#include "formats/svg/walker.hpp"

#include <array>
#include <map>
#include <tuple>

namespace epi {

/// Appends what an SVG paints to a Painting, when walk() is called. Its members are defined in several files.
class SvgPainter final : public SvgWalker {
public:
    /// An embedded document is one inside an <image>. It does not set the painting's page or its background.
    enum class Document { outermost, embedded };

    SvgPainter(const Element& root, SvgReadState& state, const ReadOptions& options, Painting& painting,
               Document document = Document::outermost)
        : SvgWalker(root, state), options_(options), painting_(painting), embedded_(document == Document::embedded) {}

private:
    using Purpose = Style::Context::Purpose;

    /// The identity of a <clipPath>, the parent clip, and the six numbers of the transform.
    using ClipKey = std::tuple<const void*, ClipId, std::array<double, 6>>;
    /// All that the lines of a bitmap depend on.
    struct ImageKey {
        const void* image = nullptr;            ///< The identity of the <image>.
        std::optional<MaskColouring> colouring; ///< Set if it is in a mask.
        const Image* mask = nullptr;            ///< The picture that masks it, if one does.
        std::string placement;                  ///< Where it lies in that mask, in rounded numbers.

        auto operator<=>(const ImageKey&) const = default;
    };

    [[nodiscard]] bool is_supported(const Element& element) const override { return element.name() != "foreignObject"; }

    // Shapes and text are in painter.cpp. All contours here are in the user space of `style`.

    void draw(const Element& element, const Style& style) override;
    void draw_shape(const Element& shape, const Style& style);
    void draw_text(const Element& text, const Style& style);
    void fill_and_stroke(const Element& element, const std::vector<Stroke>& contours, const Style& style,
                         const LazyBounds& bounds);
    /// Paints a fill or a pen with the value of a `fill` or `stroke` property.
    void paint_area(const Element& element, PaintOperation area, std::string_view value, float opacity,
                    const Style& style, const LazyBounds& bounds);
    /// Adds a fill, or a background if the fill covers the whole canvas.
    void add_fill(const Element& element, std::vector<Stroke> contours, const Paint& paint, const Style& style);
    /// Makes the latest operation a background if it is a fill that covers the whole canvas.
    void mark_if_background(const Element& element, const Style& style);
    /// Returns the style's stroke along the contours, which has no paint yet.
    PaintOperation pen_operation(const Element& element, std::vector<Stroke> contours, const Style& style);
    /// Appends the operation to the painting, with the style's transform, clip and group opacity.
    void add_operation(PaintOperation operation, const Style& style);
    /// Returns true if the clip and all its ancestors are plain rectangles that cover the canvas.
    [[nodiscard]] bool clip_covers_canvas(ClipId innermost) const;

    // Clips, opacity, blending and filters are in effects.cpp. They take effect by changing `style.context`.

    bool enter(const Element& element, Style& style) override;
    void enter_viewport(const Element& element, const Box& viewport, Style& style) override;
    /// Returns the operations that the element's content paints, and does not leave them in the painting.
    std::vector<PaintOperation> capture_operations(const Element& element, Style style, const Style::Context& context);
    /// Returns the bounding box of the element's geometry, in its user space.
    Box bounds_of(const Element& element, Style style);
    /// `reference` is the value of a `clip-path` property. It is ignored unless it names a <clipPath>.
    void apply_clip(std::string_view reference, const LazyBounds& bounds, Style& style);
    /// `box` is in the user space of `style`.
    void clip_to_box(const Box& box, Style& style);
    /// Starts a translucent group at the next operation, unless `opacity` is almost 1.
    void apply_group_opacity(float opacity, Style& style) const;
    /// Starts a group at the next operation that is blended with what is under it, unless `mode` is normal.
    void apply_blend_mode(BlendMode mode, Style& style) const;
    /// Returns false if the element's own content is not to be drawn. A filter that is ignored becomes an omission.
    bool apply_filter(const Element& element, const LazyBounds& bounds, Style& style);
    void draw_composite(const CompositeFilter& composite, const Style& style);
    /// Records the parts of an element's style, and of its animation, that have no effect here.
    void note_omissions(const Element& element, const Style& style);
    /// Returns true if a filter blurs the element so much that it has no edge to draw.
    [[nodiscard]] bool is_blurred(const Style& style, const LazyBounds& bounds) const;
    /// Returns false if a clip path, a mask, a marker or a pattern would be used inside itself, or be nested too
    /// deeply.
    [[nodiscard]] bool can_expand(const Element& definition) const;

    // Masks are in masks.cpp.

    void apply_mask(const Element& element, const LazyBounds& bounds, Style& style);
    /// `shapes` are the grey operations that the content of a mask paints.
    void clip_to_mask_shapes(std::vector<PaintOperation> shapes, Style& style);
    /// Applies a filter that only changes colours to an element in a mask. Returns false for any other filter.
    bool apply_filter_in_mask(const Element& element, const LazyBounds& bounds, Style& style);
    /// Returns a clip like `innermost`, but without `unwanted`, which must be that clip or one of its ancestors.
    ClipId without_clip(ClipId innermost, ClipId unwanted);

    // Patterns are in patterns.cpp.

    /// `area` is a fill or a pen in the user space of `style`. Of its paint, only the opacity counts.
    void paint_with_pattern(const Element& pattern, PaintOperation area, const LazyBounds& bounds, Style style);
    /// Returns true if so many tiles are within the limits, and then counts them towards the file's total.
    bool can_afford_tiles(const Element& content, const Style& style, double count);
    /// The origin of `first_style` is the corner of the first tile.
    void draw_tiles(const Element& content, Size counts, SvgSize tile, const Affine& content_to_tile,
                    const Style& first_style);

    // Markers are in markers.cpp.

    void draw_markers(const std::vector<Stroke>& contours, const Style& style);
    /// `position`, and `angle` in radians, are in the user space of the shape that has the marker.
    void draw_marker(const Element& marker, Point position, double angle, const Style& shape_style);

    // Images are in images.cpp.

    void draw_image(const Element& image, Style style);
    void draw_embedded_svg(const Element& image, std::string_view bytes, Style style);
    /// Decodes and traces a bitmap. If that fails, it records an omission and returns nothing.
    std::optional<TracedImage> trace_image(const Element& image, std::string_view bytes, Style style);
    static ImageKey image_key(const Element& image, const Style& style);
    /// For these two, `style` is in the bitmap's pixels.
    void draw_shown_image(const Element& image, const TracedImage& traced, Style style);
    void draw_mask_image(const Element& image, const TracedImage& traced, Style style);
    /// Moves `style` into the coordinates of the image's content, whose natural size is `content`.
    void fit_image(const Element& image, SvgSize content, Style& style);

    const ReadOptions& options_;
    Painting& painting_;
    bool embedded_;
    SvgTextLayout text_layout_;
    std::vector<Element> active_definitions_; ///< The clip paths, masks, markers and patterns that are being expanded.
    std::map<ClipKey, ClipId> clip_cache_;
    std::map<ImageKey, std::optional<TracedImage>> image_cache_; ///< Failures are cached too.
};

} // namespace epi
