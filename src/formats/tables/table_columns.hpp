// Works out the layout of a text table: where its data begins, and which columns hold points or terms.
#pragma once

#include "formats/tables/table_dialect.hpp"

#include <map>
#include <optional>
#include <span>

namespace epi {

/// Where a table's data is, and what its columns hold. Columns and lines are counted from 0.
struct Columns {
    enum class Kind { points, polar_terms, cartesian_terms };

    Kind kind = Kind::points;
    std::size_t first = 0;  ///< The column of x, the radius or the real part.
    std::size_t second = 1; ///< The column of y, the phase or the imaginary part.
    std::size_t frequency = 0;
    std::optional<std::size_t> group; ///< The column that names each row's stroke or curve.
    std::optional<std::size_t> colour;
    std::optional<std::size_t> height;
    std::map<std::string, std::size_t> coefficients_3d; ///< The columns "ax" to "bz" of 3D terms: all six, or none.
    bool degrees = false;                               ///< True if the phase is in degrees, and not in radians.
    bool geographic = false;                            ///< True if the header calls x and y longitude and latitude.

    std::size_t width = 2; ///< The number of cells in a typical row.
    std::size_t first_data_line = 0;
    std::optional<std::size_t> header_line;
};

using ColumnNames = std::initializer_list<std::string_view>;

/// Returns the column whose title is one of `names`, which are in lower case. If there is none, it returns a column
/// with one of them as a word of its title, as "x" is in "Pos X (mm)".
std::optional<std::size_t> find_column(const Cells& header, ColumnNames names);

/// Returns true if the titles name two real columns that make points or terms, such as x and y.
bool names_main_columns(const Cells& header);

/// Finds the data and its header in `sample`, the first lines of a file, and decides what the columns hold. A guess is
/// reported in a warning. Throws Error if no line has two numbers, or if `options.columns` does not fit the table.
Columns choose_columns(std::span<const std::string_view> sample, const Dialect& dialect, const ReadOptions& options,
                       Warnings& warnings);

} // namespace epi
