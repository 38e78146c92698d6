// Edits of a sketch or of a list of terms. Each returns a new source and leaves the old one as it was, which is all
// that undo needs.
#pragma once

#include "scene/source.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace epi {

/// The strokes of a source that the user drew, or null for any other source.
const Drawing* sketch_of(const Source& source);
/// The terms of a source that the user edits, or null for any other source.
const Series* edited_terms_of(const Source& source);

Source blank_sketch();
/// In these two, a source that is not a sketch counts as a blank one.
Source with_stroke(const Source& sketch, std::vector<Point> points);
Source with_point(const Source& sketch, Point point, bool starts_stroke);

/// The series as terms to edit. Its pen is always down, since an edit would move the curve away from the spans.
Source editable_terms(Series series);
/// The next three need a source of terms. The first term stays the constant one.
Source with_term(const Source& terms, std::size_t chain, std::size_t index, const Term& term);
Source without_term(const Source& terms, std::size_t chain, std::size_t index);
/// Adds a term that is smaller than the first circle, at a low frequency that is still free. With a seed, its
/// frequency, radius and phase are random.
Source with_new_term(const Source& terms, std::size_t chain, std::optional<std::uint32_t> random_seed);

} // namespace epi
