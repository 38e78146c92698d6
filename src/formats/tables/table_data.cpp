// The dialect and the columns are chosen from the first lines, and then every line is read. Blank lines, repeated
// headers, summaries and lines of text end a stroke, unless a column names the strokes. A line that looks like damaged
// data is an error, so that no point is lost in silence.
#include "formats/tables/table_data.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/refusals.hpp"
#include "formats/tables/one_column.hpp"
#include "formats/tables/table_columns.hpp"
#include "formats/tables/table_rows.hpp"
#include "formats/tables/term_list.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

namespace epi {
namespace {

/// Lednicer's airfoil format begins with a row that gives the sizes of its two strokes. That row is not a point.
void remove_lednicer_sizes(std::vector<Stroke>& strokes) {
    if (strokes.size() != 3 || strokes[0].points.size() != 1) return;
    const auto size_of = [&](std::size_t stroke) { return static_cast<double>(strokes[stroke].points.size()); };
    const Point first_row = strokes[0].points[0];
    if (first_row.real() == size_of(1) && first_row.imag() == size_of(2)) strokes.erase(strokes.begin());
}

/// A blank line after every row gives only strokes of one point. They are meant as one stroke.
void join_double_spaced_rows(std::vector<Stroke>& strokes) {
    const auto is_one_point = [](const Stroke& stroke) { return stroke.points.size() == 1; };
    if (strokes.empty() || !std::ranges::all_of(strokes, is_one_point)) return;
    for (std::size_t i = 1; i < strokes.size(); ++i) {
        strokes[0].extend(strokes[i].points[0]);
        if (!strokes[i].heights.empty()) strokes[0].heights.push_back(strokes[i].heights[0]);
    }
    strokes.resize(1);
}

/// Collects strokes or terms from a table's lines, starting at its first line of data.
class RowReader {
public:
    /// A line that repeats `header` is skipped, and ends the stroke.
    RowReader(const Dialect& dialect, const Columns& columns, std::string_view header)
        : dialect_(dialect), columns_(columns), header_(trim(header)) {}

    /// `line_number` counts from 1.
    void read(std::string_view line, std::size_t line_number) {
        line_number_ = line_number;
        dialect_.split(line, cells_);
        const auto first = dialect_.number(cell(columns_.first));
        const auto second = dialect_.number(cell(columns_.second));
        const bool comment = is_comment(line);
        if (comment || cells_.empty() || trim(line) == header_ || is_summary_label(cells_.front()) ||
            is_summary_label(cells_.back())) {
            // A full row may really be a point whose label begins with '#' or is "Max", so the user is told.
            if (first && second && cells_.size() == columns_.width && warning_.empty())
                warning_ = fmt::format("line {}: '{}' is taken as a {}, and was passed over", line_number_,
                                       excerpt(trim(line)), comment ? "comment" : "summary");
            if (!comment) stroke_ended_ = true;
            if (cells_.empty() && row_count_ > 0 && blank_line_ == 0) blank_line_ = line_number_;
        } else if (first && second) {
            require_finite(*first, columns_.first);
            require_finite(*second, columns_.second);
            add_row(*first, *second);
        } else {
            read_other_line(line, first ? columns_.second : columns_.first);
        }
    }

    /// Returns the line that an error from read() or finish() is about.
    [[nodiscard]] std::size_t line_number() const { return line_number_; }

    Content finish(Job& job) {
        check_announced_count();
        if (!warning_.empty()) job.warnings.add(warning_);
        if (!terms_.empty()) return terms_.finish();
        remove_lednicer_sizes(strokes_);
        join_double_spaced_rows(strokes_);
        // Between columns that spaces separate, a blank line is gnuplot's way to end a line. In a CSV it may be a slip.
        if (is_split_at_blank_ && strokes_.size() > 1 && dialect_.separator != ' ')
            job.warnings.add(fmt::format("line {}: a blank row starts a new stroke; delete it to join the two, or name "
                                         "the strokes in a column 'stroke'",
                                         blank_line_));
        return Drawing{.strokes = std::move(strokes_),
                       .listed = true,
                       .explicit_ends = columns_.group.has_value(),
                       .geographic = columns_.geographic};
    }

private:
    /// A line with a lone number announces how many rows the next stroke has.
    struct AnnouncedCount {
        std::size_t line_number = 0;
        std::size_t total_rows = 0; ///< The number of rows in the whole table at the end of that stroke.
    };

    /// Returns "" for a column that the table or the current row does not have.
    [[nodiscard]] std::string_view cell(std::optional<std::size_t> column) const {
        return column && *column < cells_.size() ? cells_[*column] : "";
    }

    void require_finite(double value, std::size_t column) const {
        if (!(std::abs(value) <= limits::coordinate))
            throw Error("'{}' in column {} is not a finite number", excerpt(cell(column)), column + 1);
    }

    [[noreturn]] void throw_not_a_number(std::size_t column) const {
        throw Error("{}", not_a_number_message(cell(column), column));
    }

    [[nodiscard]] double require_number(std::size_t column) const {
        const auto value = dialect_.number(cell(column));
        if (!value) throw_not_a_number(column);
        require_finite(*value, column);
        return *value;
    }

    /// If a different number of rows followed a lone number, it was not a count but a damaged row.
    void check_announced_count() {
        if (!announced_ || announced_->total_rows == row_count_) return;
        line_number_ = announced_->line_number;
        throw Error("a lone number stands where a row should be");
    }

    /// Returns true if the current line is text, such as a title or a footer, and not a damaged row of data.
    [[nodiscard]] bool is_text_line(std::size_t bad_column) const {
        const bool has_full_width = cells_.size() == columns_.width;
        // Missing values look like "NA,NA", or like a spreadsheet's "#N/A".
        const bool has_missing_values =
            cell(columns_.first) == cell(columns_.second) || cell(bad_column).starts_with('#');
        if (has_full_width && has_missing_values) return false;
        if (dialect_.separator != ' ') {
            const bool is_lone_number = cells_.size() == 1 && dialect_.number(cells_.front());
            return !is_lone_number && !dialect_.number(cell(columns_.first)) && !dialect_.number(cell(columns_.second));
        }
        // Where spaces separate the cells, text may have a number in any column, so the first word decides.
        const bool states_count = cells_.size() > 1 && (cells_[1] == "rows" || cells_[1] == "points");
        std::string_view first_word = cells_.front();
        const bool starts_with_number = take_number(first_word).has_value();
        const bool may_be_labelled_row = has_full_width && columns_.first > 0;
        return states_count || (!starts_with_number && !may_be_labelled_row);
    }

    /// Reads a line that has no number in `bad_column`. A count or a line of text ends the stroke, and anything else
    /// is an error.
    void read_other_line(std::string_view line, std::size_t bad_column) {
        const bool is_one_cell = cells_.size() == 1 && trim(line) == cells_.front();
        const auto count = is_one_cell ? dialect_.number(cells_.front()) : std::nullopt;
        if (count && *count >= 2 && *count <= limits::points && *count == std::floor(*count)) {
            check_announced_count();
            announced_ = AnnouncedCount{.line_number = line_number_,
                                        .total_rows = row_count_ + static_cast<std::size_t>(*count)};
        } else if (!is_text_line(bad_column)) {
            throw_not_a_number(bad_column);
        } else if (pending_warning_.empty()) {
            pending_warning_ = fmt::format("line {}: '{}' is not a row of data, and was passed over", line_number_,
                                           excerpt(trim(line)));
        }
        stroke_ended_ = true;
    }

    /// `first` and `second` are the numbers in the two main columns.
    void add_row(double first, double second) {
        ++row_count_;
        if (row_count_ > limits::points) throw Error("more than the limit of {} rows", grouped(limits::points));
        if (columns_.width == 2 && cells_.size() > 2 && dialect_.number(cells_[2]))
            throw Error("it has {} cells, where the other rows have 2", cells_.size());
        if (warning_.empty()) warning_ = pending_warning_;
        const Colour colour = columns_.colour ? parse_colour(cell(columns_.colour)).value_or(Colour{}) : Colour{};
        // An empty cell continues the group, because spreadsheets may name a group only in its first row.
        const std::string_view group = cell(columns_.group);
        const bool new_group = !group.empty() && group != group_;
        if (new_group) group_ = group;

        switch (columns_.kind) {
        case Columns::Kind::points: add_point({first, second}, colour, new_group); break;
        case Columns::Kind::cartesian_terms: add_term({first, second}, colour); break;
        case Columns::Kind::polar_terms:
            add_term(from_polar(first, second * (columns_.degrees ? pi / 180 : 1)), colour);
            break;
        }
    }

    void add_point(Point point, Colour colour, bool new_group) {
        const bool starts_stroke = columns_.group ? new_group : stroke_ended_;
        if (blank_line_ != 0 && !columns_.group) is_split_at_blank_ = true;
        if (strokes_.empty() || starts_stroke) strokes_.push_back({.colour = colour});
        strokes_.back().points.push_back(point);
        if (columns_.height) strokes_.back().heights.push_back(require_number(*columns_.height));
        stroke_ended_ = false;
    }

    void add_term(Point coefficient, Colour colour) {
        const auto frequency = dialect_.number(cell(columns_.frequency));
        if (!frequency) throw_not_a_number(columns_.frequency);
        if (columns_.coefficients_3d.empty())
            terms_.add(group_, *frequency, coefficient, colour);
        else
            terms_.add_in_space(group_, *frequency,
                                [this](const char* name) { return require_number(columns_.coefficients_3d.at(name)); });
    }

    Dialect dialect_;
    Columns columns_;
    std::string_view header_;
    Cells cells_; ///< The cells of the current line.
    std::vector<Stroke> strokes_;
    TermList terms_;
    std::string_view group_;      ///< The name of the current stroke or curve.
    std::string warning_;         ///< The warning about the first line that was skipped.
    std::string pending_warning_; ///< The warning about a line of text. It is given only if more data follows.
    std::optional<AnnouncedCount> announced_;
    std::size_t line_number_ = 0;
    std::size_t row_count_ = 0;
    std::size_t blank_line_ = 0; ///< The first blank line after a row of data, or 0.
    bool is_split_at_blank_ = false;
    bool stroke_ended_ = false;
};

/// Returns true if the line has a geometry in WKT, such as "POLYGON ((1 2, ...".
bool has_well_known_text(std::string_view line) {
    constexpr std::size_t checked_bytes = 1024;
    const std::string text = lower(line.substr(0, checked_bytes));
    for (const std::string_view type : {"point", "linestring", "polygon", "circularstring", "linearring"}) {
        const std::size_t start = text.find(type);
        if (start == npos) continue;
        const std::string_view after = std::string_view(text).substr(start + type.size());
        const std::size_t first_number = std::min(after.size(), after.find_first_not_of(" zm("));
        std::string_view rest = after.substr(first_number);
        const bool is_spread_over_lines = rest.empty() && type != "point";
        const bool has_position = take_number(rest) && rest.starts_with(' ');
        if (after.find('(') < first_number && (has_position || is_spread_over_lines)) return true;
    }
    return false;
}

/// WKT may stand alone or in a column. A table that also has columns for x and y is read by those.
void refuse_well_known_text(std::span<const std::string_view> sample) {
    constexpr std::size_t checked_lines = 20;
    for (const std::string_view line : sample.first(std::min(sample.size(), checked_lines))) {
        if (is_comment(line)) continue;
        if (has_well_known_text(line)) refuse_format("WKT (well-known text) geometry", "GeoJSON or KML");
        const bool may_be_header = line.find_first_of(",;|\t") != npos;
        if (may_be_header && names_main_columns(words(line, ",;|\t\""))) return;
    }
}

} // namespace

Content read_table(std::string_view text, const ReadOptions& options, Job& job) {
    constexpr std::size_t sample_lines = 4000;
    constexpr std::size_t max_lines = 2 * limits::points + sample_lines; // This allows for double spacing and titles.
    constexpr std::size_t lines_per_report = 65536;
    constexpr double share_of_progress = 0.3;
    if (static_cast<std::size_t>(std::ranges::count(text, '\n')) > max_lines)
        throw Error("more than the limit of {} rows", grouped(limits::points));
    std::vector<std::string_view> sample;
    for (std::string_view rest = text; !rest.empty() && sample.size() < sample_lines;)
        sample.push_back(take_line(rest));
    if (options.columns.empty()) refuse_well_known_text(sample);
    if (auto column = read_one_column(text, sample, options, job)) return std::move(*column);
    if (auto rows = read_table_in_rows(sample, options, job)) return std::move(*rows);

    const Dialect dialect = Dialect::detect(sample, options.decimal);
    const Columns columns = choose_columns(sample, dialect, options, job.warnings);
    RowReader reader(dialect, columns, columns.header_line ? sample[*columns.header_line] : "");
    try {
        std::string_view rest = text;
        for (std::size_t index = 0; !rest.empty(); ++index) {
            const std::string_view line = take_line(rest);
            if (index % lines_per_report == 0) {
                const double fraction_read = 1 - static_cast<double>(rest.size()) / static_cast<double>(text.size());
                job.report("Reading", share_of_progress * fraction_read);
            }
            if (index >= columns.first_data_line) reader.read(line, index + 1);
        }
        return reader.finish(job);
    } catch (const Error& error) {
        throw error_at(reader.line_number(), "{}", error.what());
    }
}

} // namespace epi
