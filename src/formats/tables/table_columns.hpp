#pragma once

#include "formats/tables/table_dialect.hpp"

#include <map>
#include <optional>
#include <span>

namespace epi {

/// What a table's columns hold.
struct Columns {
    enum class Kind { points, polar_terms, cartesian_terms };

    Kind kind = Kind::points;
    std::size_t first = 0;  ///< x, the radius or the real part
    std::size_t second = 1; ///< y, the phase or the imaginary part
    std::size_t frequency = 0;
    std::optional<std::size_t> group; ///< the stroke or the curve
    std::optional<std::size_t> colour;
    std::optional<std::size_t> height;
    std::map<std::string, std::size_t> space_parts; ///< of terms in space: "ax" and the like
    bool degrees = false;
    bool geographic = false; ///< the header calls x and y longitude and latitude

    std::size_t width = 2;      ///< of the usual row
    std::size_t first_line = 0; ///< the index of the first row of data
    std::size_t header_line = SIZE_MAX;
};

/// Finds the data and its header among the first lines of a file.
Columns choose_columns(std::span<const std::string_view> sample, const Dialect& dialect, const ReadOptions& options,
                       Job& job);

} // namespace epi
