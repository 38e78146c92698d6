// A term's phase is its frequency times the time, of which only the fraction of a turn matters. The time is cut into
// three parts, each so short that its product with a 32-bit frequency is exact in a double. Whole turns can then be
// dropped without error. The nearest half turn is taken out as a sign, which leaves at most a quarter turn, and Taylor
// polynomials give the sine and the cosine of that.
#include "series/rotation.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>

// Highway compiles this file once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "series/rotation_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace epi::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr std::size_t max_lanes = 8;
using Doubles = hn::CappedTag<double, max_lanes>;
using Vector = hn::Vec<Doubles>;

// A term is read as three doubles, the first of which has the frequency in its low half.
static_assert(sizeof(Term) == 24 && offsetof(Term, frequency) == 0 && std::endian::native == std::endian::little);

/// Converts the signed 32-bit integer in the low half of each lane to a double.
HWY_INLINE Vector frequency_in(Vector word) {
    // Flipping the sign bit of an integer k gives k + 2^31, which is not negative. With the exponent of 2^52 above
    // them, these bits are the double 2^52 + 2^31 + k.
    constexpr std::uint64_t exponent_and_sign_bit = 0x4330000080000000U;
    const hn::RebindToUnsigned<Doubles> words;
    const auto low_half = hn::And(hn::BitCast(words, word), hn::Set(words, 0xFFFFFFFFU));
    const Vector biased = hn::BitCast(Doubles(), hn::Xor(low_half, hn::Set(words, exponent_and_sign_bit)));
    return hn::Sub(biased, hn::Set(Doubles(), 0x1p52 + 0x1p31));
}

/// Drops the whole turns. The result is from -1/2 to 1/2.
HWY_INLINE Vector fraction_of(Vector turns) {
    return hn::Sub(turns, hn::Round(turns));
}

constexpr double inverse_factorial(int n) {
    return n <= 1 ? 1 : inverse_factorial(n - 1) / n;
}

/// Evaluates a Taylor polynomial in the square of an angle x, by Horner's rule. taylor<0> is cos(x), and taylor<1> is
/// sin(x) / x. Up to a quarter turn, the first term that is left out is below 2e-17.
template <int Power>
HWY_INLINE Vector taylor(Vector square) {
    constexpr double coefficient = inverse_factorial(Power);
    if constexpr (Power >= 20)
        return hn::Set(Doubles(), coefficient);
    else
        return hn::NegMulAdd(square, taylor<Power + 2>(square), hn::Set(Doubles(), coefficient));
}

/// The number of terms must be a multiple of the number of lanes.
HWY_INLINE void rotate_full_vectors(const BlendedTerms& terms, Turn turn, double* x, double* y) {
    const Doubles d;
    // The three parts of the time have 22, 22 and 20 bits.
    const Vector high = hn::Set(d, static_cast<double>(turn >> 42U) * 0x1p-22);
    const Vector middle = hn::Set(d, static_cast<double>(turn >> 20U & 0x3FFFFFU) * 0x1p-44);
    const Vector low = hn::Set(d, static_cast<double>(turn & 0xFFFFFU) * 0x1p-64);
    for (std::size_t i = 0; i < terms.terms.size(); i += hn::Lanes(d)) {
        Vector word;
        Vector re;
        Vector im;
        hn::LoadInterleaved3(d, reinterpret_cast<const double*>(&terms.terms[i]), word, re, im);
        const Vector k = frequency_in(word);
        if (terms.targets != nullptr) {
            Vector target_re;
            Vector target_im;
            hn::LoadInterleaved3(d, reinterpret_cast<const double*>(terms.targets + i), word, target_re, target_im);
            re = hn::MulAdd(hn::Sub(target_re, re), hn::Set(d, terms.blend), re);
            im = hn::MulAdd(hn::Sub(target_im, im), hn::Set(d, terms.blend), im);
        }
        const Vector coarse = hn::Add(fraction_of(hn::Mul(k, high)), fraction_of(hn::Mul(k, middle)));
        const Vector half_turns = hn::Round(hn::Add(coarse, coarse));
        const Vector rest = hn::MulAdd(k, low, hn::NegMulAdd(half_turns, hn::Set(d, 0.5), coarse));
        const Vector angle = hn::Mul(rest, hn::Set(d, tau));
        const Vector square = hn::Mul(angle, angle);
        const Vector one = hn::Set(d, 1);
        // From -2 to 2 half turns were taken out, and an odd number of them negates the vector.
        const Vector sign = hn::IfThenElse(hn::Eq(hn::Abs(half_turns), one), hn::Neg(one), one);
        const Vector cosine = hn::Mul(sign, taylor<0>(square));
        const Vector sine = hn::Mul(hn::Mul(sign, angle), taylor<1>(square));
        hn::Store(hn::NegMulAdd(im, sine, hn::Mul(re, cosine)), d, x + i);
        hn::Store(hn::MulAdd(re, sine, hn::Mul(im, cosine)), d, y + i);
    }
}

Point rotate(const BlendedTerms& terms, Turn turn, TermVectors& vectors) {
    const std::size_t count = terms.terms.size();
    const std::size_t full_count = count / max_lanes * max_lanes;
    rotate_full_vectors(terms.part(0, full_count), turn, vectors.x.data(), vectors.y.data());
    if (full_count < count) {
        // The last terms are padded with zero terms, which do not change the sum.
        std::array<Term, max_lanes> padded{};
        for (std::size_t i = full_count; i < count; ++i) padded.at(i - full_count) = terms[i];
        rotate_full_vectors({.terms = padded}, turn, &vectors.x.at(full_count), &vectors.y.at(full_count));
    }
    const Doubles d;
    Vector x = hn::Zero(d);
    Vector y = hn::Zero(d);
    for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
        x = hn::Add(x, hn::Load(d, &vectors.x[i]));
        y = hn::Add(y, hn::Load(d, &vectors.y[i]));
    }
    return {hn::GetLane(hn::SumOfLanes(d, x)), hn::GetLane(hn::SumOfLanes(d, y))};
}

} // namespace
} // namespace epi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace epi {

HWY_EXPORT(rotate);

Point rotate_terms(const BlendedTerms& terms, Turn turn, TermVectors& vectors) {
    return HWY_DYNAMIC_DISPATCH(rotate)(terms, turn, vectors);
}

} // namespace epi
#endif
