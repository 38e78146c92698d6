#pragma once

#include "base/geometry.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// The groups from one code 0 to the next: an entity, a table's row, or the start or end of a section.
struct DxfRecord {
    struct Group {
        int code = 0;
        std::string_view value;
        std::size_t line = 0;

        [[nodiscard]] double number() const;
    };

    std::string type; ///< in upper case
    std::size_t line = 0;
    std::vector<Group> groups;

    [[nodiscard]] std::string_view text(int code) const;
    [[nodiscard]] double number(int code, double otherwise = 0) const;
    [[nodiscard]] bool has_flag(unsigned flag) const;
    /// From `code` and the one ten above it.
    [[nodiscard]] Point point(int code) const { return {number(code), number(code + 10)}; }
    [[nodiscard]] std::vector<double> numbers(int code) const;
    [[nodiscard]] std::vector<Point> points(int code) const;
};

std::vector<DxfRecord> dxf_records(std::string_view text);

} // namespace epi
