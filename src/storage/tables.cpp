#include "storage/tables.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/tables/table_data.hpp"

namespace epi {

void write_outline(std::span<const Stroke> strokes, const Writer& write, double tolerance) {
    TextBuffer out(write);
    out.print(FMT_COMPILE("stroke,x,y\n"));
    for (std::size_t index = 0; index < strokes.size(); ++index)
        for (const Point z : strokes[index].flattened(tolerance))
            out.print(FMT_COMPILE("{},{},{}\n"), index, z.real() + 0.0, z.imag() + 0.0);
    out.flush();
}

void write_exact_terms(const Series& series, const Writer& write) {
    TextBuffer out(write);
    out.print(FMT_COMPILE("curve,frequency,re,im,colour\n"));
    for (std::size_t curve = 0; curve < series.curves.size(); ++curve)
        for (const Term& term : series.curves[curve].terms)
            out.print(FMT_COMPILE("{},{},{},{},{}\n"), curve, term.frequency, term.coefficient.real(),
                      term.coefficient.imag(), term.colour.visible() ? to_css(term.colour) : "none");
    out.flush();
}

Content read_made(std::string_view table, bool terms) {
    Job job;
    Content content = trim(table).find('\n') == std::string_view::npos ? Content{} : read_table(table, {}, job);
    if (terms == content.series.curves.empty()) throw Error("a source does not hold what its kind says");
    content.drawing.listed = true;
    content.drawing.explicit_ends = false;
    return content;
}

} // namespace epi
