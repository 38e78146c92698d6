#include "editor/edits.hpp"

#include <random>
#include <set>

namespace epi {
namespace {

std::vector<Stroke> strokes_of_sketch(const Source& source) {
    const Drawing* const sketch = sketch_of(source);
    return sketch != nullptr ? sketch->strokes : std::vector<Stroke>();
}

template <class Change>
Source with_changed_terms(const Source& source, std::size_t chain, const Change& change) {
    Series series = *std::get<TermsSource>(source).series;
    change(series.curves.at(chain).terms);
    return terms_source(std::move(series));
}

/// The first frequency, from the one of this rank on, that none of the chain's first terms has.
std::int32_t free_frequency(std::span<const Term> terms, std::int32_t rank) {
    constexpr std::size_t terms_checked = 64;
    std::set<std::int32_t> taken;
    for (const Term& term : terms.first(std::min(terms.size(), terms_checked))) taken.insert(term.frequency);
    while (taken.contains(frequency_of_rank(rank))) ++rank;
    return frequency_of_rank(rank);
}

} // namespace

const Drawing* sketch_of(const Source& source) {
    const auto* const drawn = std::get_if<DrawnSource>(&source);
    return drawn != nullptr ? drawn->drawing.get() : nullptr;
}

const Series* edited_terms_of(const Source& source) {
    const auto* const terms = std::get_if<TermsSource>(&source);
    return terms != nullptr ? terms->series.get() : nullptr;
}

Source blank_sketch() {
    return drawn_source({});
}

Source with_stroke(const Source& sketch, std::vector<Point> points) {
    std::vector<Stroke> strokes = strokes_of_sketch(sketch);
    strokes.push_back({.points = std::move(points)});
    return drawn_source(std::move(strokes));
}

Source with_point(const Source& sketch, Point point, bool starts_stroke) {
    std::vector<Stroke> strokes = strokes_of_sketch(sketch);
    if (starts_stroke || strokes.empty()) strokes.emplace_back();
    strokes.back().points.push_back(point);
    return drawn_source(std::move(strokes));
}

Source editable_terms(Series series) {
    for (Chain& chain : series.curves) chain.pen = {PenSpan{}};
    return terms_source(std::move(series));
}

Source with_term(const Source& terms, std::size_t chain, std::size_t index, const Term& term) {
    return with_changed_terms(terms, chain, [&](std::vector<Term>& list) {
        list.at(index) = term;
        list.front().frequency = 0;
    });
}

Source without_term(const Source& terms, std::size_t chain, std::size_t index) {
    return with_changed_terms(terms, chain, [&](std::vector<Term>& list) {
        if (index > 0 && index < list.size()) list.erase(list.begin() + static_cast<std::ptrdiff_t>(index));
    });
}

Source with_new_term(const Source& terms, std::size_t chain, std::optional<std::uint32_t> random_seed) {
    return with_changed_terms(terms, chain, [&](std::vector<Term>& list) {
        std::mt19937 engine(random_seed.value_or(0));
        const auto random_share = [&] { return random_seed ? std::generate_canonical<double, 32>(engine) : 0.0; };
        const std::int32_t frequency = free_frequency(list, static_cast<std::int32_t>(1 + 20 * random_share()));
        const bool has_circle = list.size() > 1 && length(list[1].coefficient) > 0;
        const double first_radius = has_circle ? length(list[1].coefficient) : 1;
        const double radius = first_radius * (0.4 + random_share()) / (1 + std::abs(frequency));
        list.push_back({.frequency = frequency, .coefficient = std::polar(radius, tau * random_share())});
    });
}

} // namespace epi
