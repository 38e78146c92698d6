// Compares two results, for `bench --compare`.
#pragma once

#include "measuring/report.hpp"

#include <string>

namespace epi {

/// Returns, as text, what differs in where and how they were measured, and the ratio of each case that both have. The
/// results must be ones that parse_result() accepts. Throws InputError if they have no time in common.
std::string compare_results(const Report& first, const Report& second);

} // namespace epi
