// The values are evenly spaced in time, so one that was skipped would shift all the rest. Whatever stands between two
// values must therefore be a comment, a summary or a repeated header, and anything else is an error.

#include "formats/tables/one_column.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/tables/number_columns.hpp"
#include "formats/tables/table_columns.hpp"

#include <algorithm>
#include <map>

namespace epi {
namespace {

using TableLines = std::span<const std::string_view>;

constexpr std::size_t min_column_values = 3;

/// True for "(1.5)", which is a negative number to an accountant and a positive one to others.
bool is_bracketed_number(std::string_view cell) {
    return cell.starts_with('(') && cell.ends_with(')') && cell.find_first_not_of("()0123456789.,+-eE ") == npos;
}

/// Full-width digits, which East Asian keyboards give, count too.
bool has_any_digit(std::string_view cell) {
    constexpr std::string_view full_width_start = "\xEF\xBC";
    return std::ranges::any_of(cell, is_digit) || cell.find(full_width_start) != npos;
}

/// One line of the table.
struct SignalRow {
    std::string_view line;
    Cells cells;

    SignalRow(std::string_view text, const Dialect& dialect) : line(trim(text)) {
        if (is_comment(line)) return;
        dialect.split(text, cells);
        if (cells.size() == 1 && is_bracketed_number(line)) cells.front() = line;
    }

    [[nodiscard]] std::string_view cell(std::size_t column) const { return column < cells.size() ? cells[column] : ""; }
    /// pandas writes a missing value as a pair of quotes, so that the line is not blank.
    [[nodiscard]] bool is_blank() const { return cells.empty() && line != "\"\""; }
    [[nodiscard]] std::size_t count_numbers(const Dialect& dialect) const {
        return static_cast<std::size_t>(
            std::ranges::count_if(cells, [&](std::string_view text) { return dialect.number(text).has_value(); }));
    }
};

/// Returns the column in which most rows have their only number.
std::optional<std::size_t> usual_number_column(TableLines sample, const Dialect& dialect) {
    std::map<std::size_t, std::size_t> counts;
    for (const std::string_view line : sample) {
        const SignalRow row(line, dialect);
        if (row.count_numbers(dialect) != 1) continue;
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            if (dialect.number(row.cells[column])) ++counts[column];
    }
    const auto usual = std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
    return usual == counts.end() ? std::nullopt : std::optional(usual->first);
}

/// Returns the column that --columns names, by its number or by a title in a line above the numbers.
std::size_t named_signal_column(TableLines sample, const Dialect& dialect, std::string_view name) {
    const double number = parse_number(name).value_or(0);
    for (const std::string_view line : sample) {
        const SignalRow row(line, dialect);
        if (number >= 1 && number <= static_cast<double>(row.cells.size())) return static_cast<std::size_t>(number) - 1;
        if (const auto column = number == 0 ? find_column(row.cells, {lower(name)}) : std::nullopt) return *column;
    }
    throw Error("it has no column '{}'; --columns takes names from its header, or numbers from 1", excerpt(name));
}

class SignalReader {
public:
    /// If the column `is_chosen` by the user, the others may hold numbers too.
    SignalReader(TableLines sample, const Dialect& dialect, std::size_t column, bool is_chosen, Job& job)
        : sample_(sample), dialect_(dialect), column_(column), is_chosen_(is_chosen), job_(job) {}

    std::vector<double> read(std::string_view text) {
        find_start();
        if (!is_chosen_) check_other_columns();
        std::size_t number = 0;
        while (!text.empty()) {
            job_.cancellation.check();
            const std::string_view line = take_line(text);
            ++number;
            if (number > start_) read_row(SignalRow(line, dialect_), number);
        }
        if (footer_ && !has_labels_ && words(footer_->second).size() == 1) warn_of_skipped(*footer_, "a footer");
        return std::move(values_);
    }

private:
    using NumberedLine = std::pair<std::size_t, std::string_view>;

    [[nodiscard]] SignalRow row_at(std::size_t index) const { return {sample_[index], dialect_}; }

    [[nodiscard]] bool is_data(const SignalRow& row) const {
        return dialect_.number(row.cell(column_)) && (is_chosen_ || row.count_numbers(dialect_) == 1);
    }

    /// True if the row has a place for a value, and no title or unit stands there.
    [[nodiscard]] bool lacks_value(const SignalRow& row) const {
        const std::string_view cell = row.cell(column_);
        if (cell.empty())
            return row.line == "\"\"" || (!row.cells.empty() && row.line.find(dialect_.separator) != npos);
        return is_missing_value(cell) || is_bracketed_number(cell);
    }

    /// A dash is the usual unit of a pure number. A row of data would have a label beside it.
    [[nodiscard]] bool is_units_row(const SignalRow& row) const {
        return row.cell(column_) == "-" && std::ranges::all_of(row.cells, is_missing_value);
    }

    void warn_of_skipped(const NumberedLine& line, std::string_view kind) {
        if (std::exchange(has_warned_, true)) return;
        job_.warnings.add(
            fmt::format("line {}: '{}' is taken as {}, and was passed over", line.first, excerpt(line.second), kind));
    }

    /// Finds the header and the first line of data. Below a header, a row that lacks its value is data too.
    void find_start() {
        while (start_ < sample_.size() && !is_data(row_at(start_))) ++start_;
        if (start_ == sample_.size()) throw Error("column {} holds no numbers", column_ + 1);
        first_value_ = start_;
        has_labels_ = row_at(start_).cells.size() > 1;
        std::optional<std::size_t> first_lacking;
        for (std::size_t index = 0; index < first_value_; ++index) {
            const SignalRow row = row_at(index);
            const std::string_view cell = row.cell(column_);
            if (is_units_row(row) && !header_.empty()) {
                warn_of_skipped({index + 1, row.line}, "a row of units");
            } else if (lacks_value(row)) {
                first_lacking = first_lacking.value_or(index);
            } else if (!cell.empty()) {
                // A second title that has a digit in it may be a damaged first value.
                if (is_digit(cell.front()) || (!header_.empty() && has_any_digit(cell)))
                    warn_of_skipped({index + 1, row.line}, "a title");
                header_ = row.line;
                first_lacking.reset();
            }
        }
        if (first_lacking && !header_.empty()) start_ = *first_lacking;
        if (first_lacking && header_.empty())
            warn_of_skipped({*first_lacking + 1, trim(sample_[*first_lacking])}, "a title");

        const auto is_value_line = [&](std::string_view line) { return is_data(SignalRow(line, dialect_)); };
        const auto are_values = [&](std::string_view a, std::string_view b) {
            return is_value_line(a) && is_value_line(b);
        };
        is_double_spaced_ = std::ranges::adjacent_find(sample_, are_values) == sample_.end();
    }

    /// True if any row of data has a label, which is text that does not say that a value is missing.
    [[nodiscard]] bool has_any_label() const {
        const auto is_label = [&](std::string_view cell) { return !is_missing_value(cell) && !dialect_.number(cell); };
        return std::ranges::any_of(sample_, [&](std::string_view line) {
            const SignalRow row(line, dialect_);
            return is_data(row) && std::ranges::any_of(row.cells, is_label);
        });
    }

    /// A table of points that has lost one coordinate is not a function of time.
    void check_other_columns() const {
        const SignalRow first = row_at(first_value_);
        const auto refuse = [&](std::size_t column) {
            throw error_at(first_value_ + 1, "{}", not_a_number_message(first.cell(column), column));
        };
        const bool has_empty_cells = sample_[first_value_].find(dialect_.separator) != npos && !has_any_label();
        const std::size_t other_column = column_ == 0 ? 1 : 0;
        for (const std::string_view line : sample_.first(first_value_)) {
            const Cells titles = title_cells(line);
            const auto y = find_column(titles, {"y", "ys", "lat", "latitude", "im", "imag"});
            if (y && y != column_ && names_main_columns(titles)) refuse(*y);
            const bool has_title = other_column < titles.size() && !titles[other_column].empty();
            if (has_empty_cells && has_title && titles.size() > 1 && dialect_.separator != ' ') refuse(other_column);
        }
        if (header_.empty() && first.cells.size() > column_ + 1)
            job_.warnings.add(
                fmt::format("only column {} holds numbers, so it is taken as a function of time", column_ + 1));
    }

    /// The cells of a line above the data. A header of two words counts even where the data has no separator.
    [[nodiscard]] Cells title_cells(std::string_view line) const {
        if (is_comment(line)) line.remove_prefix(std::min(line.size(), line.find_first_not_of("#%/! ")));
        Cells cells;
        dialect_.split(line, cells);
        const Cells names = words(line, " ,;|\t");
        return cells.size() == 1 && names.size() == 2 && names_main_columns(names) ? names : cells;
    }

    void read_row(const SignalRow& row, std::size_t number) {
        if (is_comment(row.line) || (!header_.empty() && row.line == header_)) return;
        if (row.is_blank()) {
            // Without labels, this is how a spreadsheet writes an empty cell.
            if (!has_labels_ && !is_double_spaced_ && blank_line_ == 0) blank_line_ = number;
        } else if (!row.cells.empty() && (is_summary_label(row.cells.front()) || is_summary_label(row.cells.back()))) {
            if (row.count_numbers(dialect_) > 0) warn_of_skipped({number, row.line}, "a summary");
        } else if (const auto value = dialect_.number(row.cell(column_))) {
            add_value(*value, row, number);
        } else if (is_text(row)) {
            footer_ = footer_.value_or(NumberedLine(number, row.line));
        } else {
            throw error_at(number, "{}", not_a_number_message(row.cell(column_), column_));
        }
    }

    /// True if a row with no value may be a footer, and is not damaged data.
    [[nodiscard]] bool is_text(const SignalRow& row) const {
        std::string_view cell = row.cell(column_);
        if (lacks_value(row) || take_number(cell)) return false;
        return !has_labels_ || row.cells.size() != row_at(first_value_).cells.size();
    }

    void add_value(double value, const SignalRow& row, std::size_t number) {
        if (footer_ && !has_labels_)
            throw error_at(footer_->first, "{}", not_a_number_message(footer_->second, column_));
        if (footer_) warn_of_skipped(*std::exchange(footer_, std::nullopt), "text");
        if (blank_line_ != 0)
            throw error_at(blank_line_, "column {} has no value; fill it in, or delete the line", column_ + 1);
        if (!(std::abs(value) <= limits::coordinate))
            throw error_at(number, "'{}' in column {} is not a finite number", excerpt(row.cell(column_)), column_ + 1);
        if (!is_data(row))
            throw error_at(number, "it has {} numbers, where the other rows have one", row.count_numbers(dialect_));
        if (values_.size() == limits::points) throw Error("more than the limit of {} rows", grouped(limits::points));
        values_.push_back(value);
    }

    TableLines sample_;
    Dialect dialect_;
    std::size_t column_;
    bool is_chosen_;
    Job& job_;
    std::size_t start_ = 0;       ///< The index of the first line of data, which may lack its value.
    std::size_t first_value_ = 0; ///< The index of the first line that has a value.
    std::string_view header_;
    bool has_labels_ = false;
    bool is_double_spaced_ = false;
    bool has_warned_ = false;
    std::size_t blank_line_ = 0;         ///< The number of the first blank line after the last value, or 0.
    std::optional<NumberedLine> footer_; ///< The first line of text after the last value.
    std::vector<double> values_;
};

} // namespace

std::optional<Formula> read_one_column(std::string_view text, std::span<const std::string_view> sample,
                                       const ReadOptions& options, Job& job) {
    const bool is_chosen = !options.columns.empty() && options.columns.find(',') == npos;
    std::optional<Dialect> dialect = Dialect::detect_one_column(sample, options.decimal);
    if (!dialect && is_chosen) dialect = Dialect::detect(sample, options.decimal);
    if (!dialect) return std::nullopt;
    const auto column = is_chosen ? named_signal_column(sample, *dialect, trim(options.columns))
                                  : usual_number_column(sample, *dialect);
    if (!column) return std::nullopt;
    std::vector<double> values = SignalReader(sample, *dialect, *column, is_chosen, job).read(text);
    if (values.size() < min_column_values)
        throw Error("a function of time needs at least {} values", min_column_values);
    return function_through(std::move(values));
}

} // namespace epi
