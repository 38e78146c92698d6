#pragma once

#include "base/colour.hpp"
#include "formats/svg/css.hpp"
#include "formats/svg/values.hpp"
#include "vector/painting.hpp"

#include <memory>
#include <optional>
#include <unordered_map>

namespace epi {

/// The properties that decide whether a shape shows, and in what colour.
struct Style {
    std::string fill = "black";
    std::string stroke = "none";
    std::string color = "black";
    std::string context_fill = "none"; ///< of the shape that a marker is on
    std::string context_stroke = "none";
    Properties variables;
    bool displayed = true;
    bool visible = true;
    bool clear_fill = false;
    bool clear_stroke = false;
    bool thin_stroke = false;
    Measure measure;
    Affine to_canvas;
    std::shared_ptr<const Properties> own;       ///< all of the element's
    std::shared_ptr<const Properties> inherited; ///< those of pens, markers and text that pass to children

    /// What the elements around it have set up.
    struct Context {
        enum class Purpose { picture, clip, bounds };
        Purpose purpose = Purpose::picture;
        ClipId clip = no_clip;
        float group_opacity = 1;
        std::size_t group_start = 0;
    } context;

    /// Empty if it is not set.
    [[nodiscard]] std::string_view get(std::string_view property) const;
    /// An opacity or the like, from 0 to 1.
    [[nodiscard]] float share(std::string_view property) const;
    [[nodiscard]] std::optional<double> length(std::string_view property) const {
        return measure.length(get(property), Measure::Axis::both);
    }
};

/// An SVG document's style sheets and ids.
class SvgIndex {
public:
    explicit SvgIndex(const Element& root) { add(root); }

    /// The element that "#id" names.
    [[nodiscard]] std::optional<Element> find(std::string_view reference) const;
    /// The element that "url(#id)" names.
    [[nodiscard]] std::optional<Element> find_url(std::string_view value) const;
    [[nodiscard]] Style style_of(const Element& element, const Style& parent) const;
    /// Of a clip path, a marker or the like, which inherits from where it stands and is placed by its `user`.
    [[nodiscard]] Style borrowed_style(const Element& element, const Style& user) const;
    /// Nothing where the paint leaves no mark. A gradient counts as its first colour.
    [[nodiscard]] std::optional<Colour> colour_of(std::string_view paint, const Style& style) const;

private:
    void add(const Element& element);
    [[nodiscard]] Colour first_stop(Element gradient) const;

    StyleSheet sheet_;
    std::unordered_map<std::string_view, Element> ids_;
};

} // namespace epi
