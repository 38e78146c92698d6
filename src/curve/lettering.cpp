#include "curve/lettering.hpp"

#include "base/text.hpp"
#include "curve/pen.hpp"

#include <vector>

namespace epi {
namespace {

/// Points are digit pairs "xy" on a grid 4 wide, with the baseline at y = 2 and capitals up to y = 8.
/// A point after '~' is the corner of a rounded turn, and a space lifts the pen.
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

} // namespace

std::vector<Stroke> letter(std::string_view text, Point anchor, double height, double align) {
    constexpr double advance = 5.8;
    const double cell = height / 6;
    Point origin = anchor - Point(align * (advance * static_cast<double>(text.size() - 1) + 4), 5) * cell;
    Pen pen;
    for (const char character : text) {
        for (std::string_view code : words(glyph(character))) {
            const auto take = [&] {
                const Point point = origin + Point(code[0] - '0', code[1] - '0') * cell;
                code.remove_prefix(2);
                return point;
            };
            for (pen.move(take()); !code.empty();) {
                if (code.front() != '~') {
                    pen.line(take());
                    continue;
                }
                code.remove_prefix(1);
                const Point corner = take();
                pen.quadratic(corner, take());
            }
        }
        origin += advance * cell;
    }
    return pen.finish();
}

} // namespace epi
