#include "formats/tables/table_dialect.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>

namespace epi {
namespace {

std::string_view bare_row(std::string_view line) {
    for (const std::string_view mark : {" #", "\t#", " //"})
        if (const std::size_t at = line.find(mark);
            at != npos && (mark.back() == '/' || line.find_first_of(" \t", at + 1) == at + 2))
            line = line.substr(0, at);
    while (!line.empty() && (is_space(line.back()) || line.back() == ',' || line.back() == ';')) line.remove_suffix(1);
    const std::string_view inner = trim(line);
    if (inner.size() > 1 && std::string_view("([{").find(inner.front()) != npos &&
        std::string_view(")]}").find(inner.back()) != npos)
        return inner.substr(1, inner.size() - 2);
    return line;
}

bool is_plain_figure(std::string_view cell) {
    return !cell.empty() && cell.find_first_not_of("0123456789+-.,eE") == npos;
}

/// Whether the marks in a number can only or also be read as separating thousands: 1,234 or -12,345,678.
bool is_grouped(std::string_view whole, char mark) {
    if (whole.starts_with('-') || whole.starts_with('+')) whole.remove_prefix(1);
    const auto groups = split(whole, mark);
    if (groups.size() < 2 || groups[0].empty() || groups[0].size() > 3 || groups[0].front() == '0') return false;
    return std::all_of(groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() == 3; });
}

/// What the cells tell of the decimal mark.
struct Evidence {
    bool comma = false;
    bool point = false;
    bool whole = false;
    std::string_view grouped_comma;
    bool any_point = false;

    void add(std::string_view cell) {
        if (!is_plain_figure(cell)) return;
        const std::size_t last = cell.find_last_of(".,");
        if (last == npos) {
            whole = whole || cell.size() > 2;
            return;
        }
        const bool is_comma = cell[last] == ',';
        any_point = any_point || !is_comma;
        if (is_grouped(cell, cell[last]) && cell.find(is_comma ? '.' : ',') == npos) {
            if (is_comma) grouped_comma = cell;
        } else if (cell.find(cell[last]) == last) {
            (is_comma ? comma : point) = true;
        }
    }
};

void judge_decimal(Dialect& dialect, std::span<const std::string_view> sample, Decimal decimal) {
    dialect.decimal_comma = decimal == Decimal::comma;
    if (decimal != Decimal::automatic) return;
    Evidence evidence;
    Cells cells;
    for (const std::string_view line : sample) {
        dialect.split(line, cells);
        if (std::ranges::count_if(cells, is_plain_figure) < 2) continue;
        for (const std::string_view cell : cells) evidence.add(cell);
    }
    dialect.decimal_comma = evidence.comma && !evidence.point;
    if (evidence.comma || evidence.point || evidence.grouped_comma.empty()) return;
    if (evidence.any_point || (evidence.whole && dialect.separator != ';'))
        throw Error(
            "'{}' may have a decimal comma or one between thousands; say which with --decimal comma or --decimal point",
            evidence.grouped_comma);
    dialect.decimal_comma = true;
}

/// The number of lines in which the dialect finds at least two numbers.
std::size_t rows_read(const Dialect& dialect, std::span<const std::string_view> sample) {
    const Dialect other{dialect.separator, !dialect.decimal_comma};
    Cells cells;
    return static_cast<std::size_t>(std::ranges::count_if(sample, [&](std::string_view line) {
        dialect.split(line, cells);
        return !is_comment(line) &&
               std::ranges::count_if(cells, [&](auto cell) { return dialect.number(cell) || other.number(cell); }) >= 2;
    }));
}

} // namespace

bool is_comment(std::string_view line) {
    line = trim(line);
    if (!line.starts_with('#')) return line.starts_with("//") || line.starts_with('%') || line.starts_with('!');
    const auto after_hex = std::min(line.size(), line.find_first_not_of("0123456789abcdefABCDEF", 1));
    const bool colour = (after_hex == 7 || after_hex == 9) && line.find_first_of(",;\t|", after_hex) == after_hex;
    return !colour && !line.starts_with("#N/A") && !line.starts_with("#DIV") && !line.starts_with("#VALUE") &&
           !line.starts_with("#REF") && !line.starts_with("#NUM");
}

Dialect Dialect::detect(std::span<const std::string_view> sample, Decimal decimal) {
    Dialect best;
    std::size_t most = 0;
    // Where several do equally well, the earlier wins: "1,5;2,5" and "1,5 2,5" have decimal commas.
    for (const char separator : {';', '\t', '|', ' ', ','}) {
        const Dialect dialect{separator, false};
        if (const std::size_t rows = rows_read(dialect, sample); rows > most) {
            most = rows;
            best = dialect;
        }
    }
    // Rows typed by hand may mix tabs and spaces; rows with "a, b" are the comma's.
    if (best.separator == ' ' &&
        std::ranges::any_of(
            sample, [](std::string_view line) { return line.find(" , ") != npos || line.find(", ") != npos; }) &&
        rows_read({',', false}, sample) == most)
        best.separator = ',';
    judge_decimal(best, sample, decimal);
    return best;
}

void Dialect::split(std::string_view line, Cells& cells) const {
    cells.clear();
    line = bare_row(line);
    const std::string_view ends = separator == ' ' ? " \t" : std::string_view(&separator, 1);
    while (true) {
        while (!line.empty() && is_space(line.front()) && (separator != '\t' || line.front() != '\t'))
            line.remove_prefix(1);
        const char quote = line.starts_with('"') || line.starts_with('\'') ? line.front() : '\0';
        std::size_t close = quote != 0 ? line.find(quote, 1) : npos;
        while (close != npos && close + 1 < line.size() && line[close + 1] == quote)
            close = line.find(quote, close + 2);
        const std::size_t from = close == npos ? 0 : close;
        const std::size_t end = ends.size() == 1 ? line.find(separator, from) : line.find_first_of(ends, from);
        cells.push_back(trim(close == npos ? line.substr(0, end) : line.substr(1, close - 1)));
        if (end == npos) break;
        line.remove_prefix(end + 1);
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

std::optional<double> Dialect::number(std::string_view cell) const {
    if (!decimal_comma)
        if (const auto plain = parse_number(cell)) return plain;
    if (cell.empty() || cell.size() > 400) return std::nullopt;
    std::string text(cell);
    for (const auto& [odd, plain] : {std::pair{"\u2212", "-"},
                                     {"\u2013", "-"},
                                     {"\u00A0", ""},
                                     {"\u202F", ""},
                                     {"\u200B", ""},
                                     {"\uFEFF", ""},
                                     {"D+", "E+"},
                                     {"D-", "E-"}})
        for (std::size_t at = text.find(odd); at != npos; at = text.find(odd))
            text.replace(at, std::string_view(odd).size(), plain);
    const char point = decimal_comma ? ',' : '.';
    for (const char mark : {decimal_comma ? '.' : ',', ' ', '\''})
        if (is_grouped(std::string_view(text).substr(0, text.find(point)), mark) && text.rfind(mark) < text.find(point))
            std::erase(text, mark);
    if (decimal_comma && text.find('.') != npos) return std::nullopt;
    std::ranges::replace(text, point, '.');
    return parse_number(text);
}

} // namespace epi
