// The part of SvgPainter that handles masks.
//
// The content of a mask is painted in grey, and its operations are then taken out of the painting to become the steps
// of a Clip. A Painting has no soft masks, so a mask is approximated: its dark shapes erase, its other shapes add, and
// the faintest of those sets one opacity for everything that is masked. A mask that is one picture is also kept as
// pixels, so that it can become the alpha of a picture that it masks.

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

/// The least and the greatest fraction of the masked content that a shape in a mask lets through.
struct MaskValueRange {
    float min = 1;
    float max = 0;
};

MaskValueRange mask_value_range(const PaintOperation& shape) {
    MaskValueRange range;
    const auto include = [&](PremultipliedColour grey) {
        const float value = grey.g * shape.paint.opacity * shape.group_opacity;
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

/// Returns the box outside which a mask shows nothing, in the user space of the masked element. The default box lies
/// around all of the element's geometry, so for that it returns nothing.
std::optional<Box> mask_region(const Element& mask, const LazyBounds& bounds, const Style& style) {
    const bool in_user_space = mask.attribute("maskUnits") == "userSpaceOnUse";
    const auto is_given = [&](const char* name) { return mask.attribute(name).has_value(); };
    if (!in_user_space && std::ranges::none_of(std::array{"x", "y", "width", "height"}, is_given)) return std::nullopt;
    // Each of the four has its own default: -10% for x and y, and 120% for the width and the height.
    const LengthContext lengths = in_user_space ? style.lengths : LengthContext::relative_to(1);
    const SvgSize whole = lengths.viewport;
    const Point corner = lengths.point(mask, "x", "y", -0.1 * whole.diagonal());
    const SvgSize size = lengths.size(mask, {.width = 1.2 * whole.width, .height = 1.2 * whole.height});
    const Box region{.low = corner, .high = corner + Point(std::max(size.width, 0.0), std::max(size.height, 0.0))};
    return in_user_space ? region : rectangle(region, unit_square_to(bounds())).bounds();
}

} // namespace

void SvgPainter::apply_mask(const Element& element, const LazyBounds& bounds, Style& style) {
    const std::string_view reference = style.get(style.get("mask").empty() ? "mask-image" : "mask");
    const auto mask = index().find_url(reference);
    if (!mask && reference.find('(') != npos && !refers_within_file(reference))
        state().omitted.add(element.line(), "the cut of a mask that is not a <mask> in this file");
    if (!mask || mask->name() != "mask" || !can_expand(*mask)) return;

    Style mask_style = index().definition_style(*mask, style);
    mask_style.displayed = true;
    mask_style.to_canvas = style.to_canvas; // SVG ignores a transform on a <mask>.
    if (mask->attribute("maskContentUnits") == "objectBoundingBox")
        mask_style.to_canvas = mask_style.to_canvas * unit_square_to(bounds());
    if (const auto region = mask_region(*mask, bounds, style)) clip_to_box(*region, style);

    const bool uses_alpha = mask_style.get("mask-type") == "alpha" || style.get("mask-mode") == "alpha";
    const Style::Context context{.colouring =
                                     std::make_shared<const MaskColouring>(MaskColouring{.uses_alpha = uses_alpha})};
    active_definitions_.push_back(*mask);
    std::vector<PaintOperation> shapes = capture_operations(*mask, mask_style, context);
    active_definitions_.pop_back();
    clip_to_mask_shapes(std::move(shapes), style);
}

void SvgPainter::clip_to_mask_shapes(std::vector<PaintOperation> shapes, Style& style) {
    Clip clip{.parent = style.context.clip};
    float faintest = 1;
    for (PaintOperation& shape : shapes) {
        const MaskValueRange range = mask_value_range(shape);
        const bool erases = range.max < black_mask_value;
        if (erases && (clip.steps.empty() || shape.paint.opacity * shape.group_opacity < min_erasing_opacity)) continue;
        if (!erases) faintest = std::min(faintest, (range.min + range.max) / 2);
        clip.steps.push_back({.shape = std::move(shape), .erases = erases});
    }
    const bool is_one_shape = clip.steps.size() == 1 && clip.steps.front().shape.clip == no_clip;
    const Bitmap picture = is_one_shape ? clip.steps.front().shape.paint.bitmap : Bitmap();
    style.context.clip = painting_.add_clip(std::move(clip));
    if (picture.image) {
        style.context.picture_mask = picture;
        style.context.picture_mask_clip = style.context.clip;
    }
    if (faintest < white_mask_value) apply_group_opacity(faintest, style);
}

bool SvgPainter::apply_filter_in_mask(const Element& element, const LazyBounds& bounds, Style& style) {
    constexpr std::size_t max_filters = 16;
    const std::vector<ColourMatrix> matrices = filter_colour_matrices(index(), style.get("filter"));
    MaskColouring colouring = *style.context.colouring;
    if (matrices.empty() || colouring.filters.size() >= max_filters) return false;
    colouring.filters.insert(colouring.filters.begin(), matrices.begin(), matrices.end());

    // A filter that inverts the alpha opens the mask wherever the element paints nothing.
    const float empty_value = colouring.value_of({});
    if (empty_value > style.context.colouring->value_of({}) + black_mask_value) {
        style.context.colouring = std::make_shared<const MaskColouring>();
        const Paint grey{.colour = Colour::unit(empty_value, empty_value, empty_value)};
        add_fill(element, {rectangle(bounds())}, grey, style);
    }
    style.context.colouring = std::make_shared<const MaskColouring>(std::move(colouring));
    return true;
}

ClipId SvgPainter::without_clip(ClipId innermost, ClipId unwanted) {
    std::vector<ClipId> inner_clips;
    for (ClipId clip = innermost; clip != unwanted; clip = painting_.clips[clip].parent) inner_clips.push_back(clip);
    ClipId result = painting_.clips[unwanted].parent;
    std::ranges::reverse(inner_clips);
    for (const ClipId clip : inner_clips)
        result = painting_.add_clip({.steps = painting_.clips[clip].steps, .parent = result});
    return result;
}

} // namespace epi
