#include "formats/tables/printed_arrays.hpp"

#include "base/text.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Puts a comma wherever only white space separates two items.
std::string with_commas(std::string_view text) {
    std::string json;
    bool after_item = false;
    bool after_space = false;
    for (const char c : text) {
        if (is_space(c)) {
            after_space = true;
        } else {
            if (after_item && after_space && c != ']') json += ',';
            after_item = c != '[';
            after_space = false;
        }
        json += c;
    }
    return json;
}

/// Removes each call's name, its round brackets and its named arguments.
std::string without_array_calls(std::string_view text) {
    std::string json;
    while (!text.empty()) {
        if (text.starts_with("dtype=") || text.starts_with("shape=")) {
            // The comma before a named argument goes with it.
            const std::size_t comma = json.find_last_not_of(" \n");
            if (comma != npos && json[comma] == ',') json.erase(comma, 1);
            text.remove_prefix(std::min(text.size(), text.find(')')));
        } else if (text.starts_with("np.array(") || text.starts_with("array(")) {
            text.remove_prefix(text.find('('));
        } else {
            if (text.front() != '(' && text.front() != ')') json += text.front();
            text.remove_prefix(1);
        }
    }
    return json;
}

} // namespace

std::optional<std::string> printed_arrays_as_json(std::string_view text) {
    const std::string_view start = trim(text);
    if (start.starts_with("[[") && text.find_first_of(",\"'{") == npos) return with_commas(text);
    const std::string_view inside = start.substr(std::min(start.size(), start.find_first_not_of("([")));
    if (inside.starts_with("array([") || inside.starts_with("np.array([")) return without_array_calls(text);
    return std::nullopt;
}

} // namespace epi
