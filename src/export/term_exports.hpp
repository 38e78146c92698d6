#pragma once

#include "analysis/model.hpp"
#include "system/files.hpp"

namespace epi {

enum class TermsFormat { csv, json, latex };

/// By the name's ending: .json, .tex, or anything else for CSV.
TermsFormat terms_format_of(const Path& path);

/// The first `count` terms of each curve of `series`, with the model's own angle. In space, `series` is the axes,
/// and each term is also given as the vectors a and b of a cos + b sin.
/// LaTeX gives one parametric curve a line, for t from 0 to 1, as Desmos takes them.
void write_terms(const Model& model, const Series& series, std::size_t count, TermsFormat format, const Writer& write);

} // namespace epi
