// The functions of Scene that make one, give it a second curve, and save it.
#include "api/errors.hpp"
#include "api/states.hpp"
#include "export/frames/png.hpp"
#include "storage/scene_file.hpp"

#include <fmt/ranges.h>

namespace epicycles {
namespace {

epi::Stroke stroke_through(const std::vector<std::complex<double>>& points) {
    return {.points = points};
}

epi::Stroke stroke_through(const std::vector<Vector>& points) {
    epi::Stroke stroke;
    stroke.points.reserve(points.size());
    stroke.heights.reserve(points.size());
    for (const auto& [x, y, z] : points) {
        stroke.points.emplace_back(x, y);
        stroke.heights.push_back(z);
    }
    return stroke;
}

template <class Position>
epi::Source source_of_lines(std::span<const std::vector<Position>> lines) {
    std::vector<epi::Stroke> strokes;
    for (const std::vector<Position>& line : lines)
        if (!line.empty()) strokes.push_back(stroke_through(line));
    return epi::drawn_source(std::move(strokes));
}

epi::Source source_of_chains(std::span<const std::vector<Term>> chains) {
    epi::Series series;
    for (const std::vector<Term>& given : chains) {
        std::vector<epi::Term>& terms = series.curves.emplace_back().terms;
        terms.reserve(given.size() + 1);
        for (const Term& term : given) {
            // Sums and tables negate frequencies, and the lowest integer has no negative.
            if (term.frequency == INT32_MIN)
                throw InputError(fmt::format("the frequency {} is beyond the limit of {}", term.frequency, INT32_MAX));
            terms.push_back({.frequency = term.frequency, .coefficient = term.coefficient});
        }
        epi::put_constant_first(terms);
    }
    return epi::terms_source(std::move(series));
}

/// Only a terms file can hold terms in space in a scene file, so this writes one.
epi::Source source_of_space_terms(const std::vector<SpaceTerm>& terms) {
    std::string table = "frequency,radius,phase,ax,ay,az,bx,by,bz\n";
    for (const SpaceTerm& term : terms)
        table += fmt::format("{},0,0,{},{}\n", term.frequency, fmt::join(term.a, ","), fmt::join(term.b, ","));
    return epi::source_in_memory(std::move(table), "your terms");
}

epi::Source source_of_picture(const Image& image) {
    const epi::Size size{image.width, image.height};
    if (size.width < 1 || size.height < 1 || image.rgba.size() != 4 * size.area())
        throw UsageError(
            fmt::format("a picture of {}x{} pixels cannot have {} bytes", size.width, size.height, image.rgba.size()));
    return epi::source_in_memory(epi::encode_png({.size = size, .bytes = image.rgba}, epi::PngEffort::fast),
                                 "your picture");
}

bool is_formula(const epi::CurveSettings& curve) {
    return std::holds_alternative<epi::FormulaSource>(curve.source);
}

} // namespace

Scene Scene::State::scene_of(epi::Source source) {
    return Scene(State{.document = {.scene = epi::scene_with_source(std::move(source))}});
}

Scene Scene::State::scene_of_file(const epi::Source& file) {
    epi::Document document = epi::document_of_file(file);
    epi::refuse_performance(document);
    if (document.show) throw UsageError(epi::source_label(file) + ": this is a show; Show::open() reads it");
    return Scene(State{.document = std::move(document)});
}

Scene::State Scene::State::with_second_curve(epi::Combination combination, const State& other) const {
    State changed = *this;
    epi::CurveSettings& curve = changed.document.scene.curve;
    const epi::CurveSettings& other_curve = other.document.scene.curve;
    if (is_formula(other_curve)) {
        if (is_formula(curve) && curve.range != other_curve.range)
            throw UsageError("the two formulas of a scene must have the same range");
        curve.range = other_curve.range;
    }
    curve.second = epi::SecondCurve{.combination = combination, .source = other_curve.source};
    changed.second_scene_file = other.document.scene_file;
    return changed;
}

void Scene::State::refuse_to_overwrite_second_scene(const epi::Path& output) const {
    if (second_scene_file) epi::refuse_to_overwrite_input({.scene_file = second_scene_file}, output);
}

Scene::Scene(State state) : state_(std::make_shared<const State>(std::move(state))) {}

Scene Scene::open(const std::filesystem::path& path) {
    return with_public_errors([&] { return State::scene_of_file(epi::file_source(path)); });
}

Scene Scene::from_bytes(std::string bytes, std::string_view name) {
    return with_public_errors(
        [&] { return State::scene_of_file(epi::source_in_memory(std::move(bytes), std::string(name))); });
}

Scene Scene::picture(const Image& image) {
    return with_public_errors([&] { return State::scene_of(source_of_picture(image)); });
}

Scene Scene::preset(std::string_view name) {
    return with_public_errors([&] { return State::scene_of(epi::PresetSource{std::string(name)}); });
}

Scene Scene::text(std::string_view words) {
    return with_public_errors([&] { return State::scene_of(epi::TextSource{std::string(words)}); });
}

Scene Scene::formula(std::string_view expressions) {
    return with_public_errors([&] { return State::scene_of(epi::FormulaSource{std::string(expressions)}); });
}

Scene Scene::formula(std::string_view expressions, double from, double to) {
    return formula(expressions).set("range", fmt::format("{},{}", from, to));
}

Scene Scene::points(const std::vector<std::complex<double>>& points) {
    return with_public_errors([&] { return State::scene_of(source_of_lines(std::span(&points, 1))); });
}

Scene Scene::space_points(const std::vector<Vector>& points) {
    return with_public_errors([&] { return State::scene_of(source_of_lines(std::span(&points, 1))); });
}

Scene Scene::strokes(const std::vector<std::vector<std::complex<double>>>& strokes) {
    return with_public_errors([&] { return State::scene_of(source_of_lines(std::span(strokes))); });
}

Scene Scene::space_strokes(const std::vector<std::vector<Vector>>& strokes) {
    return with_public_errors([&] { return State::scene_of(source_of_lines(std::span(strokes))); });
}

Scene Scene::from_terms(const std::vector<Term>& terms) {
    return with_public_errors([&] { return State::scene_of(source_of_chains(std::span(&terms, 1))); });
}

Scene Scene::from_chains(const std::vector<std::vector<Term>>& chains) {
    return with_public_errors([&] { return State::scene_of(source_of_chains(chains)); });
}

Scene Scene::from_space_terms(const std::vector<SpaceTerm>& terms) {
    return with_public_errors([&] { return State::scene_of(source_of_space_terms(terms)); });
}

Scene& Scene::morph(const Scene& other) {
    with_public_errors([&] { *this = Scene(state_->with_second_curve(epi::Combination::morph, *other.state_)); });
    return *this;
}

Scene& Scene::convolve(const Scene& other) {
    with_public_errors([&] { *this = Scene(state_->with_second_curve(epi::Combination::convolve, *other.state_)); });
    return *this;
}

Scene& Scene::add(const Scene& other, double own_weight, double other_weight) {
    with_public_errors([&] {
        Scene sum(state_->with_second_curve(epi::Combination::add, *other.state_));
        *this = sum.set("weights", fmt::format("{},{}", own_weight, other_weight));
    });
    return *this;
}

Scene& Scene::remove_second_curve() {
    with_public_errors([&] {
        State changed{.document = state_->document};
        changed.document.scene.curve.second.reset();
        *this = Scene(std::move(changed));
    });
    return *this;
}

void Scene::save(const std::filesystem::path& path) const {
    with_public_errors([&] {
        // Both curves may have come from one scene file, which this function is allowed to replace.
        if (state_->second_scene_file != state_->document.scene_file) state_->refuse_to_overwrite_second_scene(path);
        epi::save_scene(state_->document.scene, path);
    });
}

std::string Scene::to_bytes() const {
    return with_public_errors([&] { return epi::write_scene(state_->document.scene); });
}

} // namespace epicycles
