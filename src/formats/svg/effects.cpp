// The part of SvgPainter that handles clip paths, opacity, blending and filters.
//
// The content of a clip path is painted as usual, and its operations are then taken out of the painting to become the
// steps of a Clip.
#include "base/text.hpp"
#include "formats/svg/painter.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A group counts as opaque if its opacity is more than this.
constexpr float opaque_group_opacity = 0.98F;
// A blur removes an element's edges if its standard deviation exceeds either of these fractions.
constexpr double max_blur_of_page = 0.003;
constexpr double max_blur_of_element = 0.03;

} // namespace

bool SvgPainter::enter(const Element& element, Style& style) {
    if (style.context.purpose == Purpose::bounds) return true;
    const bool in_clip = style.context.purpose == Purpose::clip;
    if (in_clip && element.name() == "g") return false; // SVG allows no groups in a clip path.

    std::optional<Box> cached_bounds;
    const auto bounds = [&] {
        if (!cached_bounds) cached_bounds = bounds_of(element, style);
        return *cached_bounds;
    };
    const std::string_view clip = style.get("clip-path");
    if (refers_within_file(clip))
        apply_clip(clip, bounds, style);
    else if (clip.starts_with("url("))
        state().omitted.add(element.line(), "the cut of a clip path that is not in this file");
    else if (clip.find('(') != npos)
        state().omitted.add(element.line(), "the cut of a clip-path that is a CSS shape");
    if (in_clip) return true;

    note_omissions(element, style);
    apply_mask(element, bounds, style);
    apply_group_opacity(style.opacity("opacity"), style);
    // Cairo 1.16 writes a blend mode as `comp-op`, from a draft of SVG 1.2.
    for (const char* property : {"comp-op", "mix-blend-mode"})
        apply_blend_mode(blend_mode_named(style.get(property)), style);
    return apply_filter(element, bounds, style);
}

void SvgPainter::note_omissions(const Element& element, const Style& style) {
    for (const auto& [name, value] : style.unread)
        state().omitted.add(element.line(), fmt::format("a value of '{}' that is not understood", name));
    if (style.get("transform-box").ends_with("-box") && style.get("transform-box") != "view-box" &&
        !style.get("transform").empty())
        state().omitted.add(element.line(), "the effect of transform-box");
    const auto is_animation = [](const Element& child) {
        return child.name().starts_with("animate") || child.name() == "set";
    };
    const bool has_css_animation = !style.get("animation").empty() || !style.get("animation-name").empty();
    if (has_css_animation || std::ranges::any_of(element.children(), is_animation))
        state().omitted.add(element.line(), "animation");
}

bool SvgPainter::apply_filter(const Element& element, const LazyBounds& bounds, Style& style) {
    const std::string_view filter = style.get("filter");
    if (filter.find('(') == npos) return true;
    if (const auto composite = composite_filter(index(), filter)) {
        draw_composite(*composite, style);
        return false;
    }
    if (const auto mode = filter_blend_mode(index(), filter)) {
        apply_blend_mode(*mode, style);
        return true;
    }
    if (style.context.colouring && apply_filter_in_mask(element, bounds, style)) return true;
    // Soft shadows and highlights are skipped, but not inside a mask, a marker or a pattern.
    const bool is_skipped = active_definitions_.empty() && is_blurred(style, bounds);
    state().omitted.add(element.line(), is_skipped ? "a blurred shape" : "the effect of a filter");
    return !is_skipped;
}

void SvgPainter::draw_composite(const CompositeFilter& composite, const Style& style) {
    // Cairo blends inside a mask, and adds the old picture outside that mask. Both parts hold the old picture, so
    // drawing them as they stand would double the work with each blend.
    const Style source_style = index().style_of(composite.source, style);
    const auto inner = composite_filter(index(), source_style.get("filter"));
    const CompositeFilter& parts = inner ? *inner : composite;
    visit(parts.destination, style);

    Style blended = style;
    if (inner) {
        blended = source_style;
        apply_mask(composite.source, [&] { return bounds_of(composite.source, source_style); }, blended);
    }
    apply_blend_mode(parts.mode, blended);
    visit(parts.source, blended);
}

void SvgPainter::enter_viewport(const Element& element, const Box& viewport, Style& style) {
    if (embedded_ || element != root()) {
        if (style.clips_overflow() && (root_has_size() || view_box_of(element))) clip_to_box(viewport, style);
        return;
    }
    // Without a viewBox, a size in percent depends on the viewer's window, so it defines no page.
    const auto is_percentage = [&](const char* name) { return element.attribute(name).value_or("").ends_with('%'); };
    const bool size_is_relative = is_percentage("width") || is_percentage("height");
    if (root_has_size() && (view_box_of(element) || !size_is_relative))
        painting_.page = rectangle(viewport, style.to_canvas).bounds();

    auto background = style.colour(style.get("background-color"));
    if (!background) background = style.colour(style.get("background"));
    if (background) painting_.background = *background;
}

std::vector<PaintOperation> SvgPainter::capture_operations(const Element& element, Style style,
                                                           const Style::Context& context) {
    const auto count_before = std::ssize(painting_.operations);
    style.context = context;
    visit_content(element, style);
    const auto first = painting_.operations.begin() + count_before;
    const auto end = painting_.operations.end();
    std::vector<PaintOperation> captured(std::make_move_iterator(first), std::make_move_iterator(end));
    painting_.operations.erase(first, end);
    return captured;
}

Box SvgPainter::bounds_of(const Element& element, Style style) {
    style.to_canvas = {};
    Box box;
    for (const PaintOperation& operation : capture_operations(element, std::move(style), {.purpose = Purpose::bounds}))
        box.add(operation.bounds());
    return box.empty() ? Box{.low = {0, 0}, .high = {0, 0}} : box;
}

bool SvgPainter::can_expand(const Element& definition) const {
    constexpr std::size_t max_depth = 32;
    return active_definitions_.size() < max_depth && std::ranges::count(active_definitions_, definition) == 0;
}

void SvgPainter::apply_clip(std::string_view reference, const LazyBounds& bounds, Style& style) {
    const auto clip_path = index().find_url(reference);
    if (!clip_path || clip_path->name() != "clipPath" || !can_expand(*clip_path)) return;
    Style clip_style = index().definition_style(*clip_path, style);
    clip_style.displayed = true;
    if (clip_path->attribute("clipPathUnits") == "objectBoundingBox")
        clip_style.to_canvas = clip_style.to_canvas * unit_square_to(bounds());

    active_definitions_.push_back(*clip_path);
    // A clip path may itself be clipped.
    apply_clip(clip_style.get("clip-path"), bounds, style);
    // A chart may use one clip path for thousands of marks, so clips are cached. NaN would break the order of the keys.
    const auto& [x_axis, y_axis, offset] = clip_style.to_canvas;
    const std::array matrix{x_axis.real(), x_axis.imag(), y_axis.real(), y_axis.imag(), offset.real(), offset.imag()};
    if (std::ranges::all_of(matrix, [](double value) { return std::isfinite(value); })) {
        const ClipKey key{clip_path->identity(), style.context.clip, matrix};
        if (!clip_cache_.contains(key)) {
            Clip clip{.parent = style.context.clip};
            for (PaintOperation& shape : capture_operations(*clip_path, clip_style, {.purpose = Purpose::clip}))
                clip.steps.push_back({.shape = std::move(shape)});
            clip_cache_[key] = painting_.add_clip(std::move(clip));
        }
        style.context.clip = clip_cache_[key];
    }
    active_definitions_.pop_back();
}

void SvgPainter::clip_to_box(const Box& box, Style& style) {
    if (style.context.purpose == Purpose::bounds) return;
    style.context.clip = painting_.add_clip(rectangular_clip(box, style.to_canvas, style.context.clip));
}

void SvgPainter::apply_group_opacity(float opacity, Style& style) const {
    if (opacity > opaque_group_opacity) return;
    style.context.group_opacity *= opacity;
    style.context.group_start = painting_.operations.size();
}

void SvgPainter::apply_blend_mode(BlendMode mode, Style& style) const {
    if (mode == BlendMode::normal) return;
    style.context.blend = mode;
    style.context.group_start = painting_.operations.size();
}

bool SvgPainter::is_blurred(const Style& style, const LazyBounds& bounds) const {
    const auto deviation = filter_blur_deviation(index(), style.get("filter"));
    if (!deviation) return false;
    if (painting_.page && *deviation * style.canvas_scale() > max_blur_of_page * painting_.page->size()) return true;
    return *deviation > max_blur_of_element * bounds().size();
}

} // namespace epi
