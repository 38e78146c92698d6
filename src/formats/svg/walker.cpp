// The walk is recursive, and expands each <use> where it stands. A few nested <use> elements can expand to billions
// of elements, so a first pass only counts them, and refuses such a file before any geometry is built.
#include "formats/svg/walker.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/svg/shapes.hpp"

#include <algorithm>

namespace epi {
namespace {

/// An error whose message already names its line and element, so that the ancestors do not add theirs.
class LocatedSvgError : public Error {
public:
    using Error::Error;
};

/// Evaluates SVG's conditional attributes, for a viewer that reads English and has no extensions.
bool conditions_hold(const Element& element) {
    if (element.attribute("requiredExtensions")) return false;
    const auto languages = element.attribute("systemLanguage");
    const auto is_english = [](std::string_view tag) { return tag == "en" || tag.starts_with("en-"); };
    return !languages || std::ranges::any_of(split(*languages, ','), is_english);
}

/// Returns true for the elements that are drawn where they stand, unlike <defs> or <clipPath>.
bool is_drawn(std::string_view name) {
    const bool is_container = name == "g" || name == "a" || name == "switch" || name == "svg";
    return is_container || is_shape(name) || is_text(name) || name == "use" || name == "image";
}

/// Returns true if the contour is an axis-aligned rectangle that covers `canvas`, within a small tolerance.
bool is_rectangle_over(const Stroke& contour, const Box& canvas) {
    const Box box = contour.bounds();
    const double tolerance = 0.005 * canvas.size();
    const auto is_at_limit = [tolerance](double value, double low, double high) {
        return value <= low + tolerance || value >= high - tolerance;
    };
    double twice_area = 0;
    for (std::size_t i = 0; i < contour.segment_count(); ++i) {
        const Segment side = contour.segment(i);
        const bool at_corner = is_at_limit(side.from.real(), box.low.real(), box.high.real()) &&
                               is_at_limit(side.from.imag(), box.low.imag(), box.high.imag());
        if (!side.straight() || !at_corner) return false;
        twice_area += (std::conj(side.from - box.low) * (side.to - box.low)).imag();
    }
    // A triangle also has all its vertices at corners of its box, but it fills only half of the box.
    constexpr double min_filled_fraction = 0.95;
    const bool fills_box = std::abs(twice_area) > 2 * min_filled_fraction * box.width() * box.height();
    const bool covers_x =
        box.low.real() <= canvas.low.real() + tolerance && box.high.real() >= canvas.high.real() - tolerance;
    const bool covers_y =
        box.low.imag() <= canvas.low.imag() + tolerance && box.high.imag() >= canvas.high.imag() - tolerance;
    return fills_box && covers_x && covers_y;
}

std::optional<Element> first_svg(const Element& element) {
    if (element.name() == "svg") return element;
    for (const Element& child : element.children())
        if (const auto found = first_svg(child)) return found;
    return std::nullopt;
}

} // namespace

bool is_text(std::string_view element_name) {
    return element_name == "text" || element_name == "flowRoot" || element_name == "foreignObject";
}

void SvgReadState::count_points(const std::vector<Stroke>& strokes) {
    for (const Stroke& stroke : strokes) points += stroke.points.size();
    if (points > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
}

Element svg_root(const XmlDocument& document) {
    const auto root = first_svg(document.root());
    if (!root) throw error_at(document.root().line(), "this is XML, but has no <svg> element");
    return *root;
}

void SvgWalker::walk(const Style& parent) {
    std::vector<Element> ancestors;
    std::size_t count = 0;
    check_expansion(root_, ancestors, count);
    visit(root_, parent);
}

void SvgWalker::check_expansion(const Element& element, std::vector<Element>& ancestors, std::size_t& count) const {
    if (std::ranges::count(ancestors, element) > 0) throw error_at(ancestors.back().line(), "a <use> refers to itself");
    if (ancestors.size() == limits::nesting)
        throw error_at(element.line(), "nested deeper than the limit of {} levels", limits::nesting);
    ++count;
    if (count > limits::svg_elements)
        throw error_at(element.line(), "it expands to more than the limit of {} elements",
                       grouped(limits::svg_elements));
    ancestors.push_back(element);
    if (element.name() == "use") {
        if (const auto target = index_.find_href(element)) check_expansion(*target, ancestors, count);
    } else {
        for (const Element& child : element.children())
            if (is_drawn(child.name())) check_expansion(child, ancestors, count);
    }
    ancestors.pop_back();
}

void SvgWalker::visit(const Element& element, const Style& parent, const std::optional<Element>& use) try {
    const std::string_view name = element.name();
    const bool is_viewport = name == "svg" || (name == "symbol" && use);
    if (!is_drawn(name) && !is_viewport) return;
    if (!conditions_hold(element)) return;
    state_.job.cancellation.check();
    ++state_.visits;
    if (state_.visits > limits::svg_visits)
        throw Error("with its clips, masks, markers and patterns it expands to more than the limit of {} elements",
                    grouped(limits::svg_visits));
    if (state_.depth == limits::nesting) throw Error("nested deeper than the limit of {} levels", limits::nesting);

    Style style = index_.style_of(element, parent);
    if (!style.displayed) return;
    if (name == "use") style.to_canvas = style.to_canvas * Affine::translation(style.lengths.point(element, "x", "y"));
    ++state_.depth;
    if (enter(element, style)) {
        if (is_viewport) establish_viewport(element, use, style);
        visit_content(element, style);
    }
    --state_.depth;
} catch (const LocatedSvgError&) {
    throw;
} catch (const Error& error) {
    throw LocatedSvgError("line {}: <{}>: {}", element.line(), element.name(), error.what());
}

void SvgWalker::visit_content(const Element& element, const Style& style) {
    const std::string_view name = element.name();
    if (is_shape(name) || is_text(name) || name == "image") {
        draw(element, style);
    } else if (name == "use") {
        if (const auto target = index_.find_href(element))
            visit(*target, style, element);
        else
            state_.omitted.add(element.line(), "a <use> of something that is not in this file");
    } else if (name == "switch") {
        // A <switch> shows only the first child that can be shown.
        for (const Element& child : element.children()) {
            if (!is_supported(child) || !is_drawn(child.name()) || !conditions_hold(child)) continue;
            visit(child, style);
            break;
        }
    } else {
        for (const Element& child : element.children()) visit(child, style);
    }
}

void SvgWalker::establish_viewport(const Element& element, const std::optional<Element>& use, Style& style) {
    const auto view_box = view_box_of(element);
    const bool is_root = element == root_ && !use;
    // Nothing surrounds the root, so its width and height are relative to its own view box.
    if (is_root && view_box) style.lengths.viewport = SvgSize::of(*view_box);
    SvgSize size = style.lengths.size(element, style.lengths.viewport);
    if (use) size = style.lengths.size(*use, size);
    if (size.width <= 0 || size.height <= 0) style.visible = false;
    if (is_root)
        root_has_size_ = view_box || (element.attribute("width") && element.attribute("height"));
    else
        style.to_canvas = style.to_canvas * Affine::translation(style.lengths.point(element, "x", "y"));

    enter_viewport(element, size.box(), style);
    if (view_box) {
        style.to_canvas = style.to_canvas * fit_view_box(element, *view_box, size);
        style.lengths.viewport = SvgSize::of(*view_box);
        if (is_root) canvas_ = {.low = style.to_canvas(view_box->low), .high = style.to_canvas(view_box->high)};
    } else {
        style.lengths.viewport = size;
        if (is_root) canvas_ = size.box();
    }
}

std::vector<Stroke> SvgWalker::contours_of(const Element& shape, const Style& style) {
    PathData data = outline_of(shape, style.lengths);
    if (data.error) {
        if (data.error->exceeds_limits) throw Error("{}", data.error->message);
        // Each of these messages is different, so many of them would crowd out the other omissions.
        constexpr std::size_t max_omissions = 4;
        if (state_.omitted.size() < max_omissions)
            state_.omitted.add(shape.line(), "the rest of a path, because " + data.error->message);
    }
    state_.count_points(data.strokes);
    return std::move(data.strokes);
}

bool SvgWalker::covers_canvas(const Stroke& contour) const {
    return is_rectangle_over(contour, canvas_);
}

bool SvgWalker::is_background(const Element& shape, const std::vector<Stroke>& contours) const {
    // If the root has no size, the canvas is only a default, which an ordinary rectangle may cover by chance.
    if (!root_has_size_ && shape.attribute("width") != "100%") return false;
    return contours.size() == 1 && covers_canvas(contours.front());
}

} // namespace epi
