// Each line is reduced to a pattern that says which of its cells are numbers. The most common pattern is that of the
// data, which begins at the first line that resembles it. The header is looked for in the lines above. The columns are
// then chosen by the --columns flag, or else by the header's titles, or else by their order.
#include "formats/tables/table_columns.hpp"
#include "base/error.hpp"
#include "base/invariant.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

namespace epi {
namespace {

constexpr char number_cell = 'n';
constexpr char text_cell = 't';

/// Returns a row's pattern, which has one character for each cell: `number_cell` or `text_cell`.
std::string row_pattern(const Cells& cells, const Dialect& dialect) {
    std::string pattern;
    for (const std::string_view cell : cells) pattern += dialect.number(cell) ? number_cell : text_cell;
    return pattern;
}

bool has_two_numbers(std::string_view pattern) {
    return std::ranges::count(pattern, number_cell) >= 2;
}

/// Sets the two main columns and returns true, if both exist and they differ.
bool set_column_pair(Columns& columns, Columns::Kind kind, std::optional<std::size_t> first,
                     std::optional<std::size_t> second) {
    if (!first || !second || first == second) return false;
    columns.kind = kind;
    columns.first = *first;
    columns.second = *second;
    return true;
}

/// Sets the columns that the header names. Returns true if the two main columns are among them.
bool apply_header(Columns& columns, const Cells& header) {
    using enum Columns::Kind;
    const auto real = find_column(header, {"re", "real"});
    const auto imaginary = find_column(header, {"im", "imag", "imaginary"});
    columns.group = find_column(header, {"stroke", "curve", "path", "contour", "ring"});
    columns.colour = find_column(header, {"colour", "color"});
    if (const auto frequency = find_column(header, {"frequency", "freq", "k"})) {
        columns.frequency = *frequency;
        const auto radius = find_column(header, {"radius", "amplitude", "magnitude", "amp"});
        const auto phase = find_column(header, {"phase", "angle"});
        if (set_column_pair(columns, polar_terms, radius, phase)) {
            const std::string title = lower(header[*phase]);
            columns.degrees = title.find("deg") != npos || title.find("°") != npos;
            return true;
        }
        if (set_column_pair(columns, cartesian_terms, real, imaginary)) return true;
    }
    const auto x = find_column(header, {"x", "xs", "xcoord", "xpos", "posx"});
    const auto y = find_column(header, {"y", "ys", "ycoord", "ypos", "posy"});
    if (set_column_pair(columns, points, x, y)) return true;
    const auto east = find_column(header, {"lon", "lng", "long", "longitude", "easting"});
    const auto north = find_column(header, {"lat", "latitude", "northing"});
    if (set_column_pair(columns, points, east, north)) return true;
    return set_column_pair(columns, points, real, imaginary);
}

/// Sets the columns that the user listed with --columns, by title or by number.
void apply_columns_option(Columns& columns, const Cells& header, const ReadOptions& options) {
    std::vector<std::size_t> chosen;
    for (const std::string_view word : split(options.columns, ',')) {
        const auto number = parse_number(word);
        if (number && *number >= 1 && *number <= static_cast<double>(columns.width))
            chosen.push_back(static_cast<std::size_t>(*number) - 1);
        else if (const auto column = find_column(header, {lower(word)}))
            chosen.push_back(*column);
        else
            throw Error("it has no column '{}'; --columns takes names from its header, or numbers from 1 to {}",
                        excerpt(word), columns.width);
    }
    if (options.space && chosen.size() > 2) {
        columns.height = chosen[2];
        chosen.erase(chosen.begin() + 2);
    }
    if (chosen.size() < 2 || chosen.size() > 3)
        throw UsageError("--columns takes one column, X,Y or X,Y,STROKE; with --3d, Z follows Y");
    set_column_pair(columns, Columns::Kind::points, chosen[0], chosen[1]);
    columns.group = chosen.size() == 3 ? std::optional(chosen[2]) : std::nullopt;
}

/// Returns true if four cells could be two numbers that were split at their decimal commas, as in "1,5,2,5".
bool may_be_split_decimals(const Cells& row) {
    const auto is_fraction = [](std::string_view cell) { return std::ranges::all_of(cell, is_digit); };
    const auto is_integer = [](std::string_view cell) { return cell.find('.') == npos; };
    return is_integer(row[0]) && is_fraction(row[1]) && is_integer(row[2]) && is_fraction(row[3]);
}

/// Warns if the rows below a one-word title, such as "1,5", may each be one number with a decimal comma.
void warn_of_split_column(std::string_view title, const std::vector<Cells>& rows, Warnings& warnings) {
    const auto may_be_split = [](const Cells& row) {
        return row.size() == 2 && row[0].find_first_of(".,") == npos && std::ranges::all_of(row[1], is_digit);
    };
    if (words(title, " ,").size() == 1 && is_letter(title.front()) && std::ranges::all_of(rows, may_be_split))
        warnings.add("its rows are taken as x,y; if they are one column with decimal commas, give --decimal comma");
}

/// Returns true if a column rises in nearly even steps, as an index or a time does.
bool column_counts_up(const std::vector<Cells>& rows, std::size_t column, const Dialect& dialect) {
    constexpr double tolerance = 0.02;
    if (rows.size() < 3) return false;
    const auto value = [&](std::size_t row) { return dialect.number(rows[row][column]).value_or(0); };
    const double first_step = value(1) - value(0);
    if (!(first_step > 0)) return false;
    for (std::size_t row = 1; row < rows.size(); ++row) {
        const double step = value(row) - value(row - 1);
        if (!(std::abs(step / first_step - 1) < tolerance)) return false;
    }
    return true;
}

/// Takes the first numeric columns as x, y and z, after any index or time. All of `rows` have the given pattern.
void guess_columns(Columns& columns, const std::vector<Cells>& rows, std::string_view pattern, const Dialect& dialect,
                   bool wants_z, Warnings& warnings) {
    std::vector<std::size_t> numeric;
    for (std::size_t column = 0; column < pattern.size(); ++column)
        if (pattern[column] == number_cell) numeric.push_back(column);
    const bool four_numbers = pattern == std::string(4, number_cell);
    if (four_numbers && dialect.separator == ',' && std::ranges::all_of(rows, may_be_split_decimals))
        throw error_at(
            columns.first_data_line + 1,
            "these may be four columns, or two with decimal commas; choose with --columns, or save it with semicolons");

    // Of three columns, the first is needed if z is wanted, or if the last is constant and so cannot be y.
    const std::size_t last = numeric.back();
    const bool last_is_constant =
        std::ranges::all_of(rows, [&](const Cells& row) { return row[last] == rows[0][last]; });
    const bool can_spare_first = numeric.size() > 3 || (numeric.size() == 3 && !last_is_constant && !wants_z);
    const std::size_t skipped = can_spare_first && column_counts_up(rows, numeric[0], dialect) ? 1 : 0;
    set_column_pair(columns, Columns::Kind::points, numeric[skipped], numeric[skipped + 1]);
    if (wants_z && numeric.size() > 2) columns.height = numeric[skipped + 2];
    if (wants_z && numeric.size() > 3)
        warnings.add(
            fmt::format("of {} columns of numbers, {}, {} and {} are taken as x, y and z; --columns chooses others",
                        numeric.size(), columns.first + 1, columns.second + 1, *columns.height + 1));
    if (!wants_z && numeric.size() > 2)
        warnings.add(fmt::format("of {} columns of numbers, {} and {} are taken as x and y; --columns chooses others",
                                 numeric.size(), columns.first + 1, columns.second + 1));
}

/// Finds the column of z for points, or the six columns of coefficients for terms.
void find_3d_columns(Columns& columns, const Cells& header, bool wants_z, Warnings& warnings) {
    if (columns.kind != Columns::Kind::points) {
        constexpr std::array names{"ax", "ay", "az", "bx", "by", "bz"};
        for (const char* name : names)
            if (const auto column = find_column(header, {name})) columns.coefficients_3d[name] = *column;
        if (columns.coefficients_3d.size() < names.size()) columns.coefficients_3d.clear();
        return;
    }
    const auto z = find_column(header, {"z", "zs", "zcoord", "zpos", "posz"});
    if (!wants_z && z) warnings.add("its z column is left out; --3d draws the curve in space");
    if (wants_z) columns.height = z ? z : find_column(header, {"ele", "elevation", "alt", "altitude", "height"});
}

/// Returns the header's cells, and sets its line. The header is the last line before the data that names the two main
/// columns or, failing that, the last that has as many cells as the data. It may be written as a comment.
Cells find_table_header(Columns& columns, std::span<const std::string_view> sample, const Dialect& dialect) {
    Cells header;
    for (std::size_t distance = 1; distance <= columns.first_data_line; ++distance) {
        const std::size_t line = columns.first_data_line - distance;
        std::string_view text = sample[line];
        if (is_comment(text)) text.remove_prefix(std::min(text.size(), text.find_first_not_of("#%/! ")));
        Cells cells;
        dialect.split(text, cells);
        // The R language writes no title above its column of row names.
        if (cells.size() + 1 == columns.width && !cells.empty()) cells.insert(cells.begin(), "");
        Columns trial = columns;
        const bool names_columns = cells.size() >= columns.width && apply_header(trial, cells) &&
                                   std::max(trial.first, trial.second) < columns.width;
        if (names_columns || (header.empty() && cells.size() == columns.width)) {
            header = cells;
            columns.header_line = line;
        }
        if (names_columns) break;
    }
    return header;
}

/// A damaged first row of data looks like a title, and must not be dropped in silence. Below a header that names the
/// columns, it is made part of the data, so that reading it gives an error. Otherwise a warning quotes it.
void check_damaged_first_row(Columns& columns, std::span<const std::string_view> sample, const Dialect& dialect,
                             bool has_named_columns, Warnings& warnings) {
    const auto is_partly_data = [&](std::string_view line) {
        Cells cells;
        dialect.split(line, cells);
        const auto has_number = [&](std::size_t column) {
            return column < cells.size() && dialect.number(cells[column]);
        };
        // A line that is only one number is the count of the rows.
        return !is_comment(line) && (has_number(columns.first) || has_number(columns.second)) &&
               trim(line) != cells.front();
    };
    if (has_named_columns) {
        assert_that(columns.header_line.has_value(), "named columns come from a header line");
        for (std::size_t line = *columns.header_line + 1; line < columns.first_data_line; ++line)
            if (is_partly_data(sample[line])) {
                columns.first_data_line = line;
                return;
            }
    } else if (columns.first_data_line > 0 && dialect.separator != ' ') {
        const std::string_view title = sample[columns.first_data_line - 1];
        if (is_partly_data(title))
            warnings.add(fmt::format("line {}: '{}' is taken as a title, and was passed over", columns.first_data_line,
                                     excerpt(trim(title))));
    }
}

/// Returns the most common pattern that has at least two numbers, or "" if there is none.
std::string typical_row_pattern(const std::vector<std::string>& patterns) {
    std::map<std::string, std::size_t> counts;
    std::string typical;
    for (const std::string& pattern : patterns) {
        if (!has_two_numbers(pattern)) continue;
        ++counts[pattern];
        if (counts[pattern] > counts[typical]) typical = pattern;
    }
    return typical;
}

/// Returns the first line that begins as the typical row does, up to its first number, and has a similar length.
std::size_t find_first_data_line(const std::vector<std::string>& patterns, std::string_view typical,
                                 const Dialect& dialect) {
    const std::size_t first_number = typical.find(number_cell);
    const std::size_t second_number = typical.find(number_cell, first_number + 1);
    const std::string_view prefix = typical.substr(0, first_number + 1);
    const auto is_data = [&](const std::string& pattern) {
        const bool length_fits = pattern.size() > second_number && pattern.size() <= typical.size() + 1;
        // A full row with only one number is damaged data. Where spaces separate, it may be a title like "61 points".
        const bool is_full_row = dialect.separator != ' ' && pattern.size() == typical.size();
        return length_fits && pattern.starts_with(prefix) && (has_two_numbers(pattern) || is_full_row);
    };
    return static_cast<std::size_t>(std::ranges::find_if(patterns, is_data) - patterns.begin());
}

} // namespace

std::optional<std::size_t> find_column(const Cells& header, ColumnNames names) {
    for (std::size_t column = 0; column < header.size(); ++column)
        if (std::ranges::count(names, lower(header[column])) > 0) return column;
    for (std::size_t column = 0; column < header.size(); ++column) {
        const std::string title = lower(header[column]);
        const auto title_words = words(title, " _-.:/()[]0123456789");
        if (std::ranges::find_first_of(title_words, names) != title_words.end()) return column;
    }
    return std::nullopt;
}

bool names_main_columns(const Cells& header) {
    Columns columns;
    return apply_header(columns, header);
}

Columns choose_columns(std::span<const std::string_view> sample, const Dialect& dialect, const ReadOptions& options,
                       Warnings& warnings) {
    std::vector<Cells> rows(sample.size());
    std::vector<std::string> patterns(sample.size());
    for (std::size_t line = 0; line < sample.size(); ++line) {
        if (is_comment(sample[line])) continue;
        dialect.split(sample[line], rows[line]);
        patterns[line] = row_pattern(rows[line], dialect);
    }
    const std::string typical = typical_row_pattern(patterns);
    if (typical.empty())
        throw Error("no line has a pair of numbers, and it is no other kind of file that 'epicycles formats' lists");

    Columns columns{.width = typical.size(), .first_data_line = find_first_data_line(patterns, typical, dialect)};
    const Cells header = find_table_header(columns, sample, dialect);
    Columns from_header = columns;
    const bool has_named_columns = apply_header(from_header, header);
    columns.colour = from_header.colour;
    if (!options.columns.empty()) {
        apply_columns_option(columns, header, options);
    } else if (has_named_columns) {
        columns = from_header;
        find_3d_columns(columns, header, options.space, warnings);
    } else {
        std::vector<Cells> typical_rows;
        for (std::size_t line = 0; line < sample.size(); ++line)
            if (patterns[line] == typical) typical_rows.push_back(rows[line]);
        guess_columns(columns, typical_rows, typical, dialect, options.space, warnings);
        if (dialect.separator == ',' && columns.first_data_line == 1)
            warn_of_split_column(sample[0], typical_rows, warnings);
    }
    columns.geographic = find_column(header, {"lon", "lng", "long", "longitude"}) == columns.first &&
                         find_column(header, {"lat", "latitude"}) == columns.second;
    check_damaged_first_row(columns, sample, dialect, has_named_columns, warnings);
    return columns;
}

} // namespace epi
