// A line is split into runs that have one font, one script and one direction. FriBidi gives each character its
// direction, by the Unicode Bidirectional Algorithm (UAX #9). HarfBuzz then chooses and positions the glyphs of each
// run, and FreeType supplies their outlines.
#include "vector/shaper.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"
#include "system/files.hpp"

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

/// FreeType multiplies outlines by two to this power, so that the midpoints that TrueType implies are exact integers.
constexpr int outline_shift = 1;

/// Consecutive characters that are shaped together.
struct ShapingRun {
    std::size_t first = 0;
    std::size_t count = 0;
    FontFile font;
    hb_script_t script = HB_SCRIPT_COMMON;
    FriBidiLevel level = 0; ///< The bidirectional embedding level, which is odd for right-to-left text.
};

/// Applies rule L2 of the bidirectional algorithm: from the highest level down to 1, each sequence of runs at that
/// level or above is reversed.
void reorder_visually(std::vector<ShapingRun>& runs, FriBidiLevel highest_level) {
    for (FriBidiLevel level = highest_level; level > 0; --level) {
        const auto is_lower = [level](const ShapingRun& run) { return run.level < level; };
        auto first = runs.begin();
        while (first != runs.end()) {
            const auto end = std::find_if(first, runs.end(), is_lower);
            std::reverse(first, end);
            first = std::find_if_not(end, runs.end(), is_lower);
        }
    }
}

/// Returns the runs of a line, from left to right. The line must not be empty.
std::vector<ShapingRun> shaping_runs(const std::vector<FriBidiChar>& line, const FontList& fonts) {
    std::vector<FriBidiLevel> levels(line.size());
    FriBidiParType direction = FRIBIDI_PAR_ON;
    const FriBidiLevel status = fribidi_log2vis(line.data(), static_cast<int>(line.size()), &direction, nullptr,
                                                nullptr, nullptr, levels.data());
    if (status == 0) throw std::bad_alloc();

    std::vector<ShapingRun> runs;
    hb_unicode_funcs_t* const unicode = hb_unicode_funcs_get_default();
    for (std::size_t i = 0; i < line.size(); ++i) {
        const hb_script_t script = hb_unicode_script(unicode, line[i]);
        const bool attached = is_attached(line[i]);
        const auto font = fonts.font_for(attached ? ' ' : line[i]);
        if (!font)
            throw Error("no installed font has outlines for U+{:04X}; install one, such as fonts-noto, or name its "
                        "file with --font",
                        line[i]);
        const auto belongs_to = [&](const ShapingRun& run) {
            const bool script_fits = script == HB_SCRIPT_COMMON || script == run.script;
            return attached || (run.font == *font && run.level == levels[i] && script_fits);
        };
        if (runs.empty() || !belongs_to(runs.back()))
            runs.push_back({.first = i, .count = 0, .font = *font, .script = script, .level = levels[i]});
        ++runs.back().count;
    }
    reorder_visually(runs, std::ranges::max(levels));
    return runs;
}

Point point_of(const FT_Vector* vector) {
    return {static_cast<double>(vector->x), static_cast<double>(vector->y)};
}

/// Returns the contours in font units, scaled by `outline_shift`.
std::vector<Stroke> glyph_contours(FT_Outline& outline) {
    FT_Outline_Funcs callbacks{};
    callbacks.move_to = [](const FT_Vector* to, void* pen) {
        static_cast<Pen*>(pen)->move(point_of(to));
        return 0;
    };
    callbacks.line_to = [](const FT_Vector* to, void* pen) {
        static_cast<Pen*>(pen)->line(point_of(to));
        return 0;
    };
    callbacks.conic_to = [](const FT_Vector* control, const FT_Vector* to, void* pen) {
        static_cast<Pen*>(pen)->quadratic(point_of(control), point_of(to));
        return 0;
    };
    callbacks.cubic_to = [](const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* pen) {
        static_cast<Pen*>(pen)->cubic(point_of(first), point_of(second), point_of(to));
        return 0;
    };
    callbacks.shift = outline_shift;
    Pen pen;
    FT_Outline_Decompose(&outline, &callbacks, &pen);
    return pen.finish();
}

/// One font, opened in HarfBuzz for shaping and in FreeType for outlines.
class Typeface {
public:
    Typeface(FT_Library library, const FontFile& file)
        : bytes_(std::make_unique<const std::string>(read_file(file.path))) {
        FT_Face face = nullptr;
        if (FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(bytes_->data()),
                               static_cast<FT_Long>(bytes_->size()), file.index, &face) != 0)
            throw Error("{}: the font cannot be read", file.path);
        outlines_.reset(face);
        const std::unique_ptr<hb_blob_t, void (*)(hb_blob_t*)> blob(
            hb_blob_create(bytes_->data(), static_cast<unsigned>(bytes_->size()), HB_MEMORY_MODE_READONLY, nullptr,
                           nullptr),
            hb_blob_destroy);
        const std::unique_ptr<hb_face_t, void (*)(hb_face_t*)> tables(
            hb_face_create(blob.get(), static_cast<unsigned>(file.index)), hb_face_destroy);
        shaper_.reset(hb_font_create(tables.get()));
    }

    /// Appends the glyphs of one run of the line to `row`.
    void shape(const std::vector<FriBidiChar>& line, const ShapingRun& run, std::vector<Glyph>& row) const {
        const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer(hb_buffer_create(), hb_buffer_destroy);
        hb_buffer_add_utf32(buffer.get(), line.data(), static_cast<int>(line.size()), static_cast<unsigned>(run.first),
                            static_cast<int>(run.count));
        hb_buffer_set_direction(buffer.get(), run.level % 2 != 0 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
        hb_buffer_guess_segment_properties(buffer.get());
        hb_shape(shaper_.get(), buffer.get(), nullptr, 0);
        unsigned count = 0;
        const hb_glyph_info_t* const glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
        const hb_glyph_position_t* const positions = hb_buffer_get_glyph_positions(buffer.get(), &count);
        const double scale = 1.0 / outlines_->units_per_EM;
        for (unsigned i = 0; i < count; ++i) {
            if (FT_Load_Glyph(outlines_.get(), glyphs[i].codepoint, FT_LOAD_NO_SCALE) != 0)
                throw Error("{}: a glyph of the font is damaged", run.font.path);
            Glyph glyph{.contours = glyph_contours(outlines_->glyph->outline),
                        .character = glyphs[i].cluster,
                        .advance = positions[i].x_advance * scale};
            const Point offset = Point(positions[i].x_offset, positions[i].y_offset) * scale;
            const Affine to_ems = Affine::similarity(scale / (1 << outline_shift), offset);
            for (Stroke& contour : glyph.contours) contour.transform(to_ems);
            row.push_back(std::move(glyph));
        }
    }

private:
    /// The font is loaded from memory, because both libraries get the encoding of file names wrong on Windows.
    std::unique_ptr<const std::string> bytes_;
    std::unique_ptr<FT_FaceRec, FT_Error (*)(FT_Face)> outlines_{nullptr, FT_Done_Face};
    std::unique_ptr<hb_font_t, void (*)(hb_font_t*)> shaper_{nullptr, hb_font_destroy};
};

} // namespace

struct Shaper::Faces {
    std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library{nullptr, FT_Done_FreeType};
    std::map<FontFile, Typeface> by_file;
};

Shaper::Shaper() : faces_(std::make_unique<Faces>()) {
    FT_Library opened = nullptr;
    if (FT_Init_FreeType(&opened) != 0) throw std::bad_alloc();
    faces_->library.reset(opened);
}

Shaper::~Shaper() = default;

std::vector<Glyph> Shaper::shape(std::u32string_view text, const FontList& fonts) {
    std::vector<Glyph> row;
    if (text.empty()) return row;
    const std::vector<FriBidiChar> line(text.begin(), text.end());
    for (const ShapingRun& run : shaping_runs(line, fonts)) {
        const auto entry = faces_->by_file.try_emplace(run.font, faces_->library.get(), run.font).first;
        const Typeface& typeface = entry->second;
        typeface.shape(line, run, row);
    }
    return row;
}

bool is_attached(char32_t character) {
    hb_unicode_funcs_t* const unicode = hb_unicode_funcs_get_default();
    return hb_unicode_script(unicode, character) == HB_SCRIPT_INHERITED ||
           hb_unicode_general_category(unicode, character) == HB_UNICODE_GENERAL_CATEGORY_FORMAT;
}

std::u32string decode_utf8(std::string_view utf8) {
    std::vector<FriBidiChar> decoded(utf8.size() + 1);
    const int count =
        fribidi_charset_to_unicode(FRIBIDI_CHAR_SET_UTF8, utf8.data(), static_cast<int>(utf8.size()), decoded.data());
    return {decoded.begin(), decoded.begin() + count};
}

} // namespace epi
