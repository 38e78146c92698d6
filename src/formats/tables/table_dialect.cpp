// The dialect is detected in two steps. Each possible separator is tried on the first lines, and the one that gives the
// most rows with two numbers wins. The cells are then searched for a number that can be read with only one decimal
// mark, such as 1,5. If there are only numbers such as 1,234, and other cells leave room for doubt, the user must say.
#include "formats/tables/table_dialect.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// A '#' starts a comment only if a blank follows it, because it may also start a colour.
std::string_view without_trailing_comment(std::string_view line) {
    for (const std::string_view mark : {" #", "\t#"}) {
        const std::size_t start = line.find(mark);
        if (start != npos && line.find_first_of(" \t", start + 1) == start + mark.size()) line = line.substr(0, start);
    }
    return line.substr(0, line.find(" //"));
}

/// If `text` begins with a quote, returns the position of the one that closes it. Otherwise, or if there is none, it
/// returns npos. A doubled quote is part of the cell.
std::size_t find_closing_quote(std::string_view text) {
    if (!text.starts_with('"') && !text.starts_with('\'')) return npos;
    const char quote = text.front();
    std::size_t close = text.find(quote, 1);
    while (close != npos && close + 1 < text.size() && text[close + 1] == quote) close = text.find(quote, close + 2);
    return close;
}

bool has_only_number_characters(std::string_view cell) {
    return !cell.empty() && cell.find_first_not_of("0123456789+-.,eE") == npos;
}

/// Returns true if `mark` could be a thousands separator in this integer, as in 1,234 or -12,345,678.
bool has_thousands_groups(std::string_view integer, char mark) {
    if (integer.starts_with('-') || integer.starts_with('+')) integer.remove_prefix(1);
    const auto groups = split(integer, mark);
    if (groups.size() < 2 || groups[0].empty() || groups[0].size() > 3 || groups[0].front() == '0') return false;
    return std::all_of(groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() == 3; });
}

/// What a table's cells show about its decimal mark.
struct DecimalEvidence {
    bool certain_comma = false;      ///< True if a cell such as 1,5 must have a decimal comma.
    bool certain_point = false;      ///< True if a cell such as 1.5 must have a decimal point.
    bool any_point = false;          ///< True if a cell's last mark is a point, even in a cell such as 1.234.
    bool long_integer = false;       ///< True if a cell of three or more characters has no mark.
    bool has_separator = false;      ///< True if a row has more than one cell.
    std::string_view ambiguous_cell; ///< The last cell such as 1,234, whose comma could have either meaning.

    void add(std::string_view cell) {
        if (!has_only_number_characters(cell)) return;
        const std::size_t last_mark = cell.find_last_of(".,");
        if (last_mark == npos) {
            if (cell.size() > 2) long_integer = true;
            return;
        }
        const char mark = cell[last_mark];
        const char other_mark = mark == ',' ? '.' : ',';
        const bool may_be_thousands = has_thousands_groups(cell, mark) && cell.find(other_mark) == npos;
        const bool must_be_decimal = !may_be_thousands && cell.find(mark) == last_mark;
        if (mark == ',') {
            if (may_be_thousands) ambiguous_cell = cell;
            if (must_be_decimal) certain_comma = true;
        } else {
            any_point = true;
            if (must_be_decimal) certain_point = true;
        }
    }
};

/// Returns true if the rows with at least `numbers_in_row` numbers have decimal commas. Throws Error if that cannot be
/// told.
bool detect_decimal_comma(const Dialect& dialect, std::span<const std::string_view> sample, int numbers_in_row) {
    DecimalEvidence evidence;
    Cells cells;
    for (const std::string_view line : sample) {
        dialect.split(line, cells);
        if (std::ranges::count_if(cells, has_only_number_characters) < numbers_in_row) continue;
        for (const std::string_view cell : cells) evidence.add(cell);
        if (cells.size() > 1) evidence.has_separator = true;
    }
    if (evidence.certain_point) return false;
    if (evidence.certain_comma) return true;
    if (evidence.ambiguous_cell.empty()) return false;
    // Beside 567, the cell 1,234 may well be an integer too. But semicolons are a strong sign of decimal commas.
    if (evidence.any_point || (evidence.long_integer && (dialect.separator != ';' || !evidence.has_separator)))
        throw Error(
            "'{}' may have a decimal comma or one between thousands; say which with --decimal comma or --decimal point",
            evidence.ambiguous_cell);
    return true;
}

/// Returns the number of cells that are numbers with either decimal mark. A comment has none.
std::ptrdiff_t count_numbers_in(std::string_view line, char separator, Cells& cells) {
    const Dialect with_point{.separator = separator, .decimal_comma = false};
    const Dialect with_comma{.separator = separator, .decimal_comma = true};
    const auto is_number = [&](std::string_view cell) { return with_point.number(cell) || with_comma.number(cell); };
    with_point.split(line, cells);
    return is_comment(line) ? 0 : std::ranges::count_if(cells, is_number);
}

/// Returns the number of lines that `separator` splits into at least two numbers.
std::size_t count_numeric_rows(char separator, std::span<const std::string_view> sample) {
    Cells cells;
    const auto has_pair = [&](std::string_view line) { return count_numbers_in(line, separator, cells) >= 2; };
    return static_cast<std::size_t>(std::ranges::count_if(sample, has_pair));
}

char detect_separator(std::span<const std::string_view> sample) {
    char best = ',';
    std::size_t best_rows = 0;
    // In a tie the earlier separator wins, so that "1,5;2,5" and "1,5 2,5" have decimal commas.
    for (const char separator : {';', '\t', '|', ' ', ','}) {
        const std::size_t rows = count_numeric_rows(separator, sample);
        if (rows <= best_rows) continue;
        best_rows = rows;
        best = separator;
    }
    // But a comma with a space after it, as in "1, 2", is a separator.
    const auto has_spaced_comma = [](std::string_view line) { return line.find(", ") != npos; };
    if (best == ' ' && std::ranges::any_of(sample, has_spaced_comma) && count_numeric_rows(',', sample) == best_rows)
        return ',';
    return best;
}

/// The lines in which one separator finds exactly one number.
struct SingleNumberRows {
    char separator = ';';
    std::size_t all = 0;
    std::size_t unpaired = 0; ///< Those in which the best separator for pairs finds no pair.
    std::size_t labelled = 0; ///< Those with one more cell, which comes first and has a letter.
    bool is_separator_used = false;
};

SingleNumberRows count_single_numbers(char separator, char pair_separator, std::span<const std::string_view> sample) {
    SingleNumberRows rows{.separator = separator};
    Cells cells;
    for (const std::string_view line : sample) {
        if (separator != ' ' && line.find(separator) != npos) rows.is_separator_used = true;
        if (count_numbers_in(line, separator, cells) != 1) continue;
        ++rows.all;
        if (cells.size() == 2 && !parse_number(cells[0]) && std::ranges::any_of(cells[0], is_letter)) ++rows.labelled;
        if (count_numbers_in(line, pair_separator, cells) < 2) ++rows.unpaired;
    }
    return rows;
}

/// Returns true if a line that begins with '#' has #rrggbb or #rrggbbaa as its first cell.
bool starts_with_colour_cell(std::string_view line) {
    const std::size_t end = std::min(line.size(), line.find_first_not_of("0123456789abcdefABCDEF", 1));
    const std::size_t digits = end - 1;
    return (digits == 6 || digits == 8) && line.find_first_of(",;\t|", end) == end;
}

} // namespace

std::string with_plain_characters(std::string_view number) {
    using Replacement = std::pair<std::string_view, std::string_view>;
    static constexpr auto replacements = std::to_array<Replacement>({
        {"\u2212", "-"}, // A minus sign.
        {"\u2013", "-"}, // An en dash.
        {"\u00A0", ""},  // A no-break space.
        {"\u202F", ""},  // A narrow no-break space.
        {"\u200B", ""},  // A zero-width space.
        {"\uFEFF", ""},  // A byte-order mark.
        {"D+", "E+"},
        {"D-", "E-"},
    });
    std::string text(number);
    for (const auto& [unusual, plain] : replacements)
        for (std::size_t at = text.find(unusual); at != npos; at = text.find(unusual))
            text.replace(at, unusual.size(), plain);
    return text;
}

std::string_view without_row_ending(std::string_view line) {
    line = without_trailing_comment(line);
    while (!line.empty() && (is_space(line.back()) || line.back() == ',' || line.back() == ';')) line.remove_suffix(1);
    return line;
}

std::string_view bare_row(std::string_view line) {
    constexpr std::string_view opening_brackets = "([{";
    constexpr std::string_view closing_brackets = ")]}";
    line = without_row_ending(line);
    const std::string_view row = trim(line);
    const bool bracketed =
        row.size() > 1 && opening_brackets.find(row.front()) != npos && closing_brackets.find(row.back()) != npos;
    return bracketed ? row.substr(1, row.size() - 2) : line;
}

bool is_missing_value(std::string_view cell) {
    constexpr std::array marks{"",    "na",      "n/a", "n.a.", "<na>",   "nan",    "null", "none",
                               "nil", "missing", "-",   "--",   "\u2013", "\u2014", "?",    "."};
    return std::ranges::count(marks, lower(cell)) > 0 || (cell.starts_with('#') && !is_comment(cell));
}

bool is_summary_label(std::string_view cell) {
    constexpr std::array labels{"total", "totals", "sum", "mean", "average", "count", "min", "max"};
    return !cell.empty() && is_letter(cell.front()) &&
           std::ranges::count(labels, lower(cell.substr(0, cell.find(':')))) > 0;
}

std::string not_a_number_message(std::string_view cell, std::size_t column) {
    if (cell.empty()) return fmt::format("column {} has no value", column + 1);
    return fmt::format("'{}' in column {} is not a number", excerpt(cell), column + 1);
}

bool is_comment(std::string_view line) {
    line = trim(line);
    if (!line.starts_with('#')) return line.starts_with("//") || line.starts_with('%') || line.starts_with('!');
    constexpr std::array spreadsheet_errors{"#N/A", "#DIV", "#VALUE", "#REF", "#NUM"};
    const auto starts_line = [line](const char* error) { return line.starts_with(error); };
    return !starts_with_colour_cell(line) && std::ranges::none_of(spreadsheet_errors, starts_line);
}

Dialect Dialect::detect(std::span<const std::string_view> sample, Decimal decimal) {
    Dialect dialect{.separator = detect_separator(sample), .decimal_comma = decimal == Decimal::comma};
    if (decimal == Decimal::automatic) dialect.decimal_comma = detect_decimal_comma(dialect, sample, 2);
    return dialect;
}

std::optional<Dialect> Dialect::detect_one_column(std::span<const std::string_view> sample, Decimal decimal) {
    constexpr std::size_t min_rows = 3;
    const char pair_separator = detect_separator(sample);
    const std::size_t pairs = count_numeric_rows(pair_separator, sample);
    const bool may_have_false_pairs = pair_separator == ' ' || decimal == Decimal::comma;
    if (3 * pairs >= sample.size() && !may_have_false_pairs) return std::nullopt;
    // In "1,2" above "3,", the comma is a separator and a value is missing.
    const auto ends_with_comma = [](std::string_view line) { return trim(line).ends_with(','); };
    const bool has_empty_cell = pair_separator == ',' && pairs > 0 && std::ranges::any_of(sample, ends_with_comma);
    SingleNumberRows best;
    for (const char separator : {';', '\t', '|', ',', ' '}) {
        if (has_empty_cell && separator != ',') continue;
        const SingleNumberRows rows = count_single_numbers(separator, pair_separator, sample);
        const bool breaks_tie =
            rows.is_separator_used && !best.is_separator_used && (separator != ',' || decimal != Decimal::comma);
        // A space also finds a number in a title such as "Sales 2024", so it must win clearly.
        const std::size_t to_beat = separator == ' ' ? 2 * best.all : best.all;
        if (rows.all > to_beat || (rows.all == best.all && breaks_tie)) best = rows;
    }
    // Spaces find a pair in "1 May 2024,5", and commas find one in "1,5".
    const bool has_false_pairs = (pair_separator == ' ' && best.labelled >= pairs) ||
                                 (pair_separator == ',' && decimal == Decimal::comma && best.all >= pairs);
    if (best.all < min_rows || (best.unpaired <= 2 * pairs && !has_false_pairs)) return std::nullopt;
    Dialect dialect{.separator = best.separator, .decimal_comma = decimal == Decimal::comma};
    if (decimal == Decimal::automatic) dialect.decimal_comma = detect_decimal_comma(dialect, sample, 1);
    return dialect;
}

void Dialect::split(std::string_view line, Cells& cells) const {
    split_cells(bare_row(line), cells);
}

void Dialect::split_cells(std::string_view line, Cells& cells) const {
    cells.clear();
    const auto is_padding = [this](char c) { return is_space(c) && (separator != '\t' || c != '\t'); };
    while (true) {
        while (!line.empty() && is_padding(line.front())) line.remove_prefix(1);
        const std::size_t closing_quote = find_closing_quote(line);
        const bool quoted = closing_quote != npos;
        const std::size_t search_start = quoted ? closing_quote : 0;
        const std::size_t end =
            separator == ' ' ? line.find_first_of(" \t", search_start) : line.find(separator, search_start);
        cells.push_back(trim(quoted ? line.substr(1, closing_quote - 1) : line.substr(0, end)));
        if (end == npos) break;
        line.remove_prefix(end + 1);
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

std::optional<double> Dialect::number(std::string_view cell) const {
    constexpr std::size_t max_length = 400;
    // Most cells are plain numbers, which need no copy.
    if (!decimal_comma)
        if (const auto plain = parse_number(cell)) return plain;
    if (cell.empty() || cell.size() > max_length) return std::nullopt;
    std::string text = with_plain_characters(cell);
    const char decimal_mark = decimal_comma ? ',' : '.';
    for (const char thousands_mark : {decimal_comma ? '.' : ',', ' ', '\''}) {
        const std::size_t integer_end = text.find(decimal_mark);
        const std::string_view integer = std::string_view(text).substr(0, integer_end);
        if (has_thousands_groups(integer, thousands_mark) && text.rfind(thousands_mark) < integer_end)
            std::erase(text, thousands_mark);
    }
    if (decimal_comma && text.find('.') != npos) return std::nullopt;
    std::ranges::replace(text, decimal_mark, '.');
    return parse_number(text);
}

} // namespace epi
