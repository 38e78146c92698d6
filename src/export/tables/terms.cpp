#include "export/tables/terms.hpp"

#include "system/text_buffer.hpp"

#include <array>
#include <string>

namespace epi {
namespace {

constexpr std::array vector_part_names{"ax", "ay", "az", "bx", "by", "bz"};

/// The terms of a request, as they are printed.
class TermListing {
public:
    struct Entry {
        std::int32_t frequency = 0;
        double radius = 0;
        double phase = 0;
        Colour colour;
    };

    explicit TermListing(const ExportRequest& request)
        : model_(*request.model), kept_(truncated_series(request.snapshot())), circles_(kept_.circles()) {}

    [[nodiscard]] bool in_space() const { return kept_.in_space() != nullptr; }
    [[nodiscard]] std::size_t chain_count() const { return circles_->curves.size(); }
    [[nodiscard]] std::size_t term_count(std::size_t chain) const {
        return circles_->curves[chain].first(kept_.count).size();
    }

    [[nodiscard]] Entry entry(std::size_t chain, std::size_t index) const {
        const Term& term = circles_->curves[chain].terms[index];
        // Adding zero turns -0 into 0, so that a phase is printed as pi and not as -pi.
        const Point coefficient = model_.printed_coefficient(term) + Point();
        return {.frequency = term.frequency,
                .radius = std::abs(coefficient),
                .phase = std::arg(coefficient),
                .colour = term.colour};
    }

    /// The parts of a term in space, in the order of vector_part_names.
    [[nodiscard]] std::array<double, vector_part_names.size()> vector_parts(std::size_t chain,
                                                                            std::size_t index) const {
        std::array<double, vector_part_names.size()> parts{};
        for (std::size_t axis = 0; axis < axis_count; ++axis) {
            const Point coefficient = model_.printed_coefficient(kept_.in_space()->axes_of(chain)[axis].terms[index]);
            parts.at(axis) = coefficient.real() + 0.0;
            parts.at(axis_count + axis) = -coefficient.imag() + 0.0;
        }
        return parts;
    }

private:
    const Model& model_;
    TruncatedSeries kept_;
    std::shared_ptr<const Series> circles_;
};

void print_csv_row(const TermListing& listing, std::size_t chain, std::size_t index, TextBuffer& out) {
    const TermListing::Entry entry = listing.entry(chain, index);
    out.print(FMT_COMPILE("{},{},{},{}"), chain, entry.frequency, entry.radius, entry.phase);
    if (listing.in_space())
        for (const double part : listing.vector_parts(chain, index)) out.print(FMT_COMPILE(",{}"), part);
    out.print(FMT_COMPILE("\n"));
}

void print_json_term(const TermListing& listing, std::size_t chain, std::size_t index, TextBuffer& out) {
    const TermListing::Entry entry = listing.entry(chain, index);
    out.print(FMT_COMPILE(R"({{"frequency": {}, "radius": {}, "phase": {})"), entry.frequency, entry.radius,
              entry.phase);
    if (entry.colour.visible()) out.print(FMT_COMPILE(R"(, "colour": "{}")"), to_css(entry.colour));
    if (listing.in_space()) {
        const auto parts = listing.vector_parts(chain, index);
        for (std::size_t part = 0; part < parts.size(); ++part)
            out.print(FMT_COMPILE(R"(, "{}": {})"), vector_part_names.at(part), parts.at(part));
    }
    out.print(FMT_COMPILE("}}"));
}

} // namespace

ExportResult write_terms_csv(const ExportRequest& request) {
    const TermListing listing(request);
    write_text_file(request.path, [&](TextBuffer& out) {
        out.print(FMT_COMPILE("curve,frequency,radius,phase"));
        if (listing.in_space())
            for (const char* name : vector_part_names) out.print(FMT_COMPILE(",{}"), name);
        out.print(FMT_COMPILE("\n"));
        for (std::size_t chain = 0; chain < listing.chain_count(); ++chain)
            for (std::size_t index = 0; index < listing.term_count(chain); ++index)
                print_csv_row(listing, chain, index, out);
    });
    return {};
}

ExportResult write_terms_json(const ExportRequest& request) {
    const TermListing listing(request);
    write_text_file(request.path, [&](TextBuffer& out) {
        out.print(FMT_COMPILE("{{\"curves\": ["));
        for (std::size_t chain = 0; chain < listing.chain_count(); ++chain) {
            out.print(FMT_COMPILE("{}{{\"terms\": ["), chain == 0 ? "" : ", ");
            for (std::size_t index = 0; index < listing.term_count(chain); ++index) {
                out.print(FMT_COMPILE("{}\n  "), index == 0 ? "" : ",");
                print_json_term(listing, chain, index, out);
            }
            out.print(FMT_COMPILE("\n]}}"));
        }
        out.print(FMT_COMPILE("]}}\n"));
    });
    return {};
}

} // namespace epi
