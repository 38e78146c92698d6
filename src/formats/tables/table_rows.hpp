// Reads a table that has all its x in one row and all its y in the next.
#pragma once

#include "formats/content.hpp"

#include <optional>
#include <span>

namespace epi {

/// `lines` are all the lines of the file. Returns nothing unless it has one to three rows of numbers that are too long
/// to be points, or are labelled x and y. Throws Error if such rows differ in length, or have a cell that is no number.
std::optional<Content> read_table_in_rows(std::span<const std::string_view> lines, const ReadOptions& options,
                                          Job& job);

} // namespace epi
