// The syntax of ASCII DXF. A file is a list of groups, and a group is two lines: a numeric code, and then a value.
#pragma once

#include "base/geometry.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// The group codes that mean the same in many kinds of record. The others are named where they are used.
namespace dxf_code {
constexpr int record_type = 0;
constexpr int name = 2;
constexpr int layer = 8;
constexpr int first_point = 10; ///< The code of a point is that of its x.
constexpr int second_point = 11;
constexpr int third_point = 12;
constexpr int fourth_point = 13;
constexpr int elevation = 38;
constexpr int invisible = 60;
constexpr int colour_index = 62;
constexpr int paper_space = 67;
constexpr int flags = 70;
constexpr int extrusion_direction = 210;
constexpr int true_colour = 420;

/// These return the codes of a point's other coordinates.
constexpr int y_of(int point) {
    return point + 10;
}
constexpr int z_of(int point) {
    return point + 20;
}
} // namespace dxf_code

/// The groups from one code 0 to the next: an entity, a table's row, or the start or end of a section.
/// The functions that return numbers throw Error for a value that is not a finite number.
struct DxfRecord {
    struct Group {
        int code = 0;
        std::string_view value;
        std::size_t line = 0; ///< The line of the value, counted from 1.

        [[nodiscard]] double number() const;
    };

    std::string type; ///< The value of code 0, in upper case.
    std::size_t line = 0;
    std::vector<Group> groups;

    /// Returns the first value with this code, or "" if there is none.
    [[nodiscard]] std::string_view text(int code) const;
    /// Returns the first value with this code, or `fallback` if there is none.
    [[nodiscard]] double number(int code, double fallback = 0) const;
    /// Returns true if the record's flags have any of the bits in `mask`.
    [[nodiscard]] bool has_flag(unsigned mask) const;
    /// Returns the first point whose x has this code. A missing coordinate is 0.
    [[nodiscard]] Point point(int code) const { return {number(code), number(dxf_code::y_of(code))}; }
    /// Returns every value with this code, in order.
    [[nodiscard]] std::vector<double> numbers(int code) const;
    /// Returns every point whose x has this code, in order.
    [[nodiscard]] std::vector<Point> points(int code) const;
};

/// Splits a file into records, up to and including EOF. Their values point into `text`.
/// Throws Error for a malformed group code, or for a file beyond the size limit.
std::vector<DxfRecord> dxf_records(std::string_view text);

} // namespace epi
