// Computes the style of an SVG element from the cascade and from its parent's style, and finds elements by id.
#pragma once

#include "base/css_colour.hpp"
#include "formats/svg/css.hpp"
#include "formats/svg/values.hpp"
#include "vector/painting.hpp"

#include <memory>
#include <optional>
#include <unordered_map>

namespace epi {

struct MaskColouring;

/// The computed style of an element. Properties that every shape needs are fields, and get() finds the others.
struct Style {
    /// The state that SvgPainter sets up for an element and its descendants.
    struct Context {
        /// The reason for which the element is visited.
        enum class Purpose {
            picture, ///< It is painted in the picture or in a mask.
            clip,    ///< It is part of a clip path, so only its geometry matters.
            bounds,  ///< Its bounding box is being measured.
        };
        Purpose purpose = Purpose::picture;
        // These four are copied to the fields of the same names in each PaintOperation.
        ClipId clip = no_clip;
        float group_opacity = 1;
        std::size_t group_start = 0;
        BlendMode blend = BlendMode::normal;

        std::shared_ptr<const MaskColouring> colouring; ///< Null unless the element is painted in a mask.
        Bitmap picture_mask;                            ///< The innermost mask around the element that is one picture.
        ClipId picture_mask_clip = no_clip;             ///< The clip that stands for it, which `clip` includes.
    };

    std::string fill = "black";
    std::string stroke = "none";
    ColourContext colours{.current = Colour::hex(0)}; ///< The `color` and `color-scheme` properties.
    std::string context_fill = "none";                ///< Inside a marker, the fill of the shape that has the marker.
    std::string context_stroke = "none";              ///< Inside a marker, the stroke of the shape that has the marker.
    Properties variables;                             ///< The custom properties, whose names start with "--".
    bool displayed = true;                            ///< False if the element and all its descendants are skipped.
    bool visible = true; ///< The `visibility` property, which a descendant may turn on again.
    bool zero_fill_opacity = false;
    bool zero_stroke_opacity = false;
    bool zero_stroke_width = false;
    LengthContext lengths;
    Affine to_canvas;                            ///< The map from the element's user space to the painting.
    std::shared_ptr<const Properties> cascaded;  ///< All the properties that are set on the element itself.
    std::shared_ptr<const Properties> inherited; ///< The inheritable properties of the element and its ancestors.
    Properties unread;                           ///< See CascadedProperties::unread.
    Context context;

    /// Returns a property's value, or an empty string if it is not set.
    [[nodiscard]] std::string_view get(std::string_view property) const;
    /// Returns the colour that a value gives for this element, or nothing if it is not a colour.
    [[nodiscard]] std::optional<Colour> colour(std::string_view value) const;
    /// Returns a number or a percentage, clamped to the range 0 to 1. The default is 1.
    [[nodiscard]] float opacity(std::string_view property) const;
    /// Returns a length in user units, or nothing if the property is not set or is not a length.
    [[nodiscard]] std::optional<double> length(std::string_view property) const {
        return lengths.resolve(get(property), LengthContext::Axis::diagonal);
    }
    /// Returns the factor by which `to_canvas` scales lengths, as the geometric mean of its two principal scales.
    [[nodiscard]] double canvas_scale() const { return std::sqrt(std::abs(to_canvas.determinant())); }
    /// Returns true if `overflow` asks for the content to be cut to the element's viewport.
    [[nodiscard]] bool clips_overflow() const { return get("overflow") != "visible" && get("overflow") != "auto"; }
};

/// A <stop> of a gradient.
struct GradientStop {
    float offset = 0;
    Colour colour;
    float opacity = 1;
};

/// The style sheets and the ids of one SVG document. The document must outlive the index.
class SvgIndex {
public:
    explicit SvgIndex(const Element& root) { add(root); }

    /// Returns the element that "#id" names.
    [[nodiscard]] std::optional<Element> find(std::string_view reference) const;
    /// Returns the element that "url(#id)" names.
    [[nodiscard]] std::optional<Element> find_url(std::string_view value) const;
    /// Returns the element that the `href` attribute of `element` names.
    [[nodiscard]] std::optional<Element> find_href(const Element& element) const {
        return find(element.attribute("href").value_or(""));
    }
    /// Computes an element's style. Throws Error if a number in it is not finite.
    [[nodiscard]] Style style_of(const Element& element, const Style& parent) const;
    /// Computes the style of a clip path, a mask, a marker or a pattern. It inherits from its ancestors in the
    /// document, but takes its coordinate system and viewport from `referrer`, the style of the element that refers to
    /// it.
    [[nodiscard]] Style definition_style(const Element& element, const Style& referrer) const;
    /// Returns the stops of a gradient element. It has none if it takes them from another.
    [[nodiscard]] const std::vector<GradientStop>& stops_of(const Element& gradient) const;
    /// Returns one opaque colour for the value of `fill` or `stroke`, or nothing if the value is "none" or a fully
    /// transparent colour. A gradient gives the colour of its first stop, and a pattern gives black.
    [[nodiscard]] std::optional<Colour> colour_of(std::string_view paint, const Style& style) const;

private:
    /// Indexes the element and all its descendants.
    void add(const Element& element);
    [[nodiscard]] Colour first_stop_colour(const Element& gradient) const;

    StyleSheet sheet_;
    std::unordered_map<std::string_view, Element> ids_;
    mutable std::unordered_map<const void*, std::vector<GradientStop>> stops_; ///< By the identity of the gradient.
};

/// A gradient or a pattern, followed by those from which it inherits through `href`. It is cut at 8 elements.
class HrefChain {
public:
    HrefChain(const SvgIndex& index, const Element& first);

    /// Returns the first element that has the attribute, or else the first of all.
    [[nodiscard]] const Element& owner_of(std::string_view attribute) const;
    /// Returns the first element that has children other than descriptions, or else the first of all.
    [[nodiscard]] const Element& owner_of_content() const;
    [[nodiscard]] std::string_view get(std::string_view attribute, std::string_view fallback = "") const;

private:
    std::vector<Element> elements_;
};

/// Returns true for a value such as "url(#id)", whether or not an element has that id.
bool refers_within_file(std::string_view value);

} // namespace epi
