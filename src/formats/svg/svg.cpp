#include "formats/svg/svg.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/svg/painter.hpp"
#include "formats/svg/shapes.hpp"
#include "vector/visible_lines.hpp"

namespace epi {
namespace {

/// Takes the whole outline of every shape, hidden or not.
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
            tally().omitted.add(element.line(), "a bitmap");
        else if (!trim(element.text()).empty())
            tally().omitted.add(element.line(), "live text, which --hidden keep does not set");
    }

    void add_shape(const Element& shape, const Style& style) {
        const auto fill =
            style.clear_fill || shape.name() == "line" ? std::nullopt : index().colour_of(style.fill, style);
        const auto edge =
            style.clear_stroke || style.thin_stroke ? std::nullopt : index().colour_of(style.stroke, style);
        if (!fill && !edge) return;
        std::vector<Stroke> contours = contours_of(shape, style);
        for (Stroke& stroke : contours) {
            if (!edge) stroke.close();
            stroke.transform(style.to_canvas);
            stroke.colour = edge.value_or(fill.value_or(Colour{}));
        }
        if (!edge && is_background(shape, contours)) return;
        for (Stroke& stroke : contours)
            if (stroke.bounds().size() != 0) outlines_.push_back(std::move(stroke));
    }

    std::vector<Stroke> outlines_;
};

} // namespace

Drawing read_svg(std::string_view text, const ReadOptions& options, Job& job, Colour paper) {
    SvgTally tally{job};
    Drawing drawing;
    Painting painting{.ground = paper};
    if (const XmlDocument document(text); options.hidden == Hidden::keep) {
        OutlineCollector collector(svg_root(document), tally);
        collector.walk({});
        drawing.strokes = collector.take();
    } else {
        SvgPainter(svg_root(document), tally, options, painting).walk({});
    }
    if (options.hidden == Hidden::drop) {
        drawing.strokes = visible_lines(painting, job);
        drawing.artwork.painting = std::make_shared<const Painting>(std::move(painting));
    }
    tally.omitted.report(!drawing.strokes.empty(), "it has no visible shape to draw", job);
    drawing.transform(Affine::scaling(1, -1));
    return drawing;
}

} // namespace epi
