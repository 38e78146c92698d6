#include "export/tables/latex.hpp"

#include "base/overloaded.hpp"
#include "base/text.hpp"
#include "system/text_buffer.hpp"

#include <algorithm>
#include <string>

namespace epi {
namespace {

/// Desmos refuses a sum of about this many terms as too deeply nested.
constexpr std::size_t too_many_in_sum = 300;
constexpr std::size_t longest_desmos_list = 10'000;

/// A number with its sign. Desmos would read 1e-5 as a product with e, so the power of ten is written out.
std::string signed_latex_number(double value) {
    std::string text = fmt::format("{:+.9g}", value);
    const std::size_t exponent = text.find('e');
    if (exponent == std::string::npos) return text;
    return fmt::format("{}\\cdot10^{{{}}}", text.substr(0, exponent), std::stoi(text.substr(exponent + 1)));
}

std::string latex_number(double value) {
    const std::string text = signed_latex_number(value);
    return text.substr(text.starts_with('+') ? 1 : 0);
}

/// One coordinate of a curve: the real or the imaginary part of a chain's sum.
struct LatexCoordinate {
    std::span<const Term> terms;
    bool is_imaginary = false;

    [[nodiscard]] const char* function() const { return is_imaginary ? "sin" : "cos"; }
};

void print_as_sum(const Model& model, const LatexCoordinate& coordinate, TextBuffer& out) {
    const Point constant = coordinate.terms.front().coefficient;
    out.print(FMT_COMPILE("{}"), latex_number(coordinate.is_imaginary ? constant.imag() : constant.real()));
    for (const Term& term : coordinate.terms.subspan(1)) {
        const Point coefficient = model.printed_coefficient(term);
        out.print(FMT_COMPILE("{}\\{}\\left({}\\pi t{}\\right)"), signed_latex_number(std::abs(coefficient)),
                  coordinate.function(), 2 * std::int64_t{term.frequency}, signed_latex_number(std::arg(coefficient)));
    }
}

void print_as_lists(const Model& model, const LatexCoordinate& coordinate, TextBuffer& out) {
    std::string radii;
    std::string frequencies;
    std::string phases;
    for (const Term& term : coordinate.terms) {
        const bool is_constant = &term == coordinate.terms.data();
        const Point coefficient = is_constant ? term.coefficient : model.printed_coefficient(term);
        const std::string separator = is_constant ? "" : ",";
        radii += separator + latex_number(std::abs(coefficient));
        frequencies += separator + std::to_string(term.frequency);
        phases += separator + latex_number(std::arg(coefficient));
    }
    out.print(FMT_COMPILE("\\operatorname{{total}}([{}]\\cdot\\{}(2\\pi t\\cdot[{}]+[{}]))"), radii,
              coordinate.function(), frequencies, phases);
}

using PrintCoordinate = void (*)(const Model&, const LatexCoordinate&, TextBuffer&);

/// Returns the number of terms in the longest curve.
std::size_t write_latex_curves(const ExportRequest& request, PrintCoordinate print_coordinate) {
    const TruncatedSeries kept = truncated_series(request.snapshot());
    std::vector<std::vector<LatexCoordinate>> curves;
    const auto add_in_plane = [&](const std::shared_ptr<const Series>& series) {
        for (const Chain& chain : series->curves) {
            const std::span<const Term> terms = chain.first(kept.count);
            curves.push_back({{.terms = terms}, {.terms = terms, .is_imaginary = true}});
        }
    };
    const auto add_in_space = [&](const SpaceSeries& series) {
        for (std::size_t chain = 0; chain < series.chain_count(); ++chain) {
            curves.emplace_back();
            for (const Chain& axis : series.axes_of(chain)) curves.back().push_back({.terms = axis.first(kept.count)});
        }
    };
    match(kept.series, add_in_plane, add_in_space);

    std::size_t longest = 0;
    write_text_file(request.path, [&](TextBuffer& out) {
        for (const std::vector<LatexCoordinate>& curve : curves) {
            for (const LatexCoordinate& coordinate : curve) {
                out.print(FMT_COMPILE("{}"), &coordinate == curve.data() ? "\\left(" : ",");
                print_coordinate(*request.model, coordinate, out);
                longest = std::max(longest, coordinate.terms.size());
            }
            out.print(FMT_COMPILE("\\right)\n"));
        }
    });
    return longest;
}

} // namespace

ExportResult write_terms_latex(const ExportRequest& request) {
    const std::size_t terms = write_latex_curves(request, print_as_sum);
    if (terms >= too_many_in_sum)
        request.job.warnings.add(fmt::format("Desmos refuses a sum of about {} terms or more, and this has {}; use "
                                             "--format desmos, which writes lists, or fewer --terms",
                                             too_many_in_sum, grouped(terms)));
    return {};
}

ExportResult write_terms_desmos(const ExportRequest& request) {
    const std::size_t terms = write_latex_curves(request, print_as_lists);
    if (terms > longest_desmos_list)
        request.job.warnings.add(fmt::format("a list in Desmos holds at most {} terms, and this has {}; use --terms {}",
                                             grouped(longest_desmos_list), grouped(terms), longest_desmos_list));
    return {};
}

} // namespace epi
