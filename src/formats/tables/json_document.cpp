#include "formats/tables/json_document.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/tables/script_literal.hpp"

#include <algorithm>

namespace epi {

Json parse_literals(std::string_view text) {
    const std::string strict = literals_as_json(text);
    try {
        return Json::parse(strict);
    } catch (const Json::parse_error& error) {
        // The library's message has the form "context - cause; details", and only the cause helps the user.
        constexpr std::string_view separator = " - ";
        const std::string_view message = error.what();
        const std::size_t cause_start = std::min(message.size(), message.find(separator) + separator.size());
        const std::string_view cause = message.substr(cause_start);
        const std::size_t offset = std::min(error.byte, strict.size()) - 1;
        throw error_at(line_at(strict, offset), "the JSON is broken: {}", cause.substr(0, cause.find(';')));
    }
}

} // namespace epi
