#include "measuring/report.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/encoding.hpp"

namespace epi {
namespace {

/// An ordered object finds a key by a linear search, so a huge one would take too long to read.
constexpr std::size_t most_report_keys = 30'000;

Report parse_within_limits(std::string_view text) {
    std::size_t keys = 0;
    const auto check_limits = [&keys](int depth, Report::parse_event_t event, const Report& /*parsed*/) {
        if (depth > most_report_nesting) throw InputError("the JSON is nested too deeply for a measurement");
        if (event == Report::parse_event_t::key && ++keys > most_report_keys)
            throw InputError("the JSON has too many keys for a measurement");
        return true;
    };
    return Report::parse(text, check_limits);
}

} // namespace

Report parse_report(std::string_view bytes) {
    if (bytes.size() > most_report_bytes)
        throw InputError("it has more than {} MiB, which is too much for a measurement", mebibytes(most_report_bytes));
    std::string storage;
    const std::string text = without_code_fence(as_utf8(bytes, storage));
    if (trim(text).empty()) throw InputError("it is empty");
    if (!trim(text).starts_with('{')) throw InputError("it is not a JSON object");
    try {
        return parse_within_limits(text);
    } catch (const Report::parse_error& error) {
        if (error.byte > text.size()) throw InputError("the JSON ends too soon, so the file may have been cut short");
        throw InputError("line {}: the JSON is broken", line_at(text, error.byte - 1));
    } catch (const Report::out_of_range&) {
        throw InputError("a number in the JSON is too large");
    }
}

std::string report_text(const Report& report) {
    // The name of a file or a device may not be valid UTF-8.
    return report.dump(1, ' ', /*ensure_ascii=*/false, Report::error_handler_t::replace) + "\n";
}

std::string text_member(const Report& object, const std::string& key) {
    const auto found = object.find(key);
    return found != object.end() && found->is_string() ? found->get<std::string>() : "";
}

} // namespace epi
