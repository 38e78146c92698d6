#include "python/core/bindings.hpp"

namespace epicycles::python {
namespace {

using TermArrays = std::pair<Output<std::int64_t>, Output<Complex>>;

void add_coefficients(const Term& term, std::vector<Complex>& coefficients) {
    coefficients.push_back(term.coefficient);
}

/// A coefficient in space is a - ib.
void add_coefficients(const SpaceTerm& term, std::vector<Complex>& coefficients) {
    for (std::size_t axis = 0; axis < 3; ++axis) coefficients.emplace_back(term.a.at(axis), -term.b.at(axis));
}

/// The frequencies get 64 bits, so that squaring them in NumPy cannot overflow. The coefficients are one flat array.
template <class SomeTerm>
TermArrays arrays_of(const std::vector<SomeTerm>& terms) {
    std::vector<std::int64_t> frequencies;
    std::vector<Complex> coefficients;
    frequencies.reserve(terms.size());
    coefficients.reserve(terms.size());
    for (const SomeTerm& term : terms) {
        frequencies.push_back(term.frequency);
        add_coefficients(term, coefficients);
    }
    return {to_array<std::int64_t>(std::move(frequencies), {terms.size()}), to_array(std::move(coefficients))};
}

/// Binds Series::points() or Series::space_points().
template <auto points_at>
auto evaluate(const Series& series, const Input<double, -1>& times, std::size_t chain, nb::handle watcher) {
    const std::vector<double> list(times.data(), times.data() + times.size());
    return to_array(without_gil([&] { return (series.*points_at)(list, chain, callbacks_of(watcher)); }));
}

/// Binds Series::joints() or Series::space_joints().
template <auto joints_at>
auto list_joints(const Series& series, double time, std::size_t chain) {
    return to_array(without_gil([&] { return (series.*joints_at)(time, chain); }));
}

} // namespace

void bind_series(nb::module_& module) {
    nb::class_<Series>(module, "Series")
        .def_prop_ro("in_space", &Series::in_space)
        .def_prop_ro("chain_count", &Series::chain_count)
        .def("term_count", &Series::term_count)
        .def("terms", [](const Series& series, std::size_t chain) { return arrays_of(series.terms(chain)); })
        .def("space_terms",
             [](const Series& series, std::size_t chain) { return arrays_of(series.space_terms(chain)); })
        .def("points", evaluate<&Series::points>)
        .def("space_points", evaluate<&Series::space_points>)
        .def("joints", list_joints<&Series::joints>)
        .def("space_joints", list_joints<&Series::space_joints>);
}

} // namespace epicycles::python
