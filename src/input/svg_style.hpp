#pragma once

#include "base/colour.hpp"
#include "input/css.hpp"
#include "input/svg_values.hpp"

#include <optional>
#include <unordered_map>

namespace epi {

/// The properties that decide whether a shape shows, and in what colour.
struct Style {
    std::string fill = "black";
    std::string stroke = "none";
    std::string color = "black";
    Properties variables;
    bool displayed = true;
    bool visible = true;
    bool clear_fill = false;
    bool clear_stroke = false;
    bool thin_stroke = false;
    Measure measure;
    Affine to_canvas;
};

/// An SVG document's style sheets and ids.
class SvgIndex {
public:
    explicit SvgIndex(const Element& root) { add(root); }

    /// The element that "#id" names.
    [[nodiscard]] std::optional<Element> find(std::string_view reference) const;
    [[nodiscard]] Style style_of(const Element& element, const Style& parent) const;
    /// Nothing where the paint leaves no mark. A gradient counts as its first colour.
    [[nodiscard]] std::optional<Colour> colour_of(std::string_view paint, const Style& style) const;

private:
    void add(const Element& element);
    [[nodiscard]] Colour first_stop(Element gradient) const;

    StyleSheet sheet_;
    std::unordered_map<std::string_view, Element> ids_;
};

} // namespace epi
