#include "formats/machines/dxf_records.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>

namespace epi {

double DxfRecord::Group::number() const {
    std::string digits(value);
    std::ranges::replace(digits, ',', '.'); // some programs write in their user's locale
    const auto found = parse_number(digits);
    if (!found || !(std::abs(*found) < 1e100)) throw error_at(line, "'{}' is not a number", excerpt(value));
    return *found;
}

std::string_view DxfRecord::text(int code) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? "" : found->value;
}

double DxfRecord::number(int code, double otherwise) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? otherwise : found->number();
}

bool DxfRecord::has_flag(unsigned flag) const {
    return (static_cast<unsigned>(std::clamp(number(70), 0.0, 65535.0)) & flag) != 0;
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
        if (group.code == code + 10 && !all.empty()) all.back().imag(group.number());
    }
    return all;
}

std::vector<DxfRecord> dxf_records(std::string_view text) {
    if (text.size() > limits::svg_bytes)
        throw Error("larger than the limit of {} MiB for DXF", limits::svg_bytes >> 20U);
    std::vector<DxfRecord> records;
    for (std::size_t line = 1; !text.empty(); ++line) {
        const std::string_view label = trim(take_line(text));
        if (label.empty()) continue;
        const double code = parse_number(label).value_or(-1);
        if (!(code >= 0 && code < 2000) || code != std::floor(code))
            throw error_at(line, "'{}' stands where a group code should be", excerpt(label));
        const std::string_view value = trim(take_line(text));
        ++line;
        if (code == 0) {
            std::string& type = records.emplace_back(DxfRecord{std::string(value), line}).type;
            for (char& letter : type) letter = is_letter(letter) ? static_cast<char>(letter & ~0x20) : letter;
            if (type == "EOF") break;
        } else if (!records.empty()) {
            records.back().groups.push_back({static_cast<int>(code), value, line});
        }
    }
    return records;
}

} // namespace epi
