#include "formats/machines/dxf_records.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>

namespace epi {

double DxfRecord::Group::number() const {
    constexpr double max_value = 1e100;
    std::string digits(value);
    std::ranges::replace(digits, ',', '.'); // Some programs write numbers in their user's locale.
    const auto found = parse_number(digits);
    if (!found || !(std::abs(*found) < max_value)) throw error_at(line, "'{}' is not a number", excerpt(value));
    return *found;
}

std::string_view DxfRecord::text(int code) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? "" : found->value;
}

double DxfRecord::number(int code, double fallback) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? fallback : found->number();
}

bool DxfRecord::has_flag(unsigned mask) const {
    const auto flags = static_cast<unsigned>(std::clamp(number(dxf_code::flags), 0.0, 65535.0));
    return (flags & mask) != 0;
}

std::vector<double> DxfRecord::numbers(int code) const {
    std::vector<double> all;
    for (const Group& group : groups)
        if (group.code == code) all.push_back(group.number());
    return all;
}

std::vector<Point> DxfRecord::points(int code) const {
    std::vector<Point> all;
    for (const Group& group : groups) {
        if (group.code == code) all.emplace_back(group.number());
        if (group.code == dxf_code::y_of(code) && !all.empty()) all.back().imag(group.number());
    }
    return all;
}

std::vector<DxfRecord> dxf_records(std::string_view text) {
    constexpr double code_limit = 2000;
    if (text.size() > limits::document_bytes)
        throw Error("larger than the limit of {} MiB for DXF", limits::document_bytes >> 20U);
    std::vector<DxfRecord> records;
    for (std::size_t line = 1; !text.empty(); ++line) {
        const std::string_view label = trim(take_line(text));
        if (label.empty()) continue;
        const auto number = parse_number(label);
        const bool is_code = number && *number >= 0 && *number < code_limit && *number == std::floor(*number);
        if (!is_code) throw error_at(line, "'{}' stands where a group code should be", excerpt(label));
        const auto code = static_cast<int>(*number);
        const std::string_view value = trim(take_line(text));
        ++line;
        if (code == dxf_code::record_type) {
            std::string type(value);
            for (char& c : type)
                if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
            records.push_back({.type = std::move(type), .line = line});
            if (records.back().type == "EOF") break;
        } else if (!records.empty()) {
            records.back().groups.push_back({.code = code, .value = value, .line = line});
        }
    }
    return records;
}

} // namespace epi
