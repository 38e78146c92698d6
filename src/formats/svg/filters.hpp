// Recognises the SVG filters that change which lines a viewer sees. No filter is run on pixels.
#pragma once

#include "formats/svg/style.hpp"

#include <array>

namespace epi {

/// The 4 rows of 5 numbers of an <feColorMatrix>.
struct ColourMatrix {
    std::array<float, 20> values{};

    auto operator<=>(const ColourMatrix&) const = default;
    /// Both colours have straight alpha.
    [[nodiscard]] glm::vec4 operator()(glm::vec4 colour) const;
};

/// How the colours that are painted in a mask become the share of the masked content that shows.
struct MaskColouring {
    bool uses_alpha = false;           ///< True for `mask-type: alpha`, and false for luminance.
    std::vector<ColourMatrix> filters; ///< The filters around the element, from the innermost out.

    auto operator<=>(const MaskColouring&) const = default;
    /// Returns the share, from 0 to 1, for a colour with straight alpha.
    [[nodiscard]] float value_of(glm::vec4 colour) const;
    /// Returns a grey paint whose brightness is that share, and which is as opaque as `paint`.
    [[nodiscard]] Paint as_grey(Paint paint) const;
};

/// A filter that replaces its element by two others, one painted over the other. Cairo 1.18 writes blending so.
struct CompositeFilter {
    Element source;
    Element destination;
    BlendMode mode = BlendMode::normal;
};

// Each of these takes the value of a `filter` property, and gives nothing if the filter is of another kind.

/// Returns the standard deviation, in user units, if the filter is blur() or ends with <feGaussianBlur>.
std::optional<double> filter_blur_deviation(const SvgIndex& index, std::string_view filter);
/// Returns the matrices, in order, if the filter has only <feColorMatrix> elements, and at most 8 of them.
std::vector<ColourMatrix> filter_colour_matrices(const SvgIndex& index, std::string_view filter);
/// Returns the mode if the filter only blends with the background, as layers did in older versions of Inkscape.
std::optional<BlendMode> filter_blend_mode(const SvgIndex& index, std::string_view filter);
std::optional<CompositeFilter> composite_filter(const SvgIndex& index, std::string_view filter);

} // namespace epi
