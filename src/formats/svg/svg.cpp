// An SVG is read in three steps. SvgIndex (style.hpp) collects the ids and the style sheets. SvgWalker (walker.hpp)
// visits the displayed elements in painting order, each with its computed style. SvgPainter (painter.hpp), a subclass
// of the walker, resolves them into a Painting, in which visible_lines() then finds the lines.
//
// With `--hidden keep`, OutlineCollector takes the place of SvgPainter, and no Painting is made.
#include "formats/svg/svg.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/svg/painter.hpp"
#include "formats/svg/shapes.hpp"
#include "vector/visible_lines.hpp"

namespace epi {
namespace {

/// Collects the whole outline of every shape, even where it is covered or clipped.
class OutlineCollector final : public SvgWalker {
public:
    using SvgWalker::SvgWalker;
    std::vector<Stroke> take() { return std::move(outlines_); }

private:
    void draw(const Element& element, const Style& style) override {
        if (!style.visible) return;
        if (is_shape(element.name()))
            add_shape(element, style);
        else if (element.name() == "image")
            state().omitted.add(element.line(), "a bitmap");
        else if (!trim(element.text()).empty())
            state().omitted.add(element.line(), "live text, which --hidden keep does not set");
    }

    void add_shape(const Element& shape, const Style& style) {
        const bool may_fill = !style.zero_fill_opacity && shape.name() != "line";
        const bool may_stroke = !style.zero_stroke_opacity && !style.zero_stroke_width;
        const auto fill_colour = may_fill ? index().colour_of(style.fill, style) : std::nullopt;
        const auto stroke_colour = may_stroke ? index().colour_of(style.stroke, style) : std::nullopt;
        if (!fill_colour && !stroke_colour) return;
        if (const auto server = index().find_url(style.fill); server && server->name() == "pattern")
            state().omitted.add(shape.line(), "the tiles of a pattern, which --hidden keep does not draw");

        std::vector<Stroke> contours = contours_of(shape, style);
        for (Stroke& contour : contours) {
            if (!stroke_colour) contour.close();
            contour.transform(style.to_canvas);
            contour.colour = stroke_colour.value_or(fill_colour.value_or(Colour{}));
        }
        if (!stroke_colour && is_background(shape, contours)) return;
        for (Stroke& contour : contours)
            if (contour.bounds().size() != 0) outlines_.push_back(std::move(contour));
    }

    std::vector<Stroke> outlines_;
};

std::vector<Stroke> whole_svg_outlines(std::string_view text, SvgReadState& state) {
    const XmlDocument document(text);
    OutlineCollector collector(svg_root(document), state);
    collector.walk({});
    return collector.take();
}

Painting svg_painting(std::string_view text, const ReadOptions& options, Colour background, SvgReadState& state) {
    const XmlDocument document(text);
    Painting painting{.background = background};
    SvgPainter(svg_root(document), state, options, painting).walk({});
    return painting;
}

} // namespace

Drawing read_svg(std::string_view text, const ReadOptions& options, Job& job, Colour background) {
    SvgReadState state{.job = job};
    Drawing drawing;
    if (options.hidden == Hidden::keep) {
        drawing.strokes = whole_svg_outlines(text, state);
    } else {
        Painting painting = svg_painting(text, options, background, state);
        drawing.strokes = visible_lines(painting, job);
        drawing.artwork.painting = std::make_shared<const Painting>(std::move(painting));
    }
    state.omitted.report(!drawing.strokes.empty(), "it has no visible shape to draw", job);
    drawing.transform(Affine::scaling(1, -1)); // In SVG, y points down.
    return drawing;
}

} // namespace epi
