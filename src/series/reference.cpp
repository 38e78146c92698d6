#include "series/reference.hpp"

#include "series/fft.hpp"

namespace epi {
namespace {

/// Kahan's compensated summation. Without it, adding millions of small terms to a large sum would lose three digits.
class KahanSum {
public:
    /// Adds the term's vector at the time `turn`, and returns the new total.
    Point add(const Term& term, Turn turn) {
        const Point step = times(term.coefficient, rotor(term.frequency, turn)) - compensation_;
        const Point next = total_ + step;
        compensation_ = (next - total_) - step;
        total_ = next;
        return total_;
    }

private:
    Point total_;
    Point compensation_;
};

} // namespace

std::vector<Point> partial_sums(std::span<const Term> terms, double time) {
    const Turn turn = to_turn(time);
    std::vector<Point> joints;
    joints.reserve(terms.size());
    KahanSum sum;
    for (const Term& term : terms) joints.push_back(sum.add(term, turn));
    return joints;
}

Point evaluate(std::span<const Term> terms, double time) {
    const Turn turn = to_turn(time);
    KahanSum sum;
    Point tip;
    for (const Term& term : terms) tip = sum.add(term, turn);
    return tip;
}

std::vector<Point> evaluate_period(std::span<const Term> terms, std::size_t count) {
    // At these times, frequencies that differ by a multiple of `count` have the same values, so no term is too high.
    // Negating the frequencies makes the forward transform an inverse one.
    std::vector<Point> values(count);
    for (const Term& term : terms) {
        const std::size_t bin = static_cast<std::size_t>(-std::int64_t{term.frequency}) & (count - 1);
        values[bin] += term.coefficient;
    }
    ReferenceFft().forward(values, count, {});
    return values;
}

} // namespace epi
