#pragma once

#include "formats/omissions.hpp"
#include "formats/svg/path_data.hpp"
#include "formats/svg/style.hpp"

#include <optional>
#include <string>
#include <vector>

namespace epi {

/// What the documents of one file, embedded ones too, add up.
struct SvgTally {
    Job& job;
    Omissions omitted;
    std::size_t visits = 0;
    std::size_t points = 0;
    std::size_t depth = 0;

    void count_points(const std::vector<Stroke>& strokes);
};

/// The first <svg> element.
Element svg_root(const XmlDocument& document);

/// Goes through what an SVG displays in the order of painting, with each element's style and place.
class SvgWalker {
public:
    SvgWalker(const Element& root, SvgTally& tally) : index_(root), tally_(tally), root_(root) {}
    virtual ~SvgWalker() = default;
    SvgWalker(const SvgWalker&) = delete;
    SvgWalker& operator=(const SvgWalker&) = delete;

    void walk(const Style& around);

protected:
    /// Before an element's content, whose style it may change. False passes the element over.
    virtual bool enter(const Element& /*element*/, Style& /*style*/) { return true; }
    /// `style` is still that of the space in which `viewport` lies.
    virtual void enter_viewport(const Element& /*element*/, const Box& /*viewport*/, Style& /*style*/) {}
    /// A shape, text or an image.
    virtual void draw(const Element& element, const Style& style) = 0;
    /// Whether a <switch> may choose it.
    [[nodiscard]] virtual bool is_understood(const Element& /*element*/) const { return true; }

    /// `user` is the <use> that refers to the element, if one does.
    void visit(const Element& element, const Style& parent, const std::optional<Element>& user = std::nullopt);
    void visit_content(const Element& element, const Style& style);
    /// In the shape's own coordinates.
    std::vector<Stroke> contours_of(const Element& shape, const Style& style);
    [[nodiscard]] bool covers_canvas(const Stroke& stroke) const;
    /// A filled rectangle over all the canvas.
    [[nodiscard]] bool is_background(const Element& shape, const std::vector<Stroke>& placed) const;

    [[nodiscard]] const SvgIndex& index() const { return index_; }
    [[nodiscard]] SvgTally& tally() const { return tally_; }
    [[nodiscard]] const Element& root() const { return root_; }
    /// Whether the root says how large it is.
    [[nodiscard]] bool is_sized() const { return sized_; }

private:
    void count(const Element& element, std::vector<Element>& open, std::size_t& elements) const;
    void place_viewport(const Element& element, const std::optional<Element>& user, Style& style);

    SvgIndex index_;
    SvgTally& tally_;
    Element root_;
    Box canvas_;
    bool sized_ = false;
};

bool is_text(std::string_view element_name);

} // namespace epi
