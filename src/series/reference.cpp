#include "series/reference.hpp"

#include "series/fft.hpp"

namespace epi {
namespace {

/// Kahan's summation: millions of small terms added to a large sum would otherwise lose three digits.
class Sum {
public:
    Point add(const Term& term, Turn turn) {
        const Point step = times(term.coefficient, rotor(term.frequency, turn)) - lost_;
        const Point next = total_ + step;
        lost_ = (next - total_) - step;
        return total_ = next;
    }

private:
    Point total_;
    Point lost_;
};

} // namespace

std::vector<Point> partial_sums(std::span<const Term> terms, double time) {
    const Turn turn = to_turn(time);
    std::vector<Point> joints;
    joints.reserve(terms.size());
    Sum sum;
    for (const Term& term : terms) joints.push_back(sum.add(term, turn));
    return joints;
}

Point evaluate(std::span<const Term> terms, double time) {
    const Turn turn = to_turn(time);
    Sum sum;
    Point tip;
    for (const Term& term : terms) tip = sum.add(term, turn);
    return tip;
}

std::vector<Point> evaluate_period(std::span<const Term> terms, std::size_t count) {
    // At these times a frequency cannot be told from its remainder, so any frequency is exact.
    std::vector<Point> values(count);
    for (const Term& term : terms)
        values[static_cast<std::size_t>(-std::int64_t{term.frequency}) & (count - 1)] += term.coefficient;
    ReferenceFft().forward(values, count, {});
    return values;
}

} // namespace epi
