#include "analysis/model.hpp"

#include "base/overloaded.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A series that has as many chains and terms as the model.
const Series& one_term_for_each_circle(const Geometry& geometry) {
    return *match(
        geometry, [](const PlaneGeometry& plane) { return plane.series.get(); },
        [](const SpaceGeometry& space) { return space.radii.get(); });
}

} // namespace

std::shared_ptr<const Series> PlaneGeometry::morph_target() const {
    const auto* morph = std::get_if<Morph>(&kind);
    return morph != nullptr ? morph->target : nullptr;
}

std::shared_ptr<const Series> PlaneGeometry::operands() const {
    const auto* convolution = std::get_if<Convolution>(&kind);
    return convolution != nullptr ? convolution->operands : nullptr;
}

std::size_t Model::chain_count() const {
    return one_term_for_each_circle(geometry).curves.size();
}

std::size_t Model::longest_chain() const {
    return one_term_for_each_circle(geometry).longest();
}

std::size_t Model::total_terms(std::size_t each) const {
    return one_term_for_each_circle(geometry).total_terms(each);
}

std::size_t Model::terms_for(Count wanted) const {
    if (wanted.is_all()) return longest_chain();
    return std::min(wanted.number().value_or(default_terms), longest_chain());
}

Point Model::printed_coefficient(const Term& term) const {
    if (origin.start_angle == 0) return term.coefficient;
    // The usual range starts at -pi. That only changes signs, which is exact.
    if (origin.start_angle == -0.5) return term.frequency % 2 == 0 ? term.coefficient : -term.coefficient;
    return times(term.coefficient, rotor(term.frequency, to_turn(-origin.start_angle)));
}

double fitted_scale(const Box& bounds, Size size) {
    if (!(bounds.size() > 0)) return size.height / 2.0;
    return fitted_share / std::max(bounds.width() / size.width, bounds.height() / size.height);
}

} // namespace epi
