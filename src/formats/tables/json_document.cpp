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
    } catch (const Json::parse_error& fault) {
        const std::string_view message = fault.what();
        const std::string_view cause = message.substr(std::min(message.size(), message.find(" - ") + 3));
        throw error_at(line_at(strict, std::min(fault.byte, strict.size()) - 1), "the JSON is broken: {}",
                       cause.substr(0, cause.find(';')));
    }
}

} // namespace epi
