// Decides what columns of real or complex numbers mean. It serves NumPy arrays, complex tables and tables in rows.
#pragma once

#include "formats/content.hpp"

#include <string>
#include <vector>

namespace epi {

struct NumberColumn {
    std::string title;
    std::size_t number = 0; ///< Its place in the file, from 1.
    std::vector<Point> values;
};

struct NumberColumns {
    std::vector<NumberColumn> columns; ///< There is at least one, and all are equally long and not empty.
    std::vector<std::size_t> groups;   ///< The stroke or curve of each row, or none if there is only one.
    bool has_named_groups = false; ///< True if a column names the groups. Only then do they divide terms into curves.
    std::string_view noun = "column"; ///< What a column is in the file, for messages.
};

/// A complex column gives points, or terms if there is a column of frequencies. One real column gives a function of
/// time, and more give x, y and z. A guess is reported in a warning. Throws Error if `options.columns` does not fit.
Content content_of(const NumberColumns& table, const ReadOptions& options, Warnings& warnings);

/// Returns the function of time that has the n-th value at t = n. It is linear between them, and from the last back to
/// the first. There must be at least one value.
Formula function_through(std::vector<double> values);

} // namespace epi
