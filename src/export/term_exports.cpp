#include "export/term_exports.hpp"
#include "storage/tables.hpp"

#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace epi {
namespace {

/// The terms as they are listed, and what space adds to each.
struct Listing {
    Listing(const Model& of, const Series& kept)
        : model(of), axes(kept), radii(of.space ? radii_of(kept) : Series{}), series(of.space ? radii : kept) {}

    /// `format` takes a part's name and its value.
    [[nodiscard]] std::string vectors(std::size_t curve, std::size_t j, std::string_view format) const {
        std::string text;
        for (std::size_t part = 0; model.space && part < space_parts.size(); ++part) {
            const Point c = model.own_coefficient(axes.curves[axis_count * curve + part % axis_count].terms[j]);
            text += fmt::format(fmt::runtime(format), space_parts.at(part),
                                (part < axis_count ? c.real() : -c.imag()) + 0.0);
        }
        return text;
    }

    static constexpr std::array space_parts{"ax", "ay", "az", "bx", "by", "bz"};
    const Model& model;
    const Series& axes;
    Series radii;
    const Series& series;
};

void write_csv(const Listing& listing, std::size_t count, TextBuffer& out) {
    out.print(FMT_COMPILE("curve,frequency,radius,phase{}\n"), listing.vectors(0, 0, ",{0}"));
    for (std::size_t curve = 0; curve < listing.series.curves.size(); ++curve)
        for (std::size_t j = 0; const Term& term : listing.series.curves[curve].first(count)) {
            const Point c = listing.model.own_coefficient(term);
            out.print(FMT_COMPILE("{},{},{},{}{}\n"), curve, term.frequency, std::abs(c), std::arg(c + Point()),
                      listing.vectors(curve, j++, ",{1}"));
        }
}

void write_json(const Listing& listing, std::size_t count, TextBuffer& out) {
    out.print(FMT_COMPILE("{{\"curves\": ["));
    for (std::size_t curve = 0; curve < listing.series.curves.size(); ++curve) {
        out.print(FMT_COMPILE("{}{{\"terms\": ["), curve == 0 ? "" : ", ");
        for (std::size_t j = 0; const Term& term : listing.series.curves[curve].first(count)) {
            const Point c = listing.model.own_coefficient(term);
            out.print(FMT_COMPILE("{}\n  {{\"frequency\": {}, \"radius\": {}, \"phase\": {}{}{}}}"), j == 0 ? "" : ",",
                      term.frequency, std::abs(c), std::arg(c + Point()),
                      term.colour.visible() ? fmt::format(R"(, "colour": "{}")", to_css(term.colour)) : "",
                      listing.vectors(curve, j, R"(, "{}": {})"));
            ++j;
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
    const std::size_t parts = model.space ? axis_count : 2;
    for (std::size_t first = 0; first < series.curves.size(); first += model.space ? axis_count : 1) {
        for (std::size_t part = 0; part < parts; ++part) {
            const Chain& chain = series.curves[first + (model.space ? part : 0)];
            const bool is_real = model.space || part == 0;
            const Point constant = chain.terms.front().coefficient;
            const std::string start = latex_number(is_real ? constant.real() : constant.imag());
            out.print(FMT_COMPILE("{}{}"), part == 0 ? "\\left(" : ",", start.substr(start.starts_with('+') ? 1 : 0));
            for (const Term& term : chain.first(count).subspan(1)) {
                const Point c = model.own_coefficient(term);
                out.print(FMT_COMPILE("{}\\{}\\left({}\\pi t{}\\right)"), latex_number(std::abs(c)),
                          is_real ? "cos" : "sin", 2 * std::int64_t{term.frequency}, latex_number(std::arg(c)));
            }
        }
        out.print(FMT_COMPILE("\\right)\n"));
    }
}

} // namespace

TermsFormat terms_format_of(const Path& path) {
    if (path.extension() == ".tex") return TermsFormat::latex;
    return path.extension() == ".json" ? TermsFormat::json : TermsFormat::csv;
}

void write_terms(const Model& model, const Series& series, std::size_t count, TermsFormat format, const Writer& write) {
    TextBuffer out(write);
    if (format == TermsFormat::csv) write_csv({model, series}, count, out);
    if (format == TermsFormat::json) write_json({model, series}, count, out);
    if (format == TermsFormat::latex) write_latex(model, series, count, out);
    out.flush();
}

} // namespace epi
