#include "formats/svg/walker.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/svg/shapes.hpp"

#include <algorithm>

namespace epi {
namespace {

/// One that already names its line and element.
class PlacedError : public Error {
public:
    using Error::Error;
};

bool conditions_hold(const Element& element) {
    if (element.attribute("requiredExtensions")) return false;
    const auto languages = element.attribute("systemLanguage");
    return !languages || std::ranges::any_of(split(*languages, ','), [](std::string_view tag) {
        return tag == "en" || tag.starts_with("en-");
    });
}

bool is_group(std::string_view name) {
    return name == "g" || name == "a" || name == "switch";
}
bool is_drawn(std::string_view name) {
    return is_shape(name) || is_group(name) || is_text(name) || name == "svg" || name == "use" || name == "image";
}

bool is_rectangle_over(const Stroke& stroke, const Box& canvas) {
    const Box box = stroke.bounds();
    const double slack = 0.005 * canvas.size();
    const auto near = [slack](double value, double low, double high) {
        return value <= low + slack || value >= high - slack;
    };
    double twice_area = 0;
    for (std::size_t i = 0; i < stroke.segment_count(); ++i) {
        const Segment side = stroke.segment(i);
        const bool at_corner = near(side.from.real(), box.low.real(), box.high.real()) &&
                               near(side.from.imag(), box.low.imag(), box.high.imag());
        if (!side.straight() || !at_corner) return false;
        twice_area += (std::conj(side.from - box.low) * (side.to - box.low)).imag();
    }
    return std::abs(twice_area) > 1.9 * box.width() * box.height() && box.low.real() <= canvas.low.real() + slack &&
           box.low.imag() <= canvas.low.imag() + slack && box.high.real() >= canvas.high.real() - slack &&
           box.high.imag() >= canvas.high.imag() - slack;
}

std::optional<Element> first_svg(const Element& element) {
    if (element.name() == "svg") return element;
    for (const Element& child : element.children())
        if (const auto found = first_svg(child)) return found;
    return std::nullopt;
}

} // namespace

bool is_text(std::string_view name) {
    return name == "text" || name == "flowRoot" || name == "foreignObject";
}

void SvgTally::count_points(const std::vector<Stroke>& strokes) {
    for (const Stroke& stroke : strokes) points += stroke.points.size();
    if (points > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
}

Element svg_root(const XmlDocument& document) {
    const auto root = first_svg(document.root());
    if (!root) throw error_at(document.root().line(), "this is XML, but has no <svg> element");
    return *root;
}

void SvgWalker::walk(const Style& around) {
    // Counting first refuses a file that expands without end before any of it is built.
    std::vector<Element> open;
    std::size_t elements = 0;
    count(root_, open, elements);
    visit(root_, around);
}

void SvgWalker::count(const Element& element, std::vector<Element>& open, std::size_t& elements) const {
    if (std::ranges::count(open, element) > 0) throw error_at(open.back().line(), "a <use> refers to itself");
    if (open.size() == limits::nesting)
        throw error_at(element.line(), "nested deeper than the limit of {} levels", limits::nesting);
    if (++elements > limits::svg_elements)
        throw error_at(element.line(), "it expands to more than the limit of {} elements",
                       grouped(limits::svg_elements));
    open.push_back(element);
    if (element.name() == "use") {
        if (const auto target = index_.find(element.attribute("href").value_or(""))) count(*target, open, elements);
    } else {
        for (const Element& child : element.children())
            if (is_drawn(child.name())) count(child, open, elements);
    }
    open.pop_back();
}

void SvgWalker::visit(const Element& element, const Style& parent, const std::optional<Element>& user) try {
    const std::string_view name = element.name();
    const bool viewport = name == "svg" || (name == "symbol" && user);
    if ((!is_drawn(name) && !viewport) || !conditions_hold(element)) return;
    tally_.job.cancellation.check();
    if (++tally_.visits > limits::svg_visits)
        throw Error("with its clips, masks and markers it expands to more than the limit of {} elements",
                    grouped(limits::svg_visits));
    if (tally_.depth == limits::nesting) throw Error("nested deeper than the limit of {} levels", limits::nesting);
    Style style = index_.style_of(element, parent);
    if (!style.displayed) return;
    if (name == "use") style.to_canvas = style.to_canvas * Affine::translation(style.measure.pair(element, "x", "y"));
    ++tally_.depth;
    if (enter(element, style)) {
        if (viewport) place_viewport(element, user, style);
        visit_content(element, style);
    }
    --tally_.depth;
} catch (const PlacedError&) {
    throw;
} catch (const Error& fault) {
    throw PlacedError("line {}: <{}>: {}", element.line(), element.name(), fault.what());
}

void SvgWalker::visit_content(const Element& element, const Style& style) {
    const std::string_view name = element.name();
    if (is_shape(name) || is_text(name) || name == "image") {
        draw(element, style);
    } else if (name != "use") {
        for (const Element& child : element.children()) {
            if (name == "switch" && !is_understood(child)) continue;
            visit(child, style);
            if (name == "switch" && is_drawn(child.name()) && conditions_hold(child)) break;
        }
    } else if (const auto target = index_.find(element.attribute("href").value_or(""))) {
        visit(*target, style, element);
    } else {
        tally_.omitted.add(element.line(), "a <use> of something that is not in this file");
    }
}

void SvgWalker::place_viewport(const Element& element, const std::optional<Element>& user, Style& style) {
    const auto view_box = view_box_of(element);
    const bool root = element == root_ && !user;
    if (root && view_box) style.measure.viewport = view_box->high - view_box->low;
    Point size = style.measure.pair(element, "width", "height", style.measure.viewport);
    if (user) size = style.measure.pair(*user, "width", "height", size);
    if (size.real() <= 0 || size.imag() <= 0) style.visible = false;
    if (root) sized_ = view_box || (element.attribute("width") && element.attribute("height"));
    if (!root) style.to_canvas = style.to_canvas * Affine::translation(style.measure.pair(element, "x", "y"));
    enter_viewport(element, {{}, size}, style);
    if (view_box) style.to_canvas = style.to_canvas * fit_view_box(element, *view_box, size);
    style.measure.viewport = view_box ? view_box->high - view_box->low : size;
    if (root) canvas_ = view_box ? Box{style.to_canvas(view_box->low), style.to_canvas(view_box->high)} : Box{{}, size};
}

std::vector<Stroke> SvgWalker::contours_of(const Element& shape, const Style& style) {
    PathData data = outline_of(shape, style.measure);
    if (data.beyond_limits) throw Error("{}", data.fault);
    if (!data.fault.empty() && tally_.omitted.size() < 4)
        tally_.omitted.add(shape.line(), "the rest of a path, because " + data.fault);
    tally_.count_points(data.strokes);
    return std::move(data.strokes);
}

bool SvgWalker::covers_canvas(const Stroke& stroke) const {
    return is_rectangle_over(stroke, canvas_);
}

bool SvgWalker::is_background(const Element& shape, const std::vector<Stroke>& placed) const {
    return (sized_ || shape.attribute("width") == "100%") && placed.size() == 1 && covers_canvas(placed.front());
}

} // namespace epi
