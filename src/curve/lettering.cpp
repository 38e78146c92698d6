#include "curve/lettering.hpp"

#include "base/text.hpp"
#include "curve/pen.hpp"

#include <vector>

namespace epi {
namespace {

// Glyphs are drawn on a grid with y up. These sizes are in its cells.
constexpr double glyph_width = 4;
constexpr double glyph_advance = 5.8;
constexpr double digit_height = 6;
constexpr double glyph_baseline = 2;

/// Returns a character's strokes, with spaces between them. Each point is two digits, x and y, and points are joined by
/// straight lines. A point after '~' is instead the control point of a quadratic curve to the next point.
std::string_view glyph(char character) {
    switch (character) {
    case '0': return "28~4845~4222~0205~0828";
    case '1': return "172822";
    case '2': return "07~1828~4846~45340242";
    case '3': return "084826~4644~4222~1203";
    case '4': return "32380444";
    case '5': return "48080626~4644~4222~1203";
    case '6': return "38~0804~0222~4244~4626~0604";
    case '7': return "084812";
    case '8': return "25~0507~0828~4847~4525~0503~0222~4243~4525";
    case '9': return "12~4246~4828~0806~0424~4446";
    case '-': return "1545";
    case '+': return "0545 2327";
    case '.': return "2223";
    case '(': return "39~0531";
    case ')': return "19~4511";
    case 'M': return "0208244842";
    case 'a': return "4642 44~4626~0604~0222~4244";
    case 'e': return "0444~4626~0604~022232";
    case 'h': return "0802 04~0626~464442";
    case 'k': return "0802 3603 1442";
    case 'l': return "2822";
    case 'n': return "0602 04~0626~464442";
    case 'p': return "0600 04~0626~4644~4222~0204";
    case 'r': return "1612 14~1646";
    case 's': return "4626~0605~0424~4443~422202";
    default: return "";
    }
}

/// Draws one stroke of a glyph, on the grid that starts at `origin` and whose cells have the size `cell`.
void draw_glyph_stroke(Pen& pen, std::string_view code, Point origin, double cell) {
    const auto read_point = [&] {
        const Point point = origin + Point(code[0] - '0', code[1] - '0') * cell;
        code.remove_prefix(2);
        return point;
    };
    pen.move(read_point());
    while (!code.empty()) {
        if (code.front() == '~') {
            code.remove_prefix(1);
            const Point control = read_point();
            const Point end = read_point();
            pen.quadratic(control, end);
        } else {
            pen.line(read_point());
        }
    }
}

} // namespace

std::vector<Stroke> letter(std::string_view text, Point anchor, double height, double align) {
    const double cell = height / digit_height;
    const double width_in_cells = glyph_advance * static_cast<double>(text.size() - 1) + glyph_width;
    const Point anchor_in_cells(align * width_in_cells, glyph_baseline + digit_height / 2);
    Point origin = anchor - anchor_in_cells * cell;
    Pen pen;
    for (const char character : text) {
        for (const std::string_view code : words(glyph(character))) draw_glyph_stroke(pen, code, origin, cell);
        origin += glyph_advance * cell;
    }
    return pen.finish();
}

} // namespace epi
