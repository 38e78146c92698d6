#include "base/text.hpp"
#include "formats/svg/painter.hpp"
#include "formats/svg/paints.hpp"

#include <algorithm>

namespace epi {
namespace {

/// How much of what is masked a coat lets through, at the least and at the most.
std::pair<float, float> mask_values(const PaintOperation& coat, bool by_alpha) {
    std::vector<PremultipliedColour> lights{premultiplied(coat.paint.colour)};
    if (coat.paint.gradient) {
        lights.clear();
        for (const Gradient::Stop& stop : coat.paint.gradient->stops) lights.push_back(stop.light);
    }
    std::pair<float, float> range{1, 0};
    for (const PremultipliedColour light : lights) {
        const float value = (by_alpha ? light.a : 0.2126F * light.r + 0.7152F * light.g + 0.0722F * light.b) *
                            coat.paint.opacity * coat.group_opacity;
        range = {std::min(range.first, value), std::max(range.second, value)};
    }
    return range;
}

} // namespace

bool SvgPainter::enter(const Element& element, Style& style) {
    if (style.context.purpose == Purpose::bounds) return true;
    const bool in_clip = style.context.purpose == Purpose::clip;
    if (in_clip && element.name() == "g") return false;
    std::optional<Box> known;
    const auto bounds = [&] { return *(known = known ? known : bounds_of(element, style)); };
    if (const std::string_view clip = style.get("clip-path"); clip.starts_with("url("))
        apply_clip(clip, bounds, style);
    else if (clip.find('(') != npos)
        tally().omitted.add(element.line(), "the cut of a clip-path that is a CSS shape");
    if (in_clip) return true;
    if (const auto mask = index().find_url(style.get("mask")); mask && mask->name() == "mask" && !is_open(*mask))
        apply_mask(*mask, bounds, style);
    make_see_through(style.share("opacity"), style);
    if (const std::string_view blend = style.get("mix-blend-mode"); !blend.empty() && blend != "normal")
        make_see_through(0.5F, style);
    return !open_definitions_.empty() || !is_blurred(style, bounds);
}

void SvgPainter::enter_viewport(const Element& element, const Box& viewport, Style& style) {
    const std::string_view overflow = style.get("overflow");
    if (element == root() && !embedded_) {
        const auto in_percent = [&](const char* side) { return element.attribute(side).value_or("").ends_with('%'); };
        if (is_sized() && (view_box_of(element) || (!in_percent("width") && !in_percent("height"))))
            painting_.page = rectangle(viewport, style.to_canvas).bounds();
        painting_.ground = parse_colour(style.get("background-color"))
                               .value_or(parse_colour(style.get("background")).value_or(painting_.ground));
    } else if (overflow != "visible" && overflow != "auto" && (is_sized() || view_box_of(element))) {
        cut_to(viewport, style);
    }
}

std::vector<PaintOperation> SvgPainter::coats_of(const Element& element, Style style, Purpose purpose) {
    const auto first = std::ssize(painting_.operations);
    style.context = {purpose};
    visit_content(element, style);
    std::vector<PaintOperation> operations(std::make_move_iterator(painting_.operations.begin() + first),
                                           std::make_move_iterator(painting_.operations.end()));
    painting_.operations.erase(painting_.operations.begin() + first, painting_.operations.end());
    return operations;
}

Box SvgPainter::bounds_of(const Element& element, Style style) {
    style.to_canvas = {};
    Box box;
    for (const PaintOperation& coat : coats_of(element, std::move(style), Purpose::bounds)) box.add(coat.bounds());
    return box.empty() ? Box{{}, {}} : box;
}

bool SvgPainter::is_open(const Element& definition) const {
    constexpr std::size_t deepest = 32;
    return open_definitions_.size() >= deepest || std::ranges::count(open_definitions_, definition) > 0;
}

void SvgPainter::apply_clip(std::string_view reference, const std::function<Box()>& bounds, Style& style) {
    const auto path = index().find_url(reference);
    if (!path || path->name() != "clipPath" || is_open(*path)) return;
    Style inner = index().borrowed_style(*path, style);
    inner.displayed = true;
    if (path->attribute("clipPathUnits") == "objectBoundingBox") inner.to_canvas = inner.to_canvas * onto(bounds());
    open_definitions_.push_back(*path);
    apply_clip(inner.get("clip-path"), bounds, style);
    // A chart may cut thousands of marks with one clip.
    const auto& [x_axis, y_axis, offset] = inner.to_canvas;
    const std::array place{x_axis.real(), x_axis.imag(), y_axis.real(), y_axis.imag(), offset.real(), offset.imag()};
    if (std::ranges::all_of(place, [](double value) { return std::isfinite(value); })) {
        const std::tuple key{path->identity(), style.context.clip, place};
        if (!known_clips_.contains(key)) {
            Clip clip{.parent = style.context.clip};
            for (PaintOperation& shape : coats_of(*path, inner, Purpose::clip))
                clip.steps.push_back({std::move(shape)});
            known_clips_[key] = painting_.add_clip(std::move(clip));
        }
        style.context.clip = known_clips_[key];
    }
    open_definitions_.pop_back();
}

void SvgPainter::apply_mask(const Element& mask, const std::function<Box()>& bounds, Style& style) {
    Style inner = index().borrowed_style(mask, style);
    inner.displayed = true;
    inner.to_canvas = style.to_canvas;
    if (mask.attribute("maskContentUnits") == "objectBoundingBox") inner.to_canvas = inner.to_canvas * onto(bounds());
    if (mask.attribute("width") && mask.attribute("height")) {
        const bool own_space = mask.attribute("maskUnits") == "userSpaceOnUse";
        const Measure measure = own_space ? style.measure : Measure{{1, 1}};
        const Point low = measure.pair(mask, "x", "y", -0.1 * measure.viewport);
        const Box region{low, low + measure.pair(mask, "width", "height")};
        cut_to(own_space ? region : rectangle(region, onto(bounds())).bounds(), style);
    }
    open_definitions_.push_back(mask);
    Clip clip{.parent = style.context.clip};
    float faintest = 1;
    for (PaintOperation& shape : coats_of(mask, inner, Purpose::picture)) {
        const auto [least, most] = mask_values(shape, inner.get("mask-type") == "alpha");
        const bool erases = most < 0.04F;
        if (erases && shape.paint.opacity * shape.group_opacity < 0.5F) continue;
        if (!erases) faintest = std::min(faintest, (least + most) / 2);
        clip.steps.push_back({std::move(shape), erases});
    }
    open_definitions_.pop_back();
    style.context.clip = painting_.add_clip(std::move(clip));
    if (faintest < 0.95F) make_see_through(faintest, style);
}

void SvgPainter::cut_to(const Box& box, Style& style) {
    if (style.context.purpose != Purpose::bounds)
        style.context.clip = painting_.add_clip(rectangular_clip(box, style.to_canvas, style.context.clip));
}

void SvgPainter::make_see_through(float opacity, Style& style) const {
    if (opacity > 0.98F) return;
    style.context.group_opacity *= opacity;
    style.context.group_start = painting_.operations.size();
}

/// A soft shadow or highlight has no edge to draw. Other filters are ignored.
bool SvgPainter::is_blurred(const Style& style, const std::function<Box()>& bounds) const {
    std::string_view deviation = style.get("filter");
    if (const auto filter = index().find_url(deviation)) {
        const std::vector<Element> steps = filter->children();
        if (steps.empty() || steps.back().name() != "feGaussianBlur") return false;
        deviation = steps.back().attribute("stdDeviation").value_or("");
    } else if (deviation.starts_with("blur(")) {
        deviation.remove_prefix(5);
    } else {
        return false;
    }
    const double blur = take_listed_number(deviation).value_or(0);
    const double on_page = blur * std::sqrt(std::abs(style.to_canvas.determinant()));
    return (painting_.page && on_page > 0.003 * painting_.page->size()) || blur > 0.03 * bounds().size();
}

} // namespace epi
