#include "input/typesetting.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"
#include "input/fonts.hpp"

#include <freetype/freetype.h>
#include <freetype/ftoutln.h>
#include <fribidi.h>
#include <hb.h>

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

namespace epi {
namespace {

constexpr double em = 100;

/// Characters that are shaped together.
struct Run {
    std::size_t first = 0;
    std::size_t count = 0;
    FontFile font;
    hb_script_t script = HB_SCRIPT_COMMON;
    FriBidiLevel level = 0;
};

std::vector<Run> runs_of(const std::vector<FriBidiChar>& line, const FontList& fonts) {
    std::vector<FriBidiLevel> levels(line.size());
    FriBidiParType direction = FRIBIDI_PAR_ON;
    if (fribidi_log2vis(line.data(), static_cast<int>(line.size()), &direction, nullptr, nullptr, nullptr,
                        levels.data()) == 0)
        throw std::bad_alloc();
    std::vector<Run> runs;
    hb_unicode_funcs_t* const unicode = hb_unicode_funcs_get_default();
    for (std::size_t i = 0; i < line.size(); ++i) {
        const hb_script_t script = hb_unicode_script(unicode, line[i]);
        const bool attached = script == HB_SCRIPT_INHERITED ||
                              hb_unicode_general_category(unicode, line[i]) == HB_UNICODE_GENERAL_CATEGORY_FORMAT;
        const auto font = fonts.font_for(attached ? ' ' : line[i]);
        if (!font)
            throw Error("no installed font has outlines for U+{:04X}; install one, such as fonts-noto, or name its "
                        "file with --font",
                        line[i]);
        const bool continues =
            !runs.empty() && (attached || (runs.back().font == *font && runs.back().level == levels[i] &&
                                           (script == HB_SCRIPT_COMMON || script == runs.back().script)));
        if (!continues) runs.push_back({i, 0, *font, script, levels[i]});
        ++runs.back().count;
    }
    // Rule L2 of the bidirectional algorithm puts the runs in the order in which they are seen.
    for (FriBidiLevel level = std::ranges::max(levels); level > 0; --level)
        for (auto run = runs.begin(); run != runs.end();) {
            const auto end = std::find_if(run, runs.end(), [level](const Run& one) { return one.level < level; });
            std::reverse(run, end);
            run = end == run ? end + 1 : end;
        }
    return runs;
}

Point point_of(const FT_Vector* vector) {
    return {static_cast<double>(vector->x), static_cast<double>(vector->y)};
}

std::vector<Stroke> strokes_of(FT_Outline& outline) {
    FT_Outline_Funcs steps{};
    steps.move_to = [](const FT_Vector* to, void* pen) {
        static_cast<Pen*>(pen)->move(point_of(to));
        return 0;
    };
    steps.line_to = [](const FT_Vector* to, void* pen) {
        static_cast<Pen*>(pen)->line(point_of(to));
        return 0;
    };
    steps.conic_to = [](const FT_Vector* control, const FT_Vector* to, void* pen) {
        static_cast<Pen*>(pen)->quadratic(point_of(control), point_of(to));
        return 0;
    };
    steps.cubic_to = [](const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* pen) {
        static_cast<Pen*>(pen)->cubic(point_of(first), point_of(second), point_of(to));
        return 0;
    };
    steps.shift = 1; // keeps the midpoints that TrueType implies exact
    Pen pen;
    FT_Outline_Decompose(&outline, &steps, &pen);
    return pen.finish();
}

/// One font, for shaping and for outlines.
class Typeface {
public:
    Typeface(FT_Library library, const FontFile& file) {
        FT_Face face = nullptr;
        if (FT_New_Face(library, file.path.c_str(), file.index, &face) != 0)
            throw Error("{}: the font cannot be read", file.path);
        outlines_.reset(face);
        const std::unique_ptr<hb_blob_t, void (*)(hb_blob_t*)> blob(hb_blob_create_from_file(file.path.c_str()),
                                                                    hb_blob_destroy);
        const std::unique_ptr<hb_face_t, void (*)(hb_face_t*)> tables(
            hb_face_create(blob.get(), static_cast<unsigned>(file.index)), hb_face_destroy);
        shaper_.reset(hb_font_create(tables.get()));
    }

    /// Adds the run's glyphs at `cursor`, and moves that on.
    void set(const std::vector<FriBidiChar>& line, const Run& run, Point& cursor, Drawing& drawing) const {
        const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer(hb_buffer_create(), hb_buffer_destroy);
        hb_buffer_add_utf32(buffer.get(), line.data(), static_cast<int>(line.size()), static_cast<unsigned>(run.first),
                            static_cast<int>(run.count));
        hb_buffer_set_direction(buffer.get(), run.level % 2 != 0 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
        hb_buffer_guess_segment_properties(buffer.get());
        hb_shape(shaper_.get(), buffer.get(), nullptr, 0);
        unsigned count = 0;
        const hb_glyph_info_t* const glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
        const hb_glyph_position_t* const places = hb_buffer_get_glyph_positions(buffer.get(), &count);
        const double scale = em / outlines_->units_per_EM;
        for (unsigned i = 0; i < count; ++i) {
            if (FT_Load_Glyph(outlines_.get(), glyphs[i].codepoint, FT_LOAD_NO_SCALE) != 0)
                throw Error("{}: a glyph of the font is damaged", run.font.path);
            for (Stroke& stroke : strokes_of(outlines_->glyph->outline)) {
                stroke.transform(
                    Affine::similarity(scale / 2, cursor + Point(places[i].x_offset, places[i].y_offset) * scale));
                drawing.strokes.push_back(std::move(stroke));
            }
            cursor += Point(places[i].x_advance, places[i].y_advance) * scale;
        }
    }

private:
    std::unique_ptr<FT_FaceRec, FT_Error (*)(FT_Face)> outlines_{nullptr, FT_Done_Face};
    std::unique_ptr<hb_font_t, void (*)(hb_font_t*)> shaper_{nullptr, hb_font_destroy};
};

} // namespace

Drawing set_text(std::string_view text, const std::string& font, Progress& progress) {
    if (!is_utf8(text)) throw Error("the text is not UTF-8");
    const FontList fonts(font);
    if (!fonts.found())
        progress.warn(fmt::format("the font '{}' is not installed, so the nearest is used; fc-list shows what is",
                                  excerpt(font)));
    FT_Library opened = nullptr;
    if (FT_Init_FreeType(&opened) != 0) throw std::bad_alloc();
    const std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library(opened, FT_Done_FreeType);
    std::map<FontFile, Typeface> faces;

    Drawing drawing;
    double baseline = 0;
    for (const std::string_view bytes : split(text, '\n')) {
        progress.check();
        baseline -= 1.25 * em;
        if (bytes.empty()) continue;
        std::vector<FriBidiChar> line(bytes.size());
        line.resize(static_cast<std::size_t>(fribidi_charset_to_unicode(FRIBIDI_CHAR_SET_UTF8, bytes.data(),
                                                                        static_cast<int>(bytes.size()), line.data())));
        std::ranges::replace(line, '\t', ' ');
        Drawing row;
        Point cursor;
        for (const Run& run : runs_of(line, fonts))
            faces.try_emplace(run.font, library.get(), run.font).first->second.set(line, run, cursor, row);
        row.transform(Affine::translation({-cursor.real() / 2, baseline + 1.25 * em}));
        drawing.strokes.insert(drawing.strokes.end(), row.strokes.begin(), row.strokes.end());
    }
    return drawing;
}

} // namespace epi
