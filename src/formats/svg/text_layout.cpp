// The layout is a simplified form of the one in the SVG specification, for horizontal text only. The characters are
// split into chunks. A chunk starts at each character that has an absolute x or y, and where a <textPath> starts or
// ends. Each chunk is shaped, set along a straight baseline, stretched to `textLength`, aligned by `text-anchor`, and
// finally moved onto its path if it has one.
#include "formats/svg/text_layout.hpp"
#include "base/text.hpp"
#include "curve/cutting.hpp"
#include "formats/svg/shapes.hpp"
#include "formats/svg/text_characters.hpp"

#include <algorithm>
#include <span>

namespace epi {
namespace {

/// A glyph on a straight baseline. The outlines are still in ems, and the other fields are in user units.
struct ChunkGlyph {
    Glyph glyph;
    Point origin;
    double advance = 0;
};

/// The curve that a <textPath> follows.
class TextPath {
public:
    TextPath(const Element& text_path, const Style& style, const SvgIndex& index) {
        const auto shape = index.find_href(text_path);
        if (const auto data = text_path.attribute("path")) {
            strokes_ = parse_path_data(*data).strokes;
        } else if (shape && is_shape(shape->name())) {
            strokes_ = outline_of(*shape, style.lengths).strokes;
            for (Stroke& stroke : strokes_) stroke.transform(index.style_of(*shape, {}).to_canvas);
        }
        double total_length = 0;
        for (const Stroke& stroke : strokes_) {
            rulers_.emplace_back(stroke);
            total_length += rulers_.back().length();
        }
        const LengthContext lengths = LengthContext::relative_to(total_length, style.lengths.font_size);
        start_offset_ = lengths.resolve(text_path.attribute("startOffset"), LengthContext::Axis::x).value_or(0);
    }

    /// Returns the rigid map that takes the baseline at `x` onto the curve's tangent, or nothing beyond its ends.
    [[nodiscard]] std::optional<Affine> frame_at(double x) const {
        double distance = start_offset_ + x;
        for (std::size_t i = 0; i < strokes_.size() && distance >= 0; ++i) {
            if (distance > rulers_[i].length()) {
                distance -= rulers_[i].length();
                continue;
            }
            const Tangent tangent = tangent_at(strokes_[i], rulers_[i].place_at(distance));
            const Point rotation = std::polar(1.0, std::arg(tangent.velocity));
            return Affine::similarity(rotation, tangent.position) * Affine::translation(-x);
        }
        return std::nullopt;
    }

private:
    std::vector<Stroke> strokes_;
    std::vector<ArcLengthTable> rulers_; ///< One ruler for each stroke.
    double start_offset_ = 0;
};

FontRequest font_wish_of(const Style& style) {
    constexpr int normal_weight = 400;
    constexpr int bold_weight = 700;
    constexpr int max_weight = 1000;
    FontRequest wish;
    for (const std::string_view family : split(style.get("font-family"), ',')) {
        const auto unquoted = words(family, "\"'");
        if (!unquoted.empty()) wish.families.emplace_back(unquoted.front());
    }
    if (wish.families.empty()) wish.families.emplace_back("serif");
    const std::string_view weight = style.get("font-weight");
    const double number = parse_number(weight).value_or(weight.starts_with("bold") ? bold_weight : normal_weight);
    wish.weight = number >= 1 && number <= max_weight ? static_cast<int>(number) : normal_weight;
    wish.italic = style.get("font-style") == "italic" || style.get("font-style").starts_with("oblique");
    return wish;
}

/// Returns the index after the last character of the chunk that starts at `first`.
std::size_t text_chunk_end(const TextCharacters& text, std::size_t first) {
    for (std::size_t i = first + 1; i < text.characters.size(); ++i) {
        const bool has_position = text.characters[i].x || text.characters[i].y;
        if (has_position || text.span_of(i).path != text.span_of(first).path) return i;
    }
    return text.characters.size();
}

/// Puts the glyphs one after another from `cursor`, and leaves the cursor after the last.
std::vector<ChunkGlyph> set_on_baseline(std::vector<Glyph> glyphs, const TextCharacters& text, Point& cursor) {
    std::vector<ChunkGlyph> chunk;
    for (Glyph& glyph : glyphs) {
        const TextCharacter& character = text.characters[glyph.character];
        const Style& style = text.span_of(glyph.character).style;
        const double advance = glyph.advance * style.lengths.font_size;
        const bool starts_character = chunk.empty() || chunk.back().glyph.character != glyph.character;
        if (starts_character) cursor += character.shift();
        chunk.push_back({.glyph = std::move(glyph), .origin = cursor, .advance = advance});
        // A combining mark has no advance, and gets no spacing.
        const double letter_spacing = advance != 0 ? style.length("letter-spacing").value_or(0) : 0;
        const double word_spacing = character.code == ' ' ? style.length("word-spacing").value_or(0) : 0;
        cursor += advance + letter_spacing + word_spacing;
    }
    return chunk;
}

/// Stretches a chunk that runs from x = `start` to `end` to the element's `textLength`, and returns its new end.
double apply_text_length(std::span<ChunkGlyph> chunk, double start, double end, const Element& text,
                         const Style& style) {
    const auto wanted = style.lengths.resolve(text.attribute("textLength"), LengthContext::Axis::x);
    if (!wanted || *wanted <= 0 || chunk.size() < 2 || end <= start) return end;
    const bool scales_glyphs = text.attribute("lengthAdjust") == "spacingAndGlyphs";
    const double factor = *wanted / (end - start);
    const double extra = *wanted - (end - start);
    const Affine glyph_scaling = Affine::scaling(scales_glyphs ? factor : 1, 1);
    for (std::size_t i = 0; i < chunk.size(); ++i) {
        Point& origin = chunk[i].origin;
        if (scales_glyphs)
            origin += (origin.real() - start) * (factor - 1);
        else
            origin += extra * static_cast<double>(i) / static_cast<double>(chunk.size() - 1);
        for (Stroke& contour : chunk[i].glyph.contours) contour.transform(glyph_scaling);
    }
    return start + *wanted;
}

/// Moves a chunk of the given width to the left, so that the point that `text-anchor` names is where it started.
void apply_text_anchor(std::span<ChunkGlyph> chunk, double width, const Style& style) {
    const std::string_view anchor = style.get("text-anchor");
    double fraction = anchor == "end" ? 1 : 0;
    if (style.get("direction") == "rtl") fraction = 1 - fraction;
    if (anchor == "middle") fraction = 0.5;
    for (ChunkGlyph& item : chunk) item.origin -= fraction * width;
}

/// Transforms the visible glyphs of a chunk to user space, and moves them into `placed`.
void place_chunk(std::span<ChunkGlyph> chunk, const TextCharacters& text, const std::optional<TextPath>& path,
                 std::vector<PlacedGlyph>& placed) {
    for (ChunkGlyph& item : chunk) {
        const TextCharacter& character = text.characters[item.glyph.character];
        const TextSpan& span = text.spans[character.span];
        const double middle = item.origin.real() + item.advance / 2;
        const auto onto_path = path ? path->frame_at(middle) : Affine();
        if (!onto_path || !span.style.visible || item.glyph.contours.empty()) continue;
        const Point rotation = std::polar(1.0, character.rotate.value_or(0) * pi / 180);
        const Affine onto_baseline = Affine::similarity(rotation, item.origin + Point(0, span.baseline_offset));
        const double em = span.style.lengths.font_size;
        const Affine to_user_space = *onto_path * onto_baseline * Affine::scaling(em, -em); // A glyph's y points up.
        for (Stroke& contour : item.glyph.contours) contour.transform(to_user_space);
        placed.push_back({.contours = std::move(item.glyph.contours), .style = character.span});
    }
}

} // namespace

const FontList& SvgTextLayout::fonts_for(const Style& style) {
    constexpr std::size_t max_font_lists = 256;
    const FontRequest wish = font_wish_of(style);
    const auto found = fonts_.find(wish);
    if (found != fonts_.end()) return found->second;
    if (fonts_.size() >= max_font_lists) return fonts_.begin()->second;
    // A new list shares the scan of the installed fonts with an existing one.
    const FontList* const existing = fonts_.empty() ? nullptr : &fonts_.begin()->second;
    return fonts_.try_emplace(wish, wish, existing).first->second;
}

std::vector<Glyph> SvgTextLayout::shape(const TextCharacters& text, std::size_t first, std::size_t end,
                                        std::size_t line, SvgReadState& state) {
    std::vector<Glyph> glyphs;
    std::size_t next = first;
    while (next < end) {
        const std::size_t run_start = next;
        const std::size_t span = text.characters[run_start].span;
        const FontList& fonts = fonts_for(text.spans[span].style);
        std::u32string run;
        for (; next < end && text.characters[next].span == span; ++next) {
            const char32_t code = text.characters[next].code;
            const bool can_shape = fonts.font_for(code) || is_attached(code);
            run += can_shape ? code : U' ';
            if (run.back() != code) state.omitted.add(line, "characters that no installed font has");
        }
        if (!shaper_) shaper_.emplace();
        if (!fonts.font_for(' ')) continue; // No usable font is installed.
        for (Glyph& glyph : shaper_->shape(run, fonts)) {
            glyph.character += run_start;
            state.count_points(glyph.contours);
            glyphs.push_back(std::move(glyph));
        }
    }
    return glyphs;
}

LaidOutText SvgTextLayout::lay_out(const Element& text, const Style& style, const SvgIndex& index,
                                   SvgReadState& state) {
    const TextCharacters content(text, style, index);
    LaidOutText result;
    Point cursor;
    std::optional<TextPath> path;
    std::size_t first = 0;
    while (first < content.characters.size()) {
        state.job.cancellation.check();
        const std::size_t end = text_chunk_end(content, first);
        const TextCharacter& character = content.characters[first];
        const TextSpan& span = content.span_of(first);
        if (!span.path) {
            path.reset();
        } else if (first == 0 || content.span_of(first - 1).path != span.path) {
            path.emplace(*span.path, span.style, index);
            cursor = {};
        }
        // On a path, x is the distance along the path, and y is ignored.
        cursor = {character.x.value_or(cursor.real()), path ? 0 : character.y.value_or(cursor.imag())};
        const double start = cursor.real() + character.shift().real();

        std::vector<Glyph> glyphs = shape(content, first, end, text.line(), state);
        std::vector<ChunkGlyph> chunk = set_on_baseline(std::move(glyphs), content, cursor);
        const bool is_only_chunk = first == 0 && end == content.characters.size();
        if (is_only_chunk) cursor.real(apply_text_length(chunk, start, cursor.real(), text, style));
        apply_text_anchor(chunk, cursor.real() - start, span.style);
        place_chunk(chunk, content, path, result.glyphs);
        first = end;
    }
    for (const TextSpan& span : content.spans) result.styles.push_back(span.style);
    return result;
}

} // namespace epi
