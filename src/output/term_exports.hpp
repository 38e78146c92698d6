#pragma once

#include "base/files.hpp"
#include "scene/model.hpp"

namespace epi {

enum class TermsFormat { csv, json, latex };

/// By the name's ending: .json, .tex, or anything else for CSV.
TermsFormat terms_format_of(const Path& path);

/// The first `count` terms of each curve of `series`, with the model's own angle.
/// LaTeX gives one parametric curve a line, for t from 0 to 1, as Desmos takes them.
void write_terms(const Model& model, const Series& series, std::size_t count, TermsFormat format, const Writer& write);

/// CSV of stroke,x,y at `points` even steps of time. A new stroke begins wherever the pen comes down.
void write_points(const Series& series, std::size_t count, std::size_t points, const Writer& write);

} // namespace epi
