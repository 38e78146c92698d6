#include "output/term_exports.hpp"
#include "scene/tables.hpp"
#include "series/native_fft.hpp"
#include "series/transform.hpp"

#include <cmath>
#include <span>
#include <vector>

namespace epi {
namespace {

void write_csv(const Model& model, const Series& series, std::size_t count, TextBuffer& out) {
    out.print(FMT_COMPILE("curve,frequency,radius,phase\n"));
    for (std::size_t curve = 0; curve < series.curves.size(); ++curve)
        for (const Term& term : series.curves[curve].first(count)) {
            const Point c = model.own_coefficient(term);
            out.print(FMT_COMPILE("{},{},{},{}\n"), curve, term.frequency, std::abs(c), std::arg(c + Point()));
        }
}

void write_json(const Model& model, const Series& series, std::size_t count, TextBuffer& out) {
    out.print(FMT_COMPILE("{{\"curves\": ["));
    for (const Chain& chain : series.curves) {
        out.print(FMT_COMPILE("{}{{\"terms\": ["), &chain == series.curves.data() ? "" : ", ");
        for (const Term& term : chain.first(count)) {
            const Point c = model.own_coefficient(term);
            out.print(FMT_COMPILE("{}\n  {{\"frequency\": {}, \"radius\": {}, \"phase\": {}{}}}"),
                      &term == chain.terms.data() ? "" : ",", term.frequency, std::abs(c), std::arg(c + Point()),
                      term.colour.visible() ? fmt::format(R"(, "colour": "{}")", to_css(term.colour)) : "");
        }
        out.print(FMT_COMPILE("\n]}}"));
    }
    out.print(FMT_COMPILE("]}}\n"));
}

/// Desmos would read 1e-5 as a product with e.
std::string latex_number(double value) {
    const std::string text = fmt::format("{:+.9g}", value);
    const std::size_t exponent = text.find('e');
    return exponent == std::string::npos
               ? text
               : fmt::format("{}\\cdot10^{{{}}}", text.substr(0, exponent), std::stoi(text.substr(exponent + 1)));
}

void write_latex(const Model& model, const Series& series, std::size_t count, TextBuffer& out) {
    for (const Chain& chain : series.curves) {
        for (const bool is_x : {true, false}) {
            const Point constant = chain.terms.front().coefficient;
            const std::string start = latex_number(is_x ? constant.real() : constant.imag());
            out.print(FMT_COMPILE("{}{}"), is_x ? "\\left(" : ",", start.substr(start.starts_with('+') ? 1 : 0));
            for (const Term& term : chain.first(count).subspan(1)) {
                const Point c = model.own_coefficient(term);
                out.print(FMT_COMPILE("{}\\{}\\left({}\\pi t{}\\right)"), latex_number(std::abs(c)),
                          is_x ? "cos" : "sin", 2 * std::int64_t{term.frequency}, latex_number(std::arg(c)));
            }
        }
        out.print(FMT_COMPILE("\\right)\n"));
    }
}

/// Terms whose frequencies agree modulo the number of points cannot be told apart there, so one transform does it.
std::vector<Point> points_of(std::span<const Term> terms, std::size_t points) {
    std::vector<Point> values(points);
    const auto modulus = static_cast<std::int64_t>(points);
    for (const Term& term : terms.subspan(1))
        values[static_cast<std::size_t>((modulus - term.frequency % modulus) % modulus)] +=
            term.coefficient * static_cast<double>(points);
    NativeFft fft;
    transform({&values, 1}, fft, {});
    for (Point& z : values) z += terms.front().coefficient;
    return values;
}

} // namespace

TermsFormat terms_format_of(const Path& path) {
    if (path.extension() == ".tex") return TermsFormat::latex;
    return path.extension() == ".json" ? TermsFormat::json : TermsFormat::csv;
}

void write_terms(const Model& model, const Series& series, std::size_t count, TermsFormat format, const Writer& write) {
    TextBuffer out(write);
    if (format == TermsFormat::csv) write_csv(model, series, count, out);
    if (format == TermsFormat::json) write_json(model, series, count, out);
    if (format == TermsFormat::latex) write_latex(model, series, count, out);
    out.flush();
}

void write_points(const Series& series, std::size_t count, std::size_t points, const Writer& write) {
    TextBuffer out(write);
    out.print(FMT_COMPILE("stroke,x,y\n"));
    std::size_t stroke = 0;
    for (const Chain& chain : series.curves) {
        const std::vector<Point> values = points_of(chain.first(count), points);
        for (const PenSpan& span : chain.pen) {
            const auto first = static_cast<std::size_t>(std::ceil(span.begin * static_cast<double>(points)));
            const auto last = static_cast<std::size_t>(span.end * static_cast<double>(points));
            for (std::size_t p = first; p <= last; ++p)
                out.print(FMT_COMPILE("{},{},{}\n"), stroke, values[p % points].real(), values[p % points].imag());
            stroke += first <= last ? 1 : 0;
        }
    }
    out.flush();
}

} // namespace epi
