// Says which of the benchmark's columns are shown by default, and what each one means.
#pragma once

#include "measuring/report.hpp"

#include <set>
#include <string>

namespace epi {

/// Returns the rows without the columns that only --wide and --json give.
Report narrowed(const Report& rows);

/// Explains each column once, under the first table that has it.
class Legend {
public:
    /// Returns a line for each column of the rows that no earlier call has explained.
    std::string explain_new(const Report& rows);

private:
    std::set<std::string> explained_;
};

} // namespace epi
