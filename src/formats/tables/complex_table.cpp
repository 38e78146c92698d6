// The text is first cut into rows of cells. In a table a row is a line. In a printed list it is an innermost pair of
// brackets, over any number of lines. The first row with a number in it decides which columns hold numbers, and a
// single long row is turned into a column.

#include "formats/tables/complex_table.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/tables/complex_numbers.hpp"
#include "formats/tables/number_columns.hpp"
#include "formats/tables/table_columns.hpp"

#include <algorithm>
#include <map>

namespace epi {
namespace {

constexpr std::size_t max_complex_text_bytes = limits::document_bytes;
constexpr std::size_t max_complex_columns = 1024;

struct ComplexRow {
    std::size_t line = 0;
    Cells cells;
    bool after_blank_line = false;
    bool is_comment = false;
};
using ComplexRows = std::vector<ComplexRow>;

/// True for "1+2j" and "0j", but not for a real number.
bool is_complex_cell(std::string_view cell) {
    return cell.find_first_of("ijI") != npos && parse_complex(cell) && !parse_number(cell);
}

bool has_complex_cell(const ComplexRow& row) {
    return !row.is_comment && std::ranges::any_of(row.cells, is_complex_cell);
}

/// True if the cell is the "5+2" of "1,5+2,5i", which was split at its decimal commas.
bool is_split_number(const Cells& cells, std::size_t index) {
    const std::vector<std::string_view> parts = words(cells[index], "+-");
    const auto is_digits = [](std::string_view part) { return std::ranges::all_of(part, is_digit); };
    return parts.size() == 2 && std::ranges::all_of(parts, is_digits) && index + 1 < cells.size() &&
           is_complex_cell(cells[index + 1]) && cells[index + 1].find_first_of("+-") == npos;
}

/// A label such as "2i" looks like a complex number, but has no sign inside.
bool has_real_and_imaginary_part(const ComplexRow& row) {
    for (std::size_t index = 0; index < row.cells.size(); ++index) {
        const std::string_view cell = row.cells[index];
        if ((is_complex_cell(cell) && cell.find_first_of("+-", 1) != npos) || is_split_number(row.cells, index))
            return true;
    }
    return false;
}

/// True for MATLAB's "Columns 1 through 4", which it prints above each part of a wide row.
bool is_matlab_heading(const ComplexRow& row) {
    return row.cells.size() > 1 && row.cells[0].starts_with("Column") && parse_number(row.cells[1]);
}

/// Returns the common factor if the row is MATLAB's "1.0e+02 *".
std::optional<double> matlab_factor(const ComplexRow& row) {
    return row.cells.size() == 2 && row.cells[1] == "*" ? parse_number(row.cells[0]) : std::nullopt;
}

/// Returns the text with no spaces inside numbers, and without the names that NumPy prints around them.
std::string plain_complex_text(std::string_view text, Decimal decimal) {
    std::string plain = with_compact_complex_numbers(text);
    for (const std::string_view name : {"np.complex128", "np.complex64", "np.array", "array("}) {
        // The bracket of a call stays, since another closes it.
        const std::size_t size = name.size() - (name.ends_with('(') ? 1 : 0);
        for (std::size_t at = plain.find(name); at != npos; at = plain.find(name, at))
            plain.replace(at, size, size, ' ');
    }
    if (decimal == Decimal::comma) std::ranges::replace(plain, ',', '.');
    return plain;
}

/// Returns the position of the bracket that opens a printed list, or npos if the text is a table.
std::size_t find_list_start(std::string_view text) {
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = take_line(rest);
        if (trim(line).empty() || is_comment(line) || trim(line).ends_with('=')) continue;
        const std::size_t bracket = line.find_first_of("[{");
        const std::string_view before = trim(line.substr(0, bracket));
        const bool is_list = bracket != npos && (before.empty() || before.ends_with('=') || before.ends_with('('));
        return is_list ? static_cast<std::size_t>(line.data() - text.data()) + bracket : npos;
    }
    return npos;
}

ComplexRows rows_of_list(std::string_view text, std::size_t start) {
    constexpr std::size_t max_tuple_start = 40;
    ComplexRows rows;
    std::size_t line = line_at(text, start);
    std::size_t cell_start = start;
    std::vector<bool> is_group; // For each open bracket, false if it only encloses one number.
    bool row_ended = true;
    for (std::size_t i = start; i < text.size(); ++i) {
        const char c = text[i];
        if (std::string_view("[]{}(),;\"' \t\n").find(c) == npos) continue;
        if (i > cell_start && !is_group.empty()) {
            if (std::exchange(row_ended, false)) rows.push_back({.line = line});
            rows.back().cells.push_back(text.substr(cell_start, i - cell_start));
        }
        cell_start = i + 1;
        if (c == '\n') ++line;
        if (c == '[' || c == '{' || c == '(') {
            const std::string_view inside = text.substr(i, max_tuple_start);
            is_group.push_back(c != '(' || inside.find(',') < inside.find(')'));
            row_ended = row_ended || is_group.back();
        } else if ((c == ']' || c == '}' || c == ')') && !is_group.empty()) {
            row_ended = row_ended || is_group.back();
            is_group.pop_back();
        }
    }
    // A list that is cut off keeps its last row, which is marked as damaged.
    if (!is_group.empty() && !rows.empty()) rows.back().cells.emplace_back("...");
    return rows;
}

/// Returns the separator of the first line that has a complex number. If it has none, that is a space.
char complex_separator(std::string_view text) {
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        if (is_comment(line) || std::ranges::none_of(words(line, " \t,;|\"'"), is_complex_cell)) continue;
        const std::size_t found = line.find_first_of(",;|\t");
        return found == npos ? ' ' : line[found];
    }
    return ' ';
}

ComplexRows rows_of_table(std::string_view text) {
    const Dialect dialect{.separator = complex_separator(text)};
    ComplexRows rows;
    bool after_blank_line = false;
    for (std::size_t number = 1; !text.empty(); ++number) {
        std::string_view line = take_line(text);
        ComplexRow row{.line = number, .after_blank_line = after_blank_line, .is_comment = is_comment(line)};
        if (row.is_comment) line.remove_prefix(std::min(line.size(), line.find_first_not_of("#%/! ")));
        // Brackets around a row are removed, but in "(1+2j) (3+4j)" they belong to the cells.
        const bool is_tuple = trim(line).starts_with('(') && line.find(',') < line.find(')');
        dialect.split_cells(is_tuple ? bare_row(line) : without_row_ending(line), row.cells);
        after_blank_line = row.cells.empty();
        if (!row.cells.empty()) rows.push_back(std::move(row));
    }
    return rows;
}

ComplexRows complex_rows(std::string_view text) {
    const std::size_t list_start = find_list_start(text);
    return list_start == npos ? rows_of_table(text) : rows_of_list(text, list_start);
}

/// Builds the columns from rows.
class ComplexColumnReader {
public:
    explicit ComplexColumnReader(ComplexRows rows) {
        const auto first_complex = std::ranges::find_if(rows, has_complex_cell);
        if (first_complex == rows.end()) throw Error("no line has a complex number, such as 1+2j");
        const auto value_column = static_cast<std::size_t>(std::ranges::find_if(first_complex->cells, is_complex_cell) -
                                                           first_complex->cells.begin());
        const std::size_t width = first_complex->cells.size();
        bool is_wrapped = false;
        for (ComplexRow& row : rows) {
            const bool has_value =
                value_column < row.cells.size() && !row.is_comment &&
                (parse_complex(row.cells[value_column]) || is_missing_value(row.cells[value_column]));
            if (is_matlab_heading(row))
                is_wrapped = true;
            else if (const auto factor = matlab_factor(row))
                factor_ = *factor;
            else if (data_.empty() && !has_value)
                take_title(row.cells, width);
            else if (!row.is_comment)
                data_.push_back(std::move(row));
        }
        // pandas prints a last line such as "dtype: complex128".
        if (!data_.empty() && data_.back().cells.back().starts_with("complex")) data_.pop_back();
        if (data_.empty()) throw Error("no line has a complex number, such as 1+2j");
        if (is_wrapped || data_.size() == 1) make_one_column();
    }

    NumberColumns read(const Cancellation& cancellation) {
        constexpr std::size_t max_point_width = 4;
        const std::size_t width = data_.front().cells.size();
        if (width > max_point_width && header_.empty() && std::ranges::all_of(data_.front().cells, is_any_number))
            return strokes_from_rows();
        if (width > max_complex_columns)
            throw error_at(data_.front().line, "more than the limit of {} columns", grouped(max_complex_columns));
        NumberColumns table;
        const auto group_column = find_column(header_, {"stroke", "curve", "path", "contour", "ring"});
        for (std::size_t index = 0; index < width; ++index) {
            cancellation.check();
            if (index == group_column || is_label_column(index)) continue;
            NumberColumn& column = table.columns.emplace_back(NumberColumn{.number = index + 1});
            if (index < header_.size()) column.title = header_[index];
            for (const ComplexRow& row : data_) column.values.push_back(value_at(row, index));
        }
        if (table.columns.empty()) throw error_at(data_.front().line, "it has no column of numbers");
        for (const ComplexRow& row : data_)
            if (row.cells.size() > width && parse_complex(row.cells[width]))
                throw error_at(row.line, "it has {} cells, where the first row has {}", row.cells.size(), width);
        table.has_named_groups = group_column.has_value();
        table.groups = group_column ? named_groups(*group_column) : groups_between_blank_lines();
        return table;
    }

    [[nodiscard]] std::optional<std::size_t> first_line_after_blank() const {
        const auto found = std::ranges::find_if(data_.begin() + 1, data_.end(), &ComplexRow::after_blank_line);
        return found == data_.end() ? std::nullopt : std::optional(found->line);
    }

private:
    static bool is_any_number(std::string_view cell) { return parse_complex(cell).has_value(); }

    /// The header is the last title that fits the data. pandas and R write no title above their index.
    void take_title(Cells cells, std::size_t width) {
        if (cells.size() + 1 == width) cells.insert(cells.begin(), "");
        if (cells.size() == width && cells.back() != "=") header_ = std::move(cells);
    }

    void make_one_column() {
        ComplexRows column;
        for (const ComplexRow& row : data_)
            for (const std::string_view cell : row.cells) column.push_back({.line = row.line, .cells = {cell}});
        data_ = std::move(column);
        header_.clear();
    }

    [[nodiscard]] NumberColumns strokes_from_rows() const {
        NumberColumns table{.columns = {{.number = 1}}};
        for (std::size_t stroke = 0; stroke < data_.size(); ++stroke)
            for (std::size_t index = 0; index < data_[stroke].cells.size(); ++index) {
                table.columns[0].values.push_back(value_at(data_[stroke], index));
                table.groups.push_back(stroke);
            }
        return table;
    }

    [[nodiscard]] bool is_label_column(std::size_t index) const {
        const std::string_view first = data_.front().cells[index];
        if (is_split_number(data_.front().cells, index))
            throw error_at(data_.front().line, "'{}' is not a number; for decimal commas, give --decimal comma",
                           excerpt(first));
        return std::ranges::none_of(
            data_, [&](const ComplexRow& row) { return index < row.cells.size() && parse_complex(row.cells[index]); });
    }

    [[nodiscard]] Point value_at(const ComplexRow& row, std::size_t index) const {
        const std::string_view cell = index < row.cells.size() ? row.cells[index] : "";
        if (cell == "...") throw error_at(row.line, "the list is cut short; save all of it, as numpy.savetxt does");
        const auto value = parse_complex(cell);
        if (!value) throw error_at(row.line, "{}", not_a_number_message(cell, index));
        if (!(length(*value) <= limits::coordinate))
            throw error_at(row.line, "'{}' in column {} is not a finite number", excerpt(cell), index + 1);
        return *value * factor_;
    }

    [[nodiscard]] std::vector<std::size_t> named_groups(std::size_t column) const {
        std::map<std::string_view, std::size_t> numbers;
        std::vector<std::size_t> groups;
        for (const ComplexRow& row : data_) {
            const std::string_view name = column < row.cells.size() ? row.cells[column] : "";
            const bool continues = name.empty() && !groups.empty();
            groups.push_back(continues ? groups.back() : numbers.emplace(name, numbers.size()).first->second);
        }
        return groups;
    }

    /// A blank line after every row separates nothing.
    [[nodiscard]] std::vector<std::size_t> groups_between_blank_lines() const {
        std::vector<std::size_t> groups;
        for (const ComplexRow& row : data_)
            groups.push_back(groups.empty() ? 0 : groups.back() + (row.after_blank_line ? 1 : 0));
        if (groups.back() + 1 == groups.size()) groups.clear();
        return groups;
    }

    ComplexRows data_;
    Cells header_;
    double factor_ = 1;
};

} // namespace

bool looks_like_complex_table(std::string_view text) {
    constexpr std::size_t sample_bytes = 8192;
    const std::string sample = plain_complex_text(text.substr(0, sample_bytes), Decimal::automatic);
    // An object of JSON is for the JSON reader, which reads complex numbers in strings.
    if (sample.find("\":") != npos) return false;
    std::size_t with_complex = 0;
    std::size_t with_only_reals = 0;
    bool has_both_parts = false;
    bool names_real_columns = false;
    for (const ComplexRow& row : complex_rows(sample)) {
        if (has_complex_cell(row)) {
            const auto is_real = [](std::string_view cell) { return parse_number(cell).has_value(); };
            if (names_real_columns && std::ranges::count_if(row.cells, is_real) >= 2) return false;
            ++with_complex;
            has_both_parts = has_both_parts || has_real_and_imaginary_part(row);
        } else if (with_complex == 0 && names_main_columns(row.cells)) {
            names_real_columns = true;
        } else if (!row.is_comment && !is_matlab_heading(row) && parse_complex(row.cells.back())) {
            ++with_only_reals;
        }
    }
    return has_both_parts && 4 * with_complex >= with_only_reals;
}

Content read_complex_table(std::string_view text, const ReadOptions& options, Job& job) {
    if (text.size() > max_complex_text_bytes)
        throw Error("larger than the limit of {} MiB for complex numbers in text; save it as .npy",
                    max_complex_text_bytes >> 20U);
    const std::string plain = plain_complex_text(text, options.decimal);
    ComplexColumnReader reader(complex_rows(plain));
    const NumberColumns table = reader.read(job.cancellation);
    Content content = content_of(table, options, job.warnings);
    const bool is_split = !table.groups.empty() && !table.has_named_groups && std::holds_alternative<Drawing>(content);
    if (const auto line = is_split ? reader.first_line_after_blank() : std::nullopt)
        job.warnings.add(fmt::format("line {}: a new stroke starts here, after a blank row", *line));
    return content;
}

} // namespace epi
