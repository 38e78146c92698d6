#include "input/svg.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "input/svg_shapes.hpp"
#include "input/svg_style.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

namespace epi {
namespace {

bool conditions_hold(const Element& element) {
    if (element.attribute("requiredExtensions")) return false;
    const auto languages = element.attribute("systemLanguage");
    return !languages || std::ranges::any_of(split(*languages, ','), [](std::string_view tag) {
        return tag == "en" || tag.starts_with("en-");
    });
}

bool is_text(std::string_view name) {
    return name == "text" || name == "flowRoot" || name == "foreignObject";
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

class Walker {
public:
    Walker(const Element& root, Progress& progress) : index_(root), progress_(progress) {}

    Drawing read(const Element& root) {
        // Counting first refuses a file that expands without end before any of it is built.
        count(root);
        visit(root, {}, std::nullopt);
        std::vector<std::string> omissions;
        omissions.reserve(omitted_.size());
        for (const auto& [what, line] : omitted_) omissions.push_back(fmt::format("{} (line {})", what, line));
        const std::string omitted = fmt::format("{}", fmt::join(omissions, "; "));
        if (drawing_.strokes.empty())
            throw Error("it has no visible shape to draw{}{}", omitted.empty() ? "" : ", only ", omitted);
        if (!omitted.empty()) progress_.warn("left out: " + omitted);
        drawing_.transform(Affine::scaling(1, -1));
        return std::move(drawing_);
    }

private:
    void omit(const Element& element, const std::string& what) { omitted_.emplace(what, element.line()); }

    void count(const Element& element) {
        if (std::ranges::count(open_, element) > 0) throw error_at(open_.back().line(), "a <use> refers to itself");
        if (open_.size() == limits::nesting)
            throw error_at(element.line(), "nested deeper than the limit of {} levels", limits::nesting);
        if (++elements_ > limits::svg_elements)
            throw error_at(element.line(), "it expands to more than the limit of {} elements",
                           grouped(limits::svg_elements));
        open_.push_back(element);
        if (element.name() == "use") {
            if (const auto target = index_.find(element.attribute("href").value_or(""))) count(*target);
        } else {
            for (const Element& child : element.children())
                if (is_drawn(child.name())) count(child);
        }
        open_.pop_back();
    }

    /// `user` is the <use> that refers to the element, if one does.
    void visit(const Element& element, const Style& parent, const std::optional<Element>& user) {
        const std::string_view name = element.name();
        const bool viewport = name == "svg" || (name == "symbol" && user);
        if ((!is_drawn(name) && !viewport) || !conditions_hold(element)) return;
        progress_.check();
        Style style;
        try {
            style = index_.style_of(element, parent);
            if (!style.displayed) return;
            if (viewport) enter_viewport(element, user, style);
            if (name == "use")
                style.to_canvas = style.to_canvas * Affine::translation(style.measure.pair(element, "x", "y"));
            if (is_shape(name) && style.visible) add_shape(element, style);
        } catch (const Error& fault) {
            throw error_at(element.line(), "<{}>: {}", name, fault.what());
        }
        if (style.visible && is_text(name) && !trim(element.text()).empty())
            omit(element, "live text, which must be converted to paths");
        if (style.visible && name == "image") omit(element, "a bitmap");
        if (name == "use") follow(element, style);
        if (viewport || is_group(name)) visit_children(element, style);
    }

    void follow(const Element& use, const Style& style) {
        if (const auto target = index_.find(use.attribute("href").value_or("")))
            visit(*target, style, use);
        else
            omit(use, "a <use> of something that is not in this file");
    }

    void visit_children(const Element& element, const Style& style) {
        for (const Element& child : element.children()) {
            visit(child, style, std::nullopt);
            if (element.name() == "switch" && is_drawn(child.name()) && conditions_hold(child)) break;
        }
    }

    void enter_viewport(const Element& element, const std::optional<Element>& user, Style& style) {
        const auto view_box = view_box_of(element);
        const bool root = !canvas_;
        if (root && view_box) style.measure.viewport = view_box->high - view_box->low;
        Point size = style.measure.pair(element, "width", "height", style.measure.viewport);
        if (user) size = style.measure.pair(*user, "width", "height", size);
        if (size.real() <= 0 || size.imag() <= 0) style.visible = false;
        if (!root) style.to_canvas = style.to_canvas * Affine::translation(style.measure.pair(element, "x", "y"));
        if (view_box) style.to_canvas = style.to_canvas * fit_view_box(element, *view_box, size);
        style.measure.viewport = view_box ? view_box->high - view_box->low : size;
        if (!root) return;
        canvas_ = view_box ? Box{style.to_canvas(view_box->low), style.to_canvas(view_box->high)} : Box{{}, size};
        sized_ = view_box || (element.attribute("width") && element.attribute("height"));
    }

    void add_shape(const Element& shape, const Style& style) {
        const auto fill =
            style.clear_fill || shape.name() == "line" ? std::nullopt : index_.colour_of(style.fill, style);
        const auto edge =
            style.clear_stroke || style.thin_stroke ? std::nullopt : index_.colour_of(style.stroke, style);
        if (!fill && !edge) return;
        PathData data = outline_of(shape, style.measure);
        if (data.fault.find("not finite") != std::string::npos || data.fault.find("limit") != std::string::npos)
            throw Error("{}", data.fault);
        if (!data.fault.empty() && omitted_.size() < 4) omit(shape, "the rest of a path, because " + data.fault);
        for (Stroke& stroke : data.strokes) {
            if (!edge) stroke.close();
            stroke.transform(style.to_canvas);
            stroke.colour = edge.value_or(fill.value_or(Colour{}));
            const bool whole = sized_ || shape.attribute("width") == "100%";
            if (!edge && whole && data.strokes.size() == 1 && is_rectangle_over(stroke, canvas_.value_or(Box{})))
                continue;
            points_ += stroke.points.size();
            if (points_ > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
            if (stroke.bounds().size() != 0) drawing_.strokes.push_back(std::move(stroke));
        }
    }

    SvgIndex index_;
    Progress& progress_;
    Drawing drawing_;
    std::optional<Box> canvas_;
    bool sized_ = false;
    std::vector<Element> open_;
    std::map<std::string, std::size_t> omitted_;
    std::size_t elements_ = 0;
    std::size_t points_ = 0;
};

std::optional<Element> first_svg(const Element& element) {
    if (element.name() == "svg") return element;
    for (const Element& child : element.children())
        if (const auto found = first_svg(child)) return found;
    return std::nullopt;
}

} // namespace

Drawing read_svg(std::string_view text, Progress& progress) {
    const XmlDocument document(text);
    const auto root = first_svg(document.root());
    if (!root) throw error_at(document.root().line(), "this is XML, but has no <svg> element");
    return Walker(*root, progress).read(*root);
}

} // namespace epi
