#pragma once

#include "formats/content.hpp"

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace epi {

using Cells = std::vector<std::string_view>;

/// How a table separates its cells and writes its numbers.
struct Dialect {
    char separator = ','; ///< a space stands for any run of blanks
    bool decimal_comma = false;

    /// Judges by `sample`, the first lines of the file. Refuses what could be read in two ways.
    static Dialect detect(std::span<const std::string_view> sample, Decimal decimal);

    /// Without quotes, brackets around the row, a comment after it, or empty cells at its end.
    void split(std::string_view line, Cells& cells) const;
    /// Allows for marks between thousands, and for a typographic minus.
    [[nodiscard]] std::optional<double> number(std::string_view cell) const;
};

bool is_comment(std::string_view line);

} // namespace epi
