// The form in which measurements are kept: JSON, in which a table is an array of rows with the same keys.
#pragma once

#include <nlohmann/json.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace epi {

/// Results, with their keys in the order of a table's columns. Times are in milliseconds.
using Report = nlohmann::ordered_json;

/// The most that a file of results or of tuning may hold.
constexpr std::size_t most_report_bytes = std::size_t{4} << 20U;
constexpr int most_report_nesting = 16;

/// Parses JSON in any usual encoding, with or without a Markdown code fence around it. Throws InputError, which gives
/// the line, if it is broken or beyond the limits.
Report parse_report(std::string_view bytes);

/// Returns the text of a file that parse_report() reads back.
std::string report_text(const Report& report);

/// Returns the member's text, or an empty string if `object` has no such member or it is not a string.
std::string text_member(const Report& object, const std::string& key);

constexpr double milliseconds(double seconds) {
    return 1e3 * seconds;
}

/// Rounds down.
constexpr std::size_t mebibytes(std::size_t bytes) {
    return bytes >> 20U;
}

constexpr std::size_t power_of_two(unsigned exponent) {
    return std::size_t{1} << exponent;
}

} // namespace epi
