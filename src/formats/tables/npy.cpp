// The file has a signature, a version, the length of its header, and the header: a Python dictionary that gives the
// type, the order and the shape of the values that follow. Axes of length 1 are ignored, so OpenCV's (n, 1, 2) is (n,
// 2).

#include "formats/tables/npy.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/byte_reader.hpp"
#include "formats/tables/number_columns.hpp"

#include <fmt/ranges.h>

#include <bit>
#include <cmath>

namespace epi {
namespace {

constexpr std::string_view npy_signature = "\x93NUMPY";
constexpr std::size_t max_npy_values = 4 * limits::points;

struct NpyType {
    char kind = 'f';      ///< NumPy's letter: 'f' is float, 'c' complex, 'i' integer and 'u' unsigned.
    std::size_t size = 8; ///< In bytes.
    ByteOrder order = ByteOrder::little_endian;
};

struct NpyArray {
    NpyType type;
    bool is_column_major = false;
    std::vector<std::size_t> shape; ///< Without the axes of length 1.
    std::string_view data;
};

/// Returns the header from the value of `key` on.
std::string_view npy_field(std::string_view header, std::string_view key) {
    const std::size_t colon = header.find(':', header.find(key));
    if (colon == npos) throw Error("the array's header has no '{}'", key);
    return trim(header.substr(colon + 1));
}

NpyType parse_npy_type(std::string_view field) {
    if (field.starts_with('['))
        throw Error("the array has named fields; save a plain one, such as numpy.column_stack([a['x'], a['y']])");
    const std::vector<std::string_view> parts = words(field, "'\"");
    const std::string_view name = parts.empty() ? "" : parts.front();
    if (name.starts_with("|O"))
        throw Error("the array holds pickled Python objects, which are never loaded; save one array of numbers, or a "
                    "list of them as JSON");
    for (const std::string_view known : words("f2 f4 f8 c8 c16 i1 i2 i4 i8 u1 u2 u4 u8"))
        if (name.size() > 1 && name.substr(1) == known)
            return {.kind = known.front(),
                    .size = static_cast<std::size_t>(*parse_number(known.substr(1))),
                    .order = name.front() == '>' ? ByteOrder::big_endian : ByteOrder::little_endian};
    throw Error("the array's type is '{}'; convert it with astype(float) or astype(complex)", excerpt(name));
}

/// Sets the shape, and returns the number of values.
std::size_t parse_npy_shape(std::string_view field, std::vector<std::size_t>& shape) {
    double count = 1;
    // Python 2 wrote an L after each length.
    for (const std::string_view word : words(field.substr(0, field.find(')')), "(, L")) {
        const double size = parse_number(word).value_or(-1);
        if (!(size >= 0) || size != std::floor(size)) throw Error("the array's shape has '{}' in it", excerpt(word));
        if (size == 0) throw Error("the array is empty");
        count *= size;
        if (count > max_npy_values) throw Error("more than the limit of {} values", grouped(max_npy_values));
        if (size > 1) shape.push_back(static_cast<std::size_t>(size));
    }
    return static_cast<std::size_t>(count);
}

NpyArray parse_npy(std::string_view bytes) {
    constexpr std::size_t version_offset = 6;
    constexpr std::size_t length_offset = 8;
    if (!bytes.starts_with(npy_signature)) throw Error("this is not a NumPy array");
    const std::size_t length_size = integer_at(bytes, version_offset, 1) == 1 ? 2 : 4;
    const std::size_t header_start = length_offset + length_size;
    const std::size_t header_size = integer_at(bytes, length_offset, length_size, ByteOrder::little_endian);
    if (header_start + header_size > bytes.size()) throw Error("the array's header is cut off");
    const std::string_view header = bytes.substr(header_start, header_size);
    NpyArray array{.type = parse_npy_type(npy_field(header, "descr")),
                   .is_column_major = npy_field(header, "fortran_order").starts_with("True"),
                   .data = bytes.substr(header_start + header_size)};
    const std::size_t count = parse_npy_shape(npy_field(header, "shape"), array.shape);
    if (array.data.size() < count * array.type.size)
        throw Error("the array is cut off after {} of its {} values", array.data.size() / array.type.size, count);
    return array;
}

double half_to_double(std::uint64_t bits) {
    constexpr unsigned fraction_bits = 10;
    constexpr int special_exponent = 31;
    constexpr int exponent_offset = 25; // This is the bias and the fraction's bits together.
    const auto exponent = static_cast<int>((bits >> fraction_bits) & 0x1FU);
    if (exponent == special_exponent) return infinity;
    const auto significand = static_cast<double>((bits & 0x3FFU) | (exponent > 0 ? 0x400U : 0));
    const double magnitude = std::ldexp(significand, std::max(exponent, 1) - exponent_offset);
    return (bits & 0x8000U) != 0 ? -magnitude : magnitude;
}

double npy_real(std::uint64_t bits, char kind, std::size_t size) {
    if (kind == 'u') return static_cast<double>(bits);
    if (kind == 'i') {
        const std::size_t unused_bits = 64 - 8 * size;
        return static_cast<double>(static_cast<std::int64_t>(bits << unused_bits) >> unused_bits);
    }
    if (size == sizeof(double)) return std::bit_cast<double>(bits);
    return size == sizeof(float) ? std::bit_cast<float>(static_cast<std::uint32_t>(bits)) : half_to_double(bits);
}

/// `index` counts with the last axis changing fastest, whatever the file's order is.
Point npy_value(const NpyArray& array, std::size_t index) {
    std::size_t stored = index;
    if (array.is_column_major) {
        stored = 0;
        std::size_t rest = index;
        for (std::size_t axis = array.shape.size(); axis-- > 0; rest /= array.shape[axis])
            stored = stored * array.shape[axis] + rest % array.shape[axis];
    }
    const NpyType& type = array.type;
    const bool is_complex = type.kind == 'c';
    const std::size_t part_size = is_complex ? type.size / 2 : type.size;
    const auto part = [&](std::size_t offset) {
        return npy_real(integer_at(array.data, stored * type.size + offset, part_size, type.order), type.kind,
                        part_size);
    };
    const Point value(part(0), is_complex ? part(part_size) : 0);
    if (!(length(value) <= limits::coordinate)) throw Error("the value at flat index {} is not a finite number", index);
    return value;
}

[[noreturn]] void refuse_npy_shape(const NpyArray& array) {
    throw Error("an array of shape ({}) is no list of points, which has the shape (n, 2); save a picture as PNG",
                fmt::join(array.shape, ", "));
}

/// Each of the array's `width` values in a row goes to a column of its own. If it is `transposed`, each run of `height`
/// values does.
NumberColumns npy_columns(const NpyArray& array, std::size_t height, std::size_t width, bool transposed) {
    if (height > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
    NumberColumns table{.noun = transposed ? "row" : "column"};
    for (std::size_t index = 0; index < width; ++index) {
        NumberColumn& column = table.columns.emplace_back(NumberColumn{.number = index + 1});
        column.values.reserve(height);
        for (std::size_t row = 0; row < height; ++row)
            column.values.push_back(npy_value(array, transposed ? index * height + row : row * width + index));
    }
    return table;
}

NumberColumns npy_table(const NpyArray& array) {
    constexpr std::size_t max_columns = 16;
    const std::vector<std::size_t>& shape = array.shape;
    if (shape.empty() || shape == std::vector<std::size_t>{2}) throw Error("the array holds only one point");
    if (shape.size() == 1) return npy_columns(array, shape[0], 1, false);
    if (shape.size() == 2) {
        const bool transposed = shape[1] > 3 && shape[0] < shape[1];
        const std::size_t width = shape[transposed ? 0 : 1];
        if (width > max_columns) refuse_npy_shape(array);
        return npy_columns(array, shape[transposed ? 1 : 0], width, transposed);
    }
    const bool is_picture = array.type.size == 1 && shape[2] > 2;
    if (shape.size() > 3 || shape[2] > 3 || is_picture) refuse_npy_shape(array);
    NumberColumns strokes = npy_columns(array, shape[0] * shape[1], shape[2], false);
    for (std::size_t row = 0; row < shape[0] * shape[1]; ++row) strokes.groups.push_back(row / shape[1]);
    return strokes;
}

} // namespace

bool is_npy(const InputFile& file) {
    return file.bytes().starts_with(npy_signature);
}

Content read_npy(const InputFile& file, const ReadOptions& options, Job& job) {
    return content_of(npy_table(parse_npy(file.bytes())), options, job.warnings);
}

} // namespace epi
