#include "editor/edits.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"

#include <algorithm>
#include <memory>
#include <random>
#include <set>
#include <span>

namespace epi {
namespace {

constexpr std::size_t most_remembered_bytes = std::size_t{512} << 20U;

template <class Change>
Source changed(const Source& source, Source::Kind kind, const Change& change) {
    Content content = source.kind == kind ? *source.made : Content{.drawing = {.listed = true, .explicit_ends = false}};
    change(content);
    return {kind, "", nullptr, std::make_shared<const Content>(std::move(content))};
}

template <class Change>
Source changed_terms(const Source& source, std::size_t curve, const Change& change) {
    return changed(source, Source::Kind::edited,
                   [&](Content& content) { change(content.series.curves.at(curve).terms); });
}

std::size_t weight_of(const Scene& scene) {
    const Source& source = scene.analysis.source;
    return (std::size_t{1} << 19U) + (source.bytes ? source.bytes->size() : 0) +
           (source.made ? source.made->series.total_terms() * sizeof(Term) : 0);
}

} // namespace

Source blank_sketch() {
    return changed({}, Source::Kind::drawn, [](Content& /*content*/) {});
}

Source with_stroke(const Source& sketch, std::vector<Point> points) {
    return changed(sketch, Source::Kind::drawn,
                   [&](Content& content) { content.drawing.strokes.push_back({.points = std::move(points)}); });
}

Source with_point(const Source& sketch, Point point, bool new_stroke) {
    return changed(sketch, Source::Kind::drawn, [&](Content& content) {
        if (new_stroke || content.drawing.strokes.empty()) content.drawing.strokes.emplace_back();
        content.drawing.strokes.back().points.push_back(point);
    });
}

Source editable_terms(Series series) {
    for (Chain& chain : series.curves) chain.pen = {PenSpan{}};
    return changed({}, Source::Kind::edited, [&](Content& content) { content.series = std::move(series); });
}

Source with_term(const Source& terms, std::size_t curve, std::size_t index, const Term& term) {
    return changed_terms(terms, curve, [&](std::vector<Term>& list) {
        list.at(index) = term;
        list.front().frequency = 0;
    });
}

Source without_term(const Source& terms, std::size_t curve, std::size_t index) {
    return changed_terms(terms, curve, [&](std::vector<Term>& list) {
        if (index > 0 && index < list.size()) list.erase(list.begin() + static_cast<std::ptrdiff_t>(index));
    });
}

Source with_new_term(const Source& terms, std::size_t curve, std::optional<std::uint32_t> random_seed) {
    return changed_terms(terms, curve, [&](std::vector<Term>& list) {
        std::mt19937 dice(random_seed.value_or(0));
        const auto share = [&] { return random_seed ? std::generate_canonical<double, 32>(dice) : 0.0; };
        std::set<std::uint64_t> taken;
        for (const Term& term : std::span(list).first(std::min<std::size_t>(list.size(), 64)))
            taken.insert(frequency_rank(term.frequency));
        auto rank = static_cast<std::int32_t>(1 + 20 * share());
        while (taken.contains(static_cast<std::uint64_t>(rank))) ++rank;
        const std::int32_t k = rank % 2 != 0 ? (rank + 1) / 2 : -rank / 2;
        const double first = list.size() > 1 && length(list[1].coefficient) > 0 ? length(list[1].coefficient) : 1;
        const double radius = first * (0.4 + share()) / (1 + std::abs(k));
        list.push_back({k, {}, std::polar(radius, tau * share())});
    });
}

void History::remember(const Scene& scene) {
    future_.clear();
    past_.push_back(scene);
    std::size_t bytes = 0;
    for (const Scene& kept : past_) bytes += weight_of(kept);
    for (; past_.size() > 1 && bytes > most_remembered_bytes; past_.pop_front()) bytes -= weight_of(past_.front());
}

bool History::travel(std::deque<Scene>& from, std::deque<Scene>& to, Scene& scene) {
    if (from.empty()) return false;
    to.push_back(scene);
    if (scene.analysis.source.kind != from.back().analysis.source.kind || !scene.analysis.source.made)
        scene.camera = from.back().camera;
    scene.analysis = from.back().analysis;
    scene.terms = from.back().terms;
    from.pop_back();
    return true;
}

} // namespace epi
