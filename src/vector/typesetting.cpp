#include "vector/typesetting.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "vector/shaper.hpp"
#include "vector/visible_lines.hpp"

#include <algorithm>

namespace epi {

Drawing typeset_text(std::string_view text, const std::string& font, Job& job, Hidden overlaps) {
    constexpr double em = 100;
    constexpr double line_spacing_in_ems = 1.25;
    if (!is_utf8(text)) throw Error("the text is not UTF-8");
    const FontList fonts(font);
    if (!fonts.found())
        job.warnings.add(fmt::format("the font '{}' is not installed, so the nearest is used; fc-list shows what is",
                                     excerpt(font)));
    Shaper shaper;
    Painting painting;
    double baseline = 0;
    for (const std::string_view bytes : split(text, '\n')) {
        job.cancellation.check();
        std::u32string line = decode_utf8(bytes);
        std::ranges::replace(line, U'\t', U' ');
        std::vector<Glyph> glyphs = shaper.shape(line, fonts);
        double cursor = 0;
        for (const Glyph& glyph : glyphs) cursor -= glyph.advance / 2;
        for (Glyph& glyph : glyphs) {
            for (Stroke& contour : glyph.contours)
                contour.transform(Affine::similarity(em, Point(cursor, baseline) * em));
            painting.operations.push_back({.contours = std::move(glyph.contours), .paint = {.colour = Colour::hex(0)}});
            cursor += glyph.advance;
        }
        baseline -= line_spacing_in_ems;
    }
    Drawing drawing;
    if (overlaps == Hidden::drop) {
        drawing.strokes = visible_lines(painting, job);
    } else {
        for (const PaintOperation& glyph : painting.operations)
            drawing.strokes.insert(drawing.strokes.end(), glyph.contours.begin(), glyph.contours.end());
    }
    // The glyphs were black only so that their edges could be found. Text has no colour of its own.
    for (Stroke& stroke : drawing.strokes) stroke.colour = {};
    for (PaintOperation& glyph : painting.operations) glyph.paint.colour = {};
    drawing.artwork.painting = std::make_shared<const Painting>(std::move(painting));
    return drawing;
}

} // namespace epi
