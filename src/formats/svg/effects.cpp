// The part of SvgPainter that handles clip paths, masks, opacity and filters.
//
// The content of a clip path or a mask is painted as usual, and its operations are then taken out of the painting to
// become the steps of a Clip. A Painting has no soft masks, so a mask is approximated: its dark shapes erase, its
// other shapes add, and the faintest of those sets one opacity for everything that is masked.
#include "base/text.hpp"
#include "formats/svg/painter.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A shape in a mask counts as black if it lets less than this through.
constexpr float black_mask_value = 0.04F;
/// A black shape in a mask is ignored if its opacity is less than this.
constexpr float min_erasing_opacity = 0.5F;
/// A mask counts as fully open if all its shapes that are not black let this much through.
constexpr float white_mask_value = 0.95F;
/// A group counts as opaque if its opacity is more than this.
constexpr float opaque_group_opacity = 0.98F;
/// Every blend mode except "normal" is approximated by this opacity.
constexpr float blend_mode_opacity = 0.5F;
// A blur removes an element's edges if its standard deviation exceeds either of these fractions.
constexpr double max_blur_of_page = 0.003;
constexpr double max_blur_of_element = 0.03;

/// The least and the greatest fraction of the masked content that a shape in a mask lets through.
struct MaskValueRange {
    float min = 1;
    float max = 0;
};

MaskValueRange mask_value_range(const PaintOperation& shape, bool uses_alpha) {
    MaskValueRange range;
    const auto include = [&](PremultipliedColour colour) {
        const float luminance = 0.2126F * colour.r + 0.7152F * colour.g + 0.0722F * colour.b; // Rec. 709 weights.
        const float value = (uses_alpha ? colour.a : luminance) * shape.paint.opacity * shape.group_opacity;
        range.min = std::min(range.min, value);
        range.max = std::max(range.max, value);
    };
    if (shape.paint.gradient) {
        for (const Gradient::Stop& stop : shape.paint.gradient->stops) include(stop.colour);
    } else {
        include(premultiplied(shape.paint.colour));
    }
    return range;
}

/// Returns the standard deviation, in user units, if the filter is blur() or ends with <feGaussianBlur>.
std::optional<double> filter_blur_deviation(const SvgIndex& index, std::string_view filter_value) {
    constexpr std::string_view css_prefix = "blur(";
    std::string_view number;
    if (const auto filter = index.find_url(filter_value)) {
        const std::vector<Element> primitives = filter->children();
        if (primitives.empty() || primitives.back().name() != "feGaussianBlur") return std::nullopt;
        number = primitives.back().attribute("stdDeviation").value_or("");
    } else if (filter_value.starts_with(css_prefix)) {
        number = filter_value.substr(css_prefix.size());
    } else {
        return std::nullopt;
    }
    return take_listed_number(number).value_or(0);
}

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
    if (clip.starts_with("url("))
        apply_clip(clip, bounds, style);
    else if (clip.find('(') != npos)
        state().omitted.add(element.line(), "the cut of a clip-path that is a CSS shape");
    if (in_clip) return true;

    const auto mask = index().find_url(style.get("mask"));
    if (mask && mask->name() == "mask" && can_expand(*mask)) apply_mask(*mask, bounds, style);
    apply_group_opacity(style.opacity("opacity"), style);
    const std::string_view blend_mode = style.get("mix-blend-mode");
    if (!blend_mode.empty() && blend_mode != "normal") apply_group_opacity(blend_mode_opacity, style);

    // Soft shadows and highlights are skipped, but not inside a mask or a marker.
    if (!active_definitions_.empty()) return true;
    return !is_blurred(style, bounds);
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

    auto background = parse_colour(style.get("background-color"));
    if (!background) background = parse_colour(style.get("background"));
    if (background) painting_.background = *background;
}

std::vector<PaintOperation> SvgPainter::capture_operations(const Element& element, Style style, Purpose purpose) {
    const auto count_before = std::ssize(painting_.operations);
    style.context = {.purpose = purpose};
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
    for (const PaintOperation& operation : capture_operations(element, std::move(style), Purpose::bounds))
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
            for (PaintOperation& shape : capture_operations(*clip_path, clip_style, Purpose::clip))
                clip.steps.push_back({.shape = std::move(shape)});
            clip_cache_[key] = painting_.add_clip(std::move(clip));
        }
        style.context.clip = clip_cache_[key];
    }
    active_definitions_.pop_back();
}

void SvgPainter::apply_mask(const Element& mask, const LazyBounds& bounds, Style& style) {
    Style mask_style = index().definition_style(mask, style);
    mask_style.displayed = true;
    mask_style.to_canvas = style.to_canvas; // SVG ignores a transform on a <mask>.
    if (mask.attribute("maskContentUnits") == "objectBoundingBox")
        mask_style.to_canvas = mask_style.to_canvas * unit_square_to(bounds());

    if (mask.attribute("width") && mask.attribute("height")) {
        const bool in_user_space = mask.attribute("maskUnits") == "userSpaceOnUse";
        const LengthContext lengths = in_user_space ? style.lengths : LengthContext::relative_to(1);
        const Point default_corner = -0.1 * lengths.viewport.diagonal(); // The default of x and y is -10%.
        const Point corner = lengths.point(mask, "x", "y", default_corner);
        const Box region{.low = corner, .high = corner + lengths.size(mask).diagonal()};
        clip_to_box(in_user_space ? region : rectangle(region, unit_square_to(bounds())).bounds(), style);
    }

    active_definitions_.push_back(mask);
    const bool uses_alpha = mask_style.get("mask-type") == "alpha";
    Clip clip{.parent = style.context.clip};
    float faintest = 1;
    for (PaintOperation& shape : capture_operations(mask, mask_style, Purpose::picture)) {
        const MaskValueRange range = mask_value_range(shape, uses_alpha);
        const bool erases = range.max < black_mask_value;
        if (erases && shape.paint.opacity * shape.group_opacity < min_erasing_opacity) continue;
        if (!erases) faintest = std::min(faintest, (range.min + range.max) / 2);
        clip.steps.push_back({.shape = std::move(shape), .erases = erases});
    }
    active_definitions_.pop_back();
    style.context.clip = painting_.add_clip(std::move(clip));
    if (faintest < white_mask_value) apply_group_opacity(faintest, style);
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

bool SvgPainter::is_blurred(const Style& style, const LazyBounds& bounds) const {
    const auto deviation = filter_blur_deviation(index(), style.get("filter"));
    if (!deviation) return false;
    if (painting_.page && *deviation * style.canvas_scale() > max_blur_of_page * painting_.page->size()) return true;
    return *deviation > max_blur_of_element * bounds().size();
}

} // namespace epi
