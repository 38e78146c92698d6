// The curve that is drawn while one slide morphs into the next.
#pragma once

#include "analysis/snapshot.hpp"
#include "system/derived.hpp"

#include <tuple>

namespace epi {

/// True if both pictures show the whole of one plain curve in the plane, and the two curves differ.
bool can_morph(const Snapshot& from, const Snapshot& to, Size size);

/// It keeps the morph's model while the two pictures stay the same.
class SlideMorph {
public:
    /// Returns a snapshot of the finished curve alone, `blend` of the way from where one picture has it to where the
    /// other has it. can_morph() must be true.
    Snapshot at(const Snapshot& from, const Snapshot& to, Size size, double blend);

private:
    /// One of the two curves: its model, its N, and the centre and the scale of its view.
    using CurveKey = std::tuple<Identity, std::size_t, Point, double>;

    Derived<std::pair<CurveKey, CurveKey>, Model> model_;
};

} // namespace epi
