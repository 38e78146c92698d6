#include "formats/tables/table_rows.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/tables/number_columns.hpp"
#include "formats/tables/table_columns.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A row with more numbers than this is no point.
constexpr std::size_t max_point_numbers = 4;
constexpr std::size_t max_coordinate_rows = 3;
/// In rows of up to this many numbers, --columns chooses among the columns. In longer ones it chooses rows.
constexpr std::size_t max_chosen_columns = 16;

struct CoordinateRow {
    std::size_t line = 0;
    std::string_view label;
    Cells cells; ///< From the first number on.
    std::size_t first_column = 0;
};

/// Removes the label of "x: 1, 2, 3" or "x = 1 2 3" from the line, and returns it.
std::string_view take_row_label(std::string_view& line) {
    const std::size_t mark = line.find_first_of(":=");
    const std::string_view label = trim(line.substr(0, mark));
    if (mark == npos || label.empty() || !std::ranges::all_of(label, is_letter)) return {};
    line.remove_prefix(mark + 1);
    return label;
}

/// pandas numbers the columns in a first row, and leaves the cell above its index empty.
bool is_numbered_header(const CoordinateRow& row) {
    for (std::size_t i = 0; i < row.cells.size(); ++i)
        if (row.cells[i] != std::to_string(i)) return false;
    return row.label.empty();
}

/// Without an index, a first row of 0, 1, 2... is a header only if enough rows for the `axes` follow it.
void remove_pandas_frame(std::vector<CoordinateRow>& rows, std::size_t axes) {
    const bool has_index = rows.front().first_column == 1;
    if (rows.size() <= (has_index ? 1 : axes) || !is_numbered_header(rows.front())) return;
    rows.erase(rows.begin());
    for (CoordinateRow& row : rows)
        if (has_index && row.first_column == 0) {
            row.cells.erase(row.cells.begin());
            row.first_column = 1;
        }
}

struct RowSurvey {
    std::vector<CoordinateRow> rows;       ///< The lines that have two or more numbers.
    std::vector<std::size_t> title_widths; ///< The number of cells in each line above them.
};

/// Stops as soon as there are too many rows.
RowSurvey survey_rows(std::span<const std::string_view> lines, std::span<const std::string_view> labels,
                      const Dialect& dialect) {
    const auto is_number = [&](std::string_view cell) { return dialect.number(cell).has_value(); };
    RowSurvey survey;
    Cells cells;
    for (std::size_t i = 0; i < lines.size() && survey.rows.size() <= max_coordinate_rows + 1; ++i) {
        dialect.split(lines[i], cells);
        const auto numbers = static_cast<std::size_t>(std::ranges::count_if(cells, is_number));
        if (is_comment(lines[i]) || numbers < 2 || 2 * numbers < cells.size()) {
            if (survey.rows.empty()) survey.title_widths.push_back(cells.size());
            continue;
        }
        // Only the first cell can be a label, unless spaces split one in words.
        auto first = std::ranges::find_if(cells, is_number);
        if (dialect.separator != ' ') first = std::min(first, cells.begin() + 1);
        const std::string_view label = labels[i].empty() && first != cells.begin() ? cells.front() : labels[i];
        survey.rows.push_back({.line = i + 1,
                               .label = label,
                               .cells = Cells(first, cells.end()),
                               .first_column = static_cast<std::size_t>(first - cells.begin())});
    }
    return survey;
}

bool holds_coordinates(const RowSurvey& survey, const ReadOptions& options) {
    const std::vector<CoordinateRow>& rows = survey.rows;
    if (rows.empty() || rows.size() > max_coordinate_rows) return false;
    Cells labels;
    for (const CoordinateRow& row : rows) labels.push_back(row.label);
    // A header may also have a comment's mark, and a title for the labels.
    const std::size_t width = rows.front().cells.size();
    const bool has_header = std::ranges::any_of(
        survey.title_widths, [&](std::size_t titles) { return titles >= width && titles <= width + 2; });
    // Points may be called x and y too, but then a header names their coordinates.
    if (names_main_columns(labels) && (!has_header || width > max_point_numbers)) return true;
    const auto is_long = [](const CoordinateRow& row) { return row.cells.size() > max_point_numbers; };
    const bool may_choose_rows = options.columns.empty() || width > max_chosen_columns;
    return !has_header && may_choose_rows && std::ranges::all_of(rows, is_long);
}

NumberColumn column_of_row(const CoordinateRow& row, const Dialect& dialect) {
    if (row.cells.size() > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
    NumberColumn column{.title = std::string(row.label)};
    for (const std::string_view cell : row.cells) {
        const std::size_t index = row.first_column + column.values.size();
        const auto value = dialect.number(cell);
        if (!value) throw error_at(row.line, "{}", not_a_number_message(cell, index));
        if (!(std::abs(*value) <= limits::coordinate))
            throw error_at(row.line, "'{}' in column {} is not a finite number", excerpt(cell), index + 1);
        column.values.emplace_back(*value);
    }
    return column;
}

} // namespace

std::optional<Content> read_table_in_rows(std::span<const std::string_view> lines, const ReadOptions& options,
                                          Job& job) {
    constexpr std::size_t max_lines = 64;
    if (lines.size() > max_lines) return std::nullopt;
    std::vector<std::string_view> unlabelled(lines.begin(), lines.end());
    std::vector<std::string_view> labels;
    labels.reserve(lines.size());
    for (std::string_view& line : unlabelled) labels.push_back(take_row_label(line));
    const Dialect dialect = Dialect::detect(unlabelled, options.decimal);
    RowSurvey survey = survey_rows(unlabelled, labels, dialect);
    if (!survey.rows.empty()) remove_pandas_frame(survey.rows, options.space ? 3 : 2);
    if (!holds_coordinates(survey, options)) return std::nullopt;

    NumberColumns table{.noun = "row"};
    const CoordinateRow& first = survey.rows.front();
    for (const CoordinateRow& row : survey.rows) {
        table.columns.push_back(column_of_row(row, dialect));
        table.columns.back().number = table.columns.size();
        if (row.cells.size() != first.cells.size())
            throw error_at(row.line, "it has {} numbers, where line {} has {}", row.cells.size(), first.line,
                           first.cells.size());
    }
    if (table.columns.size() == 1) job.warnings.add("its one row of numbers is taken as a function of time");
    return content_of(table, options, job.warnings);
}

} // namespace epi
