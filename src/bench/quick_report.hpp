// The short report of `bench --quick`, which is meant to be pasted into a bug report.
#pragma once

#include "measuring/report.hpp"

#include <string>
#include <vector>

namespace epi {

/// The sections that the report needs.
std::vector<std::string> quick_sections();

/// Returns Markdown. The result must have those sections.
std::string quick_report(const Report& result);

} // namespace epi
