#include "measuring/tables.hpp"

#include "base/text.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {
namespace {

struct TextColumn {
    std::vector<std::string> cells; ///< The heading is the first.
    bool is_text = false;

    /// The width is counted in bytes, so a cell with letters beyond ASCII only makes its column too wide.
    [[nodiscard]] std::size_t width() const { return std::ranges::max(cells, {}, &std::string::size).size(); }
};

std::vector<TextColumn> text_columns(const Report& rows) {
    std::vector<TextColumn> columns;
    for (const std::string& key : filled_columns(rows)) {
        TextColumn& column = columns.emplace_back(TextColumn{.cells = {key}});
        for (const Report& row : rows) {
            const Report value = row.value(key, Report());
            column.cells.push_back(cell_text(value));
            column.is_text = column.is_text || value.is_string();
        }
    }
    return columns;
}

/// Returns each line's cells, padded and joined by `separator`.
std::vector<std::string> aligned_lines(const std::vector<TextColumn>& columns, std::string_view separator) {
    std::vector<std::string> lines(columns.empty() ? 0 : columns.front().cells.size());
    for (const TextColumn& column : columns) {
        const std::size_t width = column.width();
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const std::string& cell = column.cells[line];
            if (&column != &columns.front()) lines[line] += separator;
            lines[line] += column.is_text ? fmt::format("{:<{}}", cell, width) : fmt::format("{:>{}}", cell, width);
        }
    }
    return lines;
}

std::string without_controls(std::string_view text) {
    std::string safe;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        // In UTF-8, the controls from U+0080 to U+009F are 0xC2 and then their own code.
        const bool is_high_control = byte >= 0x80 && byte < 0xA0 && safe.ends_with('\xC2');
        if (is_high_control) safe.pop_back();
        safe += is_high_control || byte < ' ' || byte == 0x7F ? '?' : c;
    }
    return safe;
}

} // namespace

std::string cell_text(const Report& value) {
    constexpr std::size_t longest_text = 200;
    if (value.is_null()) return "-";
    if (value.is_string()) return without_controls(value.get<std::string>().substr(0, longest_text));
    if (!value.is_number_float()) return without_controls(value.dump().substr(0, longest_text));
    const auto number = value.get<double>();
    if (std::abs(number) >= 1e6) return fmt::format("{:.1e}", number);
    const int decimals = std::abs(number) < 100 ? 2 : 0;
    return fmt::format("{:.{}f}", number, decimals);
}

std::vector<std::string> filled_columns(const Report& rows) {
    std::vector<std::string> keys;
    for (const Report& row : rows)
        for (const auto& column : row.items())
            if (std::ranges::find(keys, column.key()) == keys.end()) keys.push_back(column.key());
    std::erase_if(keys, [&](const std::string& key) {
        return std::ranges::all_of(rows, [&](const Report& row) { return row.value(key, Report()).is_null(); });
    });
    return keys;
}

std::string as_table(const Report& rows) {
    std::string table;
    for (const std::string& line : aligned_lines(text_columns(rows), "  "))
        table += fmt::format("  {}\n", line.substr(0, line.find_last_not_of(' ') + 1));
    return table;
}

std::string as_markdown_table(const Report& rows) {
    constexpr std::size_t shortest_rule = 3;
    std::vector<TextColumn> columns = text_columns(rows);
    for (TextColumn& column : columns) {
        std::string rule(std::max(shortest_rule, column.width()), '-');
        if (!column.is_text) rule.back() = ':';
        column.cells.insert(column.cells.begin() + 1, rule);
    }
    std::string table;
    for (const std::string& line : aligned_lines(columns, " | ")) table += fmt::format("| {} |\n", line);
    return table;
}

} // namespace epi
