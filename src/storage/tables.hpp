// Strokes and terms as CSV. A scene file holds what was drawn or edited in this form.
#pragma once

#include "curve/stroke.hpp"
#include "series/series.hpp"
#include "system/text_buffer.hpp"

#include <span>
#include <string_view>

namespace epi {

/// Prints CSV of stroke,x,y, with a z column if any stroke is in space. Curves are flattened to within `tolerance`.
void print_strokes(std::span<const Stroke> strokes, double tolerance, TextBuffer& out);
/// Reads what print_strokes() printed, even if it is too little to draw.
std::vector<Stroke> parse_strokes(std::string_view table);

/// Prints CSV of curve,frequency,re,im,colour, which reads back to the last bit.
void print_exact_terms(const Series& series, TextBuffer& out);
/// Reads what print_exact_terms() printed.
Series parse_exact_terms(std::string_view table);

} // namespace epi
