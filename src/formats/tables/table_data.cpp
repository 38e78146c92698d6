#include "formats/tables/table_data.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/tables/one_column.hpp"
#include "formats/tables/table_columns.hpp"
#include "formats/tables/term_list.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

namespace epi {
namespace {

constexpr std::size_t sample_lines = 4000;

bool is_summary(std::string_view label) {
    constexpr std::array labels{"total", "totals", "sum", "mean", "average", "count", "min", "max"};
    return !label.empty() && is_letter(label.front()) &&
           std::ranges::count(labels, lower(label.substr(0, label.find(':')))) > 0;
}

/// Takes the rows from the first line of data on.
class RowReader {
public:
    RowReader(const Dialect& dialect, const Columns& columns, std::string_view header)
        : dialect_(dialect), columns_(columns), header_(trim(header)) {}

    void read(std::string_view line, std::size_t place) {
        line_ = place;
        dialect_.split(line, cells_);
        const auto first = dialect_.number(cell(columns_.first));
        const auto second = dialect_.number(cell(columns_.second));
        const bool comment = is_comment(line);
        if (comment || cells_.empty() || trim(line) == header_ || is_summary(cells_.front()) ||
            is_summary(cells_.back())) {
            // A point's label may begin with '#', or be "Max".
            if (first && second && cells_.size() == columns_.width && skipped_.empty())
                skipped_ = fmt::format("line {}: '{}' is taken as a {}, and was passed over", line_,
                                       excerpt(trim(line)), comment ? "comment" : "summary");
            lifted_ = lifted_ || !comment;
        } else if (first && second) {
            add({finite(*first, columns_.first), finite(*second, columns_.second)});
        } else {
            pass_over(line, first ? columns_.second : columns_.first);
        }
    }

    [[nodiscard]] std::size_t line() const { return line_; }

    Content finish(Job& job) {
        check_count();
        if (!skipped_.empty()) job.warnings.add(skipped_);
        if (!terms_.empty()) return terms_.finish();
        const auto size_is = [&](std::size_t stroke, double size) {
            return static_cast<double>(strokes_[stroke].points.size()) == size;
        };
        // Lednicer's airfoil format starts with the sizes of its two strokes.
        if (strokes_.size() == 3 && size_is(0, 1) && size_is(1, strokes_[0].points[0].real()) &&
            size_is(2, strokes_[0].points[0].imag()))
            strokes_.erase(strokes_.begin());
        if (!strokes_.empty() && std::ranges::all_of(strokes_, [](const Stroke& stroke) {
                return stroke.points.size() == 1;
            })) { // double spacing
            for (std::size_t i = 1; i < strokes_.size(); ++i) {
                strokes_[0].extend(strokes_[i].points[0]);
                if (columns_.height) strokes_[0].heights.push_back(strokes_[i].heights[0]);
            }
            strokes_.resize(1);
        }
        return {.drawing = {std::move(strokes_), true, columns_.group.has_value(), columns_.geographic}};
    }

private:
    [[nodiscard]] std::string_view cell(std::optional<std::size_t> column) const {
        return column && *column < cells_.size() ? cells_[*column] : "";
    }

    [[nodiscard]] double finite(double value, std::size_t column) const {
        if (!(std::abs(value) <= limits::coordinate))
            throw Error("'{}' in column {} is not a finite number", excerpt(cell(column)), column + 1);
        return value;
    }

    [[noreturn]] void refuse(std::size_t column) const {
        if (cell(column).empty()) throw Error("column {} has no value", column + 1);
        throw Error("'{}' in column {} is not a number", excerpt(cell(column)), column + 1);
    }

    [[nodiscard]] double number(std::size_t column) const {
        const auto value = dialect_.number(cell(column));
        if (!value) refuse(column);
        return finite(*value, column);
    }

    void check_count() {
        if (awaited_ == 0 || awaited_ == rows_) return;
        line_ = count_line_;
        throw Error("a lone number stands where a row should be");
    }

    void pass_over(std::string_view line, std::size_t faulty) {
        const auto lone = cells_.size() == 1 ? dialect_.number(cells_.front()) : std::nullopt;
        if (lone && *lone >= 2 && *lone <= limits::points && *lone == std::floor(*lone) &&
            trim(line) == cells_.front()) {
            check_count();
            count_line_ = line_;
            awaited_ = rows_ + static_cast<std::size_t>(*lone); // the next stroke's count, if that many follow
        } else {
            const auto starts_like_number = [](std::string_view text) { return take_number(text).has_value(); };
            const bool words_only =
                dialect_.separator == ' '
                    ? !starts_like_number(cells_.front()) && (columns_.first == 0 || cells_.size() != columns_.width)
                    : !dialect_.number(cell(columns_.first)) && !dialect_.number(cell(columns_.second)) && !lone;
            const bool count_in_words =
                cells_.size() > 1 && dialect_.separator == ' ' && (cells_[1] == "rows" || cells_[1] == "points");
            const bool missing_values =
                cells_.size() == columns_.width &&
                (cell(columns_.first) == cell(columns_.second) || cell(faulty).starts_with('#'));
            if ((!words_only && !count_in_words) || missing_values) refuse(faulty);
            if (pending_.empty())
                pending_ =
                    fmt::format("line {}: '{}' is not a row of data, and was passed over", line_, excerpt(trim(line)));
        }
        lifted_ = true;
    }

    void add(Point values) {
        if (++rows_ > limits::points) throw Error("more than the limit of {} rows", grouped(limits::points));
        const auto is_number = [this](std::string_view text) { return dialect_.number(text).has_value(); };
        if (columns_.width == 2 && cells_.size() > 2 && is_number(cells_[2]))
            throw Error("it has {} cells, where the other rows have 2", cells_.size());
        if (skipped_.empty()) skipped_ = pending_;
        const Colour colour = columns_.colour ? parse_colour(cell(columns_.colour)).value_or(Colour{}) : Colour{};
        // Spreadsheets may name a group in its first row alone.
        const bool new_group = !cell(columns_.group).empty() && cell(columns_.group) != group_;
        if (new_group) group_ = cell(columns_.group);
        if (columns_.kind == Columns::Kind::points) {
            if (strokes_.empty() || (columns_.group ? new_group : lifted_)) strokes_.push_back({.colour = colour});
            strokes_.back().points.push_back(values);
            if (columns_.height) strokes_.back().heights.push_back(number(*columns_.height));
            lifted_ = false;
            return;
        }
        const auto frequency = dialect_.number(cell(columns_.frequency));
        if (!frequency) refuse(columns_.frequency);
        if (columns_.kind == Columns::Kind::polar_terms)
            values = from_polar(values.real(), values.imag() * (columns_.degrees ? pi / 180 : 1));
        if (columns_.space_parts.empty())
            terms_.add(group_, *frequency, values, colour);
        else
            terms_.add_in_space(group_, *frequency,
                                [this](const char* part) { return number(columns_.space_parts.at(part)); });
    }

    Dialect dialect_;
    Columns columns_;
    std::string_view header_;
    Cells cells_;
    std::vector<Stroke> strokes_;
    TermList terms_;
    std::string_view group_;
    std::string pending_; ///< about a line of words, which is a mere footer unless data follows
    std::string skipped_;
    std::size_t line_ = 0;
    std::size_t rows_ = 0;
    std::size_t awaited_ = 0;
    std::size_t count_line_ = 0;
    bool lifted_ = false;
};

} // namespace

Content read_table(std::string_view text, const ReadOptions& options, Job& job) {
    if (static_cast<std::size_t>(std::ranges::count(text, '\n')) > 2 * limits::points + sample_lines)
        throw Error("more than the limit of {} rows", grouped(limits::points));
    std::vector<std::string_view> sample;
    for (std::string_view rest = text; !rest.empty() && sample.size() < sample_lines;)
        sample.push_back(take_line(rest));
    const Dialect dialect = Dialect::detect(sample, options.decimal);
    const auto has_pair = [&](std::string_view row) {
        Cells cells;
        dialect.split(row, cells);
        return !is_comment(row) && std::ranges::count_if(cells, [&](std::string_view cell) {
                                       return dialect.number(cell).has_value();
                                   }) > 1;
    };
    if (std::ranges::none_of(sample, has_pair))
        if (auto column = read_one_column(text, job)) return {.formula = std::move(column)};
    const Columns columns = choose_columns(sample, dialect, options, job);

    RowReader reader(dialect, columns, columns.header_line < sample.size() ? sample[columns.header_line] : "");
    std::size_t line = 0;
    try {
        for (std::string_view rest = text; !rest.empty();) {
            const std::string_view row = take_line(rest);
            if (line % 65536 == 0)
                job.report("Reading", 0.3 * (1 - static_cast<double>(rest.size()) / static_cast<double>(text.size())));
            if (line++ >= columns.first_line) reader.read(row, line);
        }
        return reader.finish(job);
    } catch (const Error& fault) {
        throw error_at(reader.line(), "{}", fault.what());
    }
}

} // namespace epi
