#include "formats/svg/live_text.hpp"
#include "base/text.hpp"
#include "curve/cutting.hpp"
#include "formats/svg/shapes.hpp"
#include "formats/svg/text_characters.hpp"

#include <algorithm>
#include <span>

namespace epi {
namespace {

/// A glyph on its line, before anchors and paths.
struct Letter {
    Glyph glyph; ///< whose character counts from the start of the <text>
    Point origin;
    double advance = 0;
};

/// The curve that text runs along.
class TextPath {
public:
    TextPath(const Element& text_path, const Style& style, const SvgIndex& index) {
        if (const auto data = text_path.attribute("path")) {
            strokes_ = parse_path_data(*data).strokes;
        } else if (const auto shape = index.find(text_path.attribute("href").value_or(""));
                   shape && is_shape(shape->name())) {
            strokes_ = outline_of(*shape, style.measure).strokes;
            for (Stroke& stroke : strokes_) stroke.transform(index.style_of(*shape, {}).to_canvas);
        }
        double total = 0;
        for (const Stroke& stroke : strokes_) total += rulers_.emplace_back(stroke).length();
        start_ = Measure{{total, total}, style.measure.font_size}
                     .length(text_path.attribute("startOffset"), Measure::Axis::x)
                     .value_or(0);
    }

    /// From a line of text near `x` onto the curve; nothing beyond its ends.
    [[nodiscard]] std::optional<Affine> frame_at(double x) const {
        double distance = start_ + x;
        for (std::size_t i = 0; i < strokes_.size() && distance >= 0; distance -= rulers_[i++].length()) {
            if (distance > rulers_[i].length()) continue;
            const Tangent tangent = tangent_at(strokes_[i], rulers_[i].place_at(distance));
            return Affine::similarity(std::polar(1.0, std::arg(tangent.velocity)), tangent.position) *
                   Affine::translation(-x);
        }
        return std::nullopt;
    }

private:
    std::vector<Stroke> strokes_;
    std::vector<ArcRuler> rulers_;
    double start_ = 0;
};

/// Moves letters that were set from `start` to `end` so that the right part of them is at `start`.
void anchor(std::span<Letter> chunk, double start, double end, const Style& style) {
    const std::string_view rule = style.get("text-anchor");
    double share = rule == "end" ? 1 : 0;
    if (style.get("direction") == "rtl") share = 1 - share;
    if (rule == "middle") share = 0.5;
    for (Letter& letter : chunk) letter.origin -= share * (end - start);
}

/// Spreads the letters over the `textLength` that the file asks for.
double stretched(std::span<Letter> chunk, double start, double end, const Element& text, const Style& style) {
    const auto wanted = style.measure.length(text.attribute("textLength"), Measure::Axis::x);
    if (!wanted || *wanted <= 0 || chunk.size() < 2 || end <= start) return end;
    const bool glyphs_too = text.attribute("lengthAdjust") == "spacingAndGlyphs";
    const double factor = *wanted / (end - start);
    for (std::size_t i = 0; i < chunk.size(); ++i) {
        chunk[i].origin +=
            glyphs_too ? (chunk[i].origin.real() - start) * (factor - 1)
                       : (*wanted - (end - start)) * static_cast<double>(i) / static_cast<double>(chunk.size() - 1);
        for (Stroke& contour : chunk[i].glyph.contours) contour.transform(Affine::scaling(glyphs_too ? factor : 1, 1));
    }
    return start + *wanted;
}

void place(std::span<Letter> chunk, const TextCharacters& text, const std::optional<TextPath>& path, SetText& set) {
    for (Letter& letter : chunk) {
        const TextCharacter& character = text.characters[letter.glyph.character];
        const TextSpan& span = text.spans[character.span];
        const auto frame = path ? path->frame_at(letter.origin.real() + letter.advance / 2) : Affine();
        if (!frame || !span.style.visible || letter.glyph.contours.empty()) continue;
        const double size = span.style.measure.font_size;
        for (Stroke& contour : letter.glyph.contours)
            contour.transform(*frame *
                              Affine::similarity(std::polar(1.0, character.turn * pi / 180),
                                                 letter.origin + Point(0, span.lowering)) *
                              Affine::scaling(size, -size));
        set.glyphs.push_back({std::move(letter.glyph.contours), character.span});
    }
}

} // namespace

const FontList& TextSetter::fonts_for(const Style& style) {
    constexpr std::size_t most_fonts = 256;
    FontWish wish;
    for (const std::string_view family : split(style.get("font-family"), ','))
        if (const auto name = words(family, "\"'"); !name.empty()) wish.families.emplace_back(name.front());
    if (wish.families.empty()) wish.families.emplace_back("serif");
    const std::string_view weight = style.get("font-weight");
    const double number = parse_number(weight).value_or(weight.starts_with("bold") ? 700 : 400);
    wish.weight = number >= 1 && number <= 1000 ? static_cast<int>(number) : 400;
    wish.italic = style.get("font-style") == "italic" || style.get("font-style").starts_with("oblique");
    if (fonts_.size() >= most_fonts && !fonts_.contains(wish)) return fonts_.begin()->second;
    return fonts_.try_emplace(wish, wish, fonts_.empty() ? nullptr : &fonts_.begin()->second).first->second;
}

SetText TextSetter::set(const Element& text, const Style& style, const SvgIndex& index, SvgTally& tally) {
    const TextCharacters all(text, style, index);
    const std::vector<TextCharacter>& characters = all.characters;
    const auto span_of = [&](std::size_t at) -> const TextSpan& { return all.spans[characters[at].span]; };
    const auto shape_run = [&](std::size_t first, std::size_t end) {
        const FontList& fonts = fonts_for(span_of(first).style);
        std::u32string run;
        for (const TextCharacter& character : std::span(characters).subspan(first, end - first)) {
            run += fonts.font_for(character.code) || is_attached(character.code) ? character.code : U' ';
            if (run.back() != character.code) tally.omitted.add(text.line(), "characters that no installed font has");
        }
        if (!shaper_) shaper_.emplace();
        return fonts.font_for(' ') ? shaper_->shape(run, fonts) : std::vector<Glyph>();
    };
    SetText set;
    Point cursor;
    std::optional<TextPath> path;
    // A chunk starts wherever a position is given, and is anchored by itself.
    for (std::size_t first = 0, end = 0; first < characters.size(); first = end) {
        tally.job.cancellation.check();
        const auto& in_path = span_of(first).path;
        for (end = first + 1; end < characters.size() && span_of(end).path == in_path;) {
            if (characters[end].x || characters[end].y) break;
            ++end;
        }
        if (in_path && (first == 0 || span_of(first - 1).path != in_path)) {
            path.emplace(*in_path, span_of(first).style, index);
            cursor = {};
        }
        if (!in_path) path.reset();
        cursor = {characters[first].x.value_or(cursor.real()), path ? 0 : characters[first].y.value_or(cursor.imag())};
        const double start = cursor.real() + characters[first].nudge.real();
        std::vector<Letter> chunk;
        for (std::size_t run = first, run_end = first; run < end; run = run_end) {
            while (run_end < end && characters[run_end].span == characters[run].span) ++run_end;
            const Style& look = span_of(run).style;
            for (Glyph& glyph : shape_run(run, run_end)) {
                glyph.character += run;
                tally.count_points(glyph.contours);
                const TextCharacter& character = characters[glyph.character];
                const double advance = glyph.advance * look.measure.font_size;
                const bool starts = chunk.empty() || chunk.back().glyph.character != glyph.character;
                if (starts) cursor += character.nudge;
                chunk.push_back({std::move(glyph), cursor, advance});
                cursor += advance + (advance != 0 ? look.length("letter-spacing").value_or(0) : 0) +
                          (character.code == ' ' ? look.length("word-spacing").value_or(0) : 0);
            }
        }
        if (first == 0 && end == characters.size()) cursor.real(stretched(chunk, start, cursor.real(), text, style));
        anchor(chunk, start, cursor.real(), span_of(first).style);
        place(chunk, all, path, set);
    }
    for (const TextSpan& span : all.spans) set.styles.push_back(span.style);
    return set;
}

} // namespace epi
