#include "storage/tables.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/tables/table_data.hpp"

#include <algorithm>

namespace epi {
namespace {

bool has_only_header(std::string_view table) {
    return trim(table).find('\n') == npos;
}

template <class Wanted>
Wanted parse_table(std::string_view table, const ReadOptions& options) {
    Job job;
    Content content = read_table(table, options, job);
    auto* const wanted = std::get_if<Wanted>(&content);
    if (wanted == nullptr) throw Error("a source does not hold what its kind says");
    return std::move(*wanted);
}

} // namespace

void print_strokes(std::span<const Stroke> strokes, double tolerance, TextBuffer& out) {
    const bool in_space = std::ranges::any_of(strokes, &Stroke::in_space);
    out.print(FMT_COMPILE("stroke,x,y{}\n"), in_space ? ",z" : "");
    // Adding 0.0 turns -0 into 0.
    for (std::size_t index = 0; index < strokes.size(); ++index) {
        const Stroke& stroke = strokes[index];
        if (!in_space) {
            for (const Point z : stroke.flattened(tolerance))
                out.print(FMT_COMPILE("{},{},{}\n"), index, z.real() + 0.0, z.imag() + 0.0);
            continue;
        }
        for (std::size_t i = 0; i < stroke.points.size(); ++i) {
            const Point3 point = stroke.point3(i) + 0.0;
            out.print(FMT_COMPILE("{},{},{},{}\n"), index, point.x, point.y, point.z);
        }
    }
}

std::vector<Stroke> parse_strokes(std::string_view table) {
    if (has_only_header(table)) return {};
    const bool in_space = trim(table).starts_with("stroke,x,y,z");
    return parse_table<Drawing>(table, {.space = in_space}).strokes;
}

void print_exact_terms(const Series& series, TextBuffer& out) {
    out.print(FMT_COMPILE("curve,frequency,re,im,colour\n"));
    for (std::size_t curve = 0; curve < series.curves.size(); ++curve)
        for (const Term& term : series.curves[curve].terms)
            out.print(FMT_COMPILE("{},{},{},{},{}\n"), curve, term.frequency, term.coefficient.real(),
                      term.coefficient.imag(), term.colour.visible() ? to_css(term.colour) : "none");
}

Series parse_exact_terms(std::string_view table) {
    if (has_only_header(table)) throw Error("a source does not hold what its kind says");
    return parse_table<Series>(table, {});
}

} // namespace epi
