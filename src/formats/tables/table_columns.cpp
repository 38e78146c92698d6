#include "formats/tables/table_columns.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <map>
#include <vector>

namespace epi {
namespace {

using Names = std::initializer_list<std::string_view>;

/// A row's shape, with 'n' for each number and 't' for other cells.
std::string shape_of(const Cells& cells, const Dialect& dialect) {
    std::string shape;
    for (const std::string_view cell : cells) shape += dialect.number(cell) ? 'n' : 't';
    return shape;
}

/// The column called one of `names`; failing that, one with such a word in its name, like "Pos X (mm)".
std::optional<std::size_t> named(const Cells& header, Names names) {
    for (const bool exactly : {true, false})
        for (std::size_t column = 0; column < header.size(); ++column) {
            const std::string name = lower(header[column]);
            const auto parts = exactly ? Cells{name} : words(name, " _-.:/()[]0123456789");
            if (std::ranges::find_first_of(parts, names) != parts.end()) return column;
        }
    return std::nullopt;
}

bool assign(Columns& columns, std::optional<std::size_t> first, std::optional<std::size_t> second, Columns::Kind kind) {
    if (!first || !second || first == second) return false;
    columns.kind = kind;
    columns.first = *first;
    columns.second = *second;
    return true;
}

bool read_header(Columns& columns, const Cells& header) {
    using enum Columns::Kind;
    const auto real = named(header, {"re", "real"});
    const auto imaginary = named(header, {"im", "imag", "imaginary"});
    columns.group = named(header, {"stroke", "curve", "path", "contour", "ring"});
    columns.colour = named(header, {"colour", "color"});
    if (const auto frequency = named(header, {"frequency", "freq", "k"})) {
        columns.frequency = *frequency;
        if (assign(columns, named(header, {"radius", "amplitude", "magnitude", "amp"}),
                   named(header, {"phase", "angle"}), polar_terms)) {
            const std::string unit = lower(header[columns.second]);
            columns.degrees = unit.find("deg") != std::string::npos || unit.find("°") != std::string::npos;
            return true;
        }
        if (assign(columns, real, imaginary, cartesian_terms)) return true;
    }
    return assign(columns, named(header, {"x", "xs", "xcoord", "xpos", "posx"}),
                  named(header, {"y", "ys", "ycoord", "ypos", "posy"}), points) ||
           assign(columns, named(header, {"lon", "lng", "long", "longitude", "easting"}),
                  named(header, {"lat", "latitude", "northing"}), points) ||
           assign(columns, real, imaginary, points);
}

void read_choice(Columns& columns, std::string_view wanted, const Cells& header, bool in_space) {
    std::vector<std::size_t> chosen;
    for (const std::string_view word : split(wanted, ',')) {
        const std::string name = lower(word);
        const double number = parse_number(word).value_or(0);
        if (number >= 1 && number <= static_cast<double>(columns.width))
            chosen.push_back(static_cast<std::size_t>(number) - 1);
        else if (const auto column = named(header, {name}))
            chosen.push_back(*column);
        else
            throw Error("it has no column '{}'; --columns takes names from its header, or numbers from 1 to {}",
                        excerpt(word), columns.width);
    }
    if (in_space && chosen.size() > 2) {
        columns.height = chosen[2];
        chosen.erase(chosen.begin() + 2);
    }
    if (chosen.size() < 2 || chosen.size() > 3)
        throw UsageError("--columns takes X,Y or X,Y,STROKE; with --3d, Z follows Y");
    assign(columns, chosen[0], chosen[1], Columns::Kind::points);
    columns.group = chosen.size() == 3 ? std::optional(chosen[2]) : std::nullopt;
}

/// Without names, a first column that counts up evenly is an index or a time, and not x.
void guess(Columns& columns, const std::vector<Cells>& rows, std::string_view shape, const Dialect& dialect,
           bool in_space, Job& job) {
    std::vector<std::size_t> numeric;
    for (std::size_t column = 0; column < shape.size(); ++column)
        if (shape[column] == 'n') numeric.push_back(column);
    const auto digits_only = [](std::string_view cell) { return std::ranges::all_of(cell, is_digit); };
    const auto split_decimals = [&](const Cells& row) {
        return digits_only(row[1]) && digits_only(row[3]) && row[0].find('.') == std::string_view::npos &&
               row[2].find('.') == std::string_view::npos;
    };
    if (shape == "nnnn" && dialect.separator == ',' && std::ranges::all_of(rows, split_decimals))
        throw error_at(
            columns.first_line + 1,
            "these may be four columns, or two with decimal commas; choose with --columns, or save it with semicolons");
    const auto value = [&](std::size_t row) { return dialect.number(rows[row][numeric[0]]).value_or(0); };
    bool counts = numeric.size() > 2 && rows.size() > 2;
    for (std::size_t row = 1; row < rows.size() && counts; ++row)
        counts = value(1) > value(0) && std::abs((value(row) - value(row - 1)) / (value(1) - value(0)) - 1) < 0.02;
    const bool flat_last =
        std::ranges::all_of(rows, [&](const Cells& row) { return row[numeric.back()] == rows[0][numeric.back()]; });
    const std::size_t skipped = counts && (numeric.size() > 3 || (!flat_last && !in_space)) ? 1 : 0;
    assign(columns, numeric[skipped], numeric[skipped + 1], Columns::Kind::points);
    if (in_space && numeric.size() > 2) columns.height = numeric[skipped + 2];
    if (in_space && numeric.size() > 3)
        job.warnings.add(
            fmt::format("of {} columns of numbers, {}, {} and {} are taken as x, y and z; --columns chooses others",
                        numeric.size(), columns.first + 1, columns.second + 1, numeric[skipped + 2] + 1));
    if (!in_space && numeric.size() > 2)
        job.warnings.add(
            fmt::format("of {} columns of numbers, {} and {} are taken as x and y; --columns chooses others",
                        numeric.size(), columns.first + 1, columns.second + 1));
}

void find_space(Columns& columns, const Cells& header, bool wanted, Job& job) {
    if (columns.kind != Columns::Kind::points) {
        for (const char* part : {"ax", "ay", "az", "bx", "by", "bz"})
            if (const auto column = named(header, {part})) columns.space_parts[part] = *column;
        if (columns.space_parts.size() < 6) columns.space_parts.clear();
        return;
    }
    const auto z = named(header, {"z", "zs", "zcoord", "zpos", "posz"});
    if (!wanted && z) job.warnings.add("its z column is left out; --3d draws the curve in space");
    if (wanted) columns.height = z ? z : named(header, {"ele", "elevation", "alt", "altitude", "height"});
}

/// The last line before the data that has as many cells, perhaps as a comment.
Cells find_header(Columns& columns, std::span<const std::string_view> sample, const Dialect& dialect) {
    Cells best;
    for (std::size_t line = columns.first_line; line-- > 0;) {
        std::string_view text = sample[line];
        if (is_comment(text)) text.remove_prefix(std::min(text.size(), text.find_first_not_of("#%/! ")));
        Cells cells;
        dialect.split(text, cells);
        if (cells.size() + 1 == columns.width && !cells.empty())
            cells.insert(cells.begin(), ""); // R leaves row names without one
        Columns trial = columns;
        const bool known = cells.size() >= columns.width && read_header(trial, cells) &&
                           std::max(trial.first, trial.second) < columns.width;
        if (known || (best.empty() && cells.size() == columns.width)) {
            best = cells;
            columns.header_line = line;
        }
        if (known) break;
    }
    return best;
}

/// A first row with a fault looks like a title. Under a header it is read as data, and so refused; without one, named.
void mind_faulty_start(Columns& columns, std::span<const std::string_view> sample, const Dialect& dialect, bool headed,
                       Job& job) {
    const auto half_row = [&](std::size_t line) {
        Cells cells;
        dialect.split(sample[line], cells);
        const auto has_number = [&](std::size_t column) {
            return column < cells.size() && dialect.number(cells[column]);
        };
        return !is_comment(sample[line]) && (has_number(columns.first) || has_number(columns.second)) &&
               trim(sample[line]) != cells.front();
    };
    if (headed) {
        for (std::size_t line = columns.first_line; line-- > columns.header_line + 1;)
            if (half_row(line)) columns.first_line = line;
    } else if (columns.first_line > 0 && dialect.separator != ' ' && half_row(columns.first_line - 1)) {
        job.warnings.add(fmt::format("line {}: '{}' is taken as a title, and was passed over", columns.first_line,
                                     excerpt(trim(sample[columns.first_line - 1]))));
    }
}

} // namespace

Columns choose_columns(std::span<const std::string_view> sample, const Dialect& dialect, const ReadOptions& options,
                       Job& job) {
    std::vector<Cells> rows(sample.size());
    std::vector<std::string> shapes(sample.size());
    std::map<std::string, std::size_t> votes;
    std::string usual;
    for (std::size_t line = 0; line < sample.size(); ++line) {
        if (is_comment(sample[line])) continue;
        dialect.split(sample[line], rows[line]);
        shapes[line] = shape_of(rows[line], dialect);
        if (std::ranges::count(shapes[line], 'n') >= 2 && ++votes[shapes[line]] > votes[usual]) usual = shapes[line];
    }
    if (usual.empty())
        throw Error("no line has a pair of numbers, and it is no other kind of file that 'epicycles formats' lists");

    Columns columns{.width = usual.size()};
    // The data begins with the first row that has a number where the usual row has its first, and is not a count.
    const std::size_t lead = usual.find('n');
    const auto begins_data = [&](const std::string& shape) {
        return shape.size() > usual.find('n', lead + 1) && shape.size() <= usual.size() + 1 &&
               shape.compare(0, lead + 1, usual, 0, lead + 1) == 0 &&
               (std::ranges::count(shape, 'n') >= 2 || (dialect.separator != ' ' && shape.size() == usual.size()));
    };
    columns.first_line = static_cast<std::size_t>(std::ranges::find_if(shapes, begins_data) - shapes.begin());
    const Cells header = find_header(columns, sample, dialect);
    Columns by_header = columns;
    const bool headed = read_header(by_header, header);
    columns.colour = by_header.colour;
    if (!options.columns.empty()) {
        read_choice(columns, options.columns, header, options.space);
    } else if (headed) {
        columns = by_header;
        find_space(columns, header, options.space, job);
    } else {
        std::vector<Cells> usual_rows;
        for (std::size_t line = 0; line < sample.size(); ++line)
            if (shapes[line] == usual) usual_rows.push_back(rows[line]);
        guess(columns, usual_rows, usual, dialect, options.space, job);
    }
    columns.geographic = named(header, {"lon", "lng", "long", "longitude"}) == columns.first &&
                         named(header, {"lat", "latitude"}) == columns.second;
    mind_faulty_start(columns, sample, dialect, headed, job);
    return columns;
}

} // namespace epi
