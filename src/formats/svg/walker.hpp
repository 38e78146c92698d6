// The traversal of an SVG document. It handles groups, <use>, <switch>, viewports and the limits on size, and leaves
// the drawing to a subclass.
#pragma once

#include "formats/omissions.hpp"
#include "formats/svg/path_data.hpp"
#include "formats/svg/style.hpp"

#include <optional>
#include <string>
#include <vector>

namespace epi {

/// The state of reading one file. SVG documents that are embedded in the file share it, and so share its limits.
struct SvgReadState {
    Job& job;
    Omissions omitted;
    std::size_t visits = 0;    ///< The number of visits to elements so far, including repeated visits.
    std::size_t points = 0;    ///< The number of points in all strokes so far.
    std::size_t depth = 0;     ///< The current depth of nesting.
    std::size_t pixels = 0;    ///< The number of pixels in the bitmaps that have been decoded.
    double pattern_visits = 0; ///< The share of `visits` that repeated tiles take.
    double pattern_points = 0; ///< The share of `points` that repeated tiles take.

    /// Adds the strokes to `points`. Throws Error if the total exceeds limits::points.
    void count_points(const std::vector<Stroke>& strokes);
};

/// Returns the document's first <svg> element. Throws Error if there is none.
Element svg_root(const XmlDocument& document);

/// Visits the displayed elements of an SVG in painting order, each with its computed style.
class SvgWalker {
public:
    SvgWalker(const Element& root, SvgReadState& state) : index_(root), state_(state), root_(root) {}
    virtual ~SvgWalker() = default;
    SvgWalker(const SvgWalker&) = delete;
    SvgWalker& operator=(const SvgWalker&) = delete;

    /// Visits the whole document, whose root inherits from `parent`. Throws Error, with a line number, if a limit is
    /// exceeded, a number is not finite, or a <use> refers to itself.
    void walk(const Style& parent);

protected:
    /// Is called before an element's content, and may change its style. Returns false to skip the element.
    virtual bool enter(const Element& /*element*/, Style& /*style*/) { return true; }
    /// Is called for <svg> and <symbol>. `viewport` is in the user space of `style`, which has no viewBox applied yet.
    virtual void enter_viewport(const Element& /*element*/, const Box& /*viewport*/, Style& /*style*/) {}
    /// Is called for each shape, text element and image.
    virtual void draw(const Element& element, const Style& style) = 0;
    /// Returns true if a <switch> may choose the element.
    [[nodiscard]] virtual bool is_supported(const Element& /*element*/) const { return true; }

    /// Computes the element's style, and visits its content. `use` is the <use> that refers to it, if one does.
    void visit(const Element& element, const Style& parent, const std::optional<Element>& use = std::nullopt);
    /// Draws the element, or visits its children or the target of a <use>. `style` is the element's computed style.
    void visit_content(const Element& element, const Style& style);
    /// Returns a shape's outline in its user space, and counts its points. An error of syntax becomes an omission.
    std::vector<Stroke> contours_of(const Element& shape, const Style& style);
    /// Returns true if the contour, in canvas coordinates, is an axis-aligned rectangle that covers the whole canvas.
    [[nodiscard]] bool covers_canvas(const Stroke& contour) const;
    /// Returns true if a fill of the shape is the picture's background. `contours` are in canvas coordinates.
    [[nodiscard]] bool is_background(const Element& shape, const std::vector<Stroke>& contours) const;

    [[nodiscard]] const SvgIndex& index() const { return index_; }
    [[nodiscard]] SvgReadState& state() const { return state_; }
    [[nodiscard]] const Element& root() const { return root_; }
    /// Returns true if the root has a viewBox, or both a width and a height.
    [[nodiscard]] bool root_has_size() const { return root_has_size_; }

private:
    /// Counts the elements that result when every <use> is expanded, and throws Error for a cycle or an excess.
    void check_expansion(const Element& element, std::vector<Element>& ancestors, std::size_t& count) const;
    /// Moves `style` into the coordinate system that an <svg> or a <symbol> sets up.
    void establish_viewport(const Element& element, const std::optional<Element>& use, Style& style);

    SvgIndex index_;
    SvgReadState& state_;
    Element root_;
    Box canvas_; ///< The root's view box, or else its viewport, in canvas coordinates.
    bool root_has_size_ = false;
};

/// Returns true for <text>, <flowRoot> and <foreignObject>.
bool is_text(std::string_view element_name);

} // namespace epi
