#pragma once

#include "base/cancellation.hpp"
#include "tracing/field.hpp"

#include <optional>
#include <vector>

namespace epi {

/// Takes out the steps of the pixels. The ends of an open line stay.
void smooth(Polyline& line, int rounds);

std::vector<Polyline> centre_lines(Mask mask, const Cancellation& cancellation);

/// Ink, sorted into pen lines and solid parts.
struct PenWork {
    std::vector<Polyline> lines;
    Mask pens;
    Mask solids;
};
/// Nothing unless most of the ink, by length, is lines up to `widest` pixels wide.
std::optional<PenWork> find_pens(const Mask& ink, float widest, const Cancellation& cancellation);

} // namespace epi
