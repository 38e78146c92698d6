#include "formats/tables/number_columns.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/tables/table_columns.hpp"
#include "formats/tables/term_list.hpp"

#include <algorithm>
#include <memory>

namespace epi {
namespace {

using ColumnChoice = std::vector<const NumberColumn*>;

bool is_complex_column(const NumberColumn& column) {
    return std::ranges::any_of(column.values, [](Point z) { return z.imag() != 0; });
}

/// True if the column rises in nearly even steps, as an index or a time does.
bool rises_evenly(const NumberColumn& column) {
    constexpr double tolerance = 0.02;
    const std::vector<Point>& values = column.values;
    if (values.size() < 3) return false;
    const double step = (values[1] - values[0]).real();
    const auto is_uneven = [&](Point a, Point b) { return !(std::abs((b - a).real() - step) < tolerance * step); };
    return std::ranges::adjacent_find(values, is_uneven) == values.end();
}

/// An index is never negative, so whole numbers that include a negative one are frequencies.
bool holds_signed_integers(const NumberColumn& column) {
    return std::ranges::all_of(column.values, [](Point z) { return z == std::round(z.real()); }) &&
           std::ranges::any_of(column.values, [](Point z) { return z.real() < 0; });
}

class ColumnInterpreter {
public:
    ColumnInterpreter(const NumberColumns& table, const ReadOptions& options, Warnings& warnings)
        : table_(table), options_(options), warnings_(warnings) {
        for (const NumberColumn& column : table.columns) {
            titles_.push_back(column.title);
            (is_complex_column(column) ? complex_ : real_).push_back(&column);
        }
    }

    Content interpret() {
        if (!options_.columns.empty()) return content_of_choice(chosen_by_user());
        if (!complex_.empty()) return complex_content(*guess_complex());
        return content_of_choice(real_.size() == 1 ? real_ : guess_axes());
    }

private:
    [[nodiscard]] const NumberColumn* titled(ColumnNames names) const {
        const auto index = find_column(titles_, names);
        return index ? &table_.columns[*index] : nullptr;
    }

    [[nodiscard]] ColumnChoice chosen_by_user() const {
        ColumnChoice chosen;
        for (const std::string_view word : split(options_.columns, ',')) {
            const auto has_number = [&](const NumberColumn& column) { return std::to_string(column.number) == word; };
            const auto numbered = std::ranges::find_if(table_.columns, has_number);
            chosen.push_back(numbered != table_.columns.end() ? &*numbered : titled({lower(word)}));
            if (chosen.back() == nullptr)
                throw Error("it has no {} '{}' of numbers; --columns takes titles, or numbers from 1 to {}",
                            table_.noun, excerpt(word), table_.columns.back().number);
        }
        if (chosen.size() > (options_.space ? 3 : 2))
            throw UsageError("--columns: this kind of file takes one column, X,Y, or with --3d X,Y,Z");
        return chosen;
    }

    const NumberColumn* guess_complex() {
        if (complex_.size() > 1)
            warnings_.add(fmt::format("of {0} {1}s of complex numbers, {1} {2} is drawn; --columns chooses another",
                                      complex_.size(), table_.noun, complex_.front()->number));
        return complex_.front();
    }

    ColumnChoice guess_axes() {
        ColumnChoice named{titled({"x", "xs", "lon", "lng", "longitude", "re", "real"}),
                           titled({"y", "ys", "lat", "latitude", "im", "imag"})};
        if (named[0] != nullptr && named[1] != nullptr) {
            const NumberColumn* const z = titled({"z", "zs"});
            if (z != nullptr && options_.space) named.push_back(z);
            if (z != nullptr && !options_.space) warnings_.add("its z is left out; --3d draws the curve in space");
            return named;
        }
        const std::size_t wanted = std::min<std::size_t>(real_.size(), options_.space ? 3 : 2);
        if (real_.size() == wanted) return real_;
        // A last column that never changes cannot be y.
        const std::vector<Point>& last = real_.back()->values;
        const bool has_spare = real_.size() > 3 || std::ranges::adjacent_find(last, std::not_equal_to()) != last.end();
        const auto first = real_.begin() + (has_spare && rises_evenly(*real_.front()) ? 1 : 0);
        const std::size_t x = (*first)->number;
        warnings_.add(fmt::format("of {} {}s of numbers, {} to {} are taken as {}; --columns chooses others",
                                  real_.size(), table_.noun, x, x + wanted - 1,
                                  wanted == 2 ? "x and y" : "x, y and z"));
        return {first, first + static_cast<std::ptrdiff_t>(wanted)};
    }

    Content content_of_choice(const ColumnChoice& axes) {
        if (axes.size() == 1 && is_complex_column(*axes[0])) return complex_content(*axes[0]);
        for (const NumberColumn* axis : axes)
            if (is_complex_column(*axis))
                throw Error("{} {} is complex, so it holds both x and y; give it alone to --columns", table_.noun,
                            axis->number);
        std::vector<double> first;
        for (const Point value : axes[0]->values) first.push_back(value.real());
        if (axes.size() == 1) return function_through(std::move(first));
        std::vector<Point> points;
        points.reserve(first.size());
        for (std::size_t row = 0; row < first.size(); ++row)
            points.emplace_back(first[row], axes[1]->values[row].real());
        Drawing drawing = drawing_of(points, axes.size() > 2 ? axes[2] : nullptr);
        drawing.geographic = axes[0] == titled({"lon", "lng", "longitude"}) && axes[1] == titled({"lat", "latitude"});
        return drawing;
    }

    Content complex_content(const NumberColumn& column) {
        if (const NumberColumn* const frequencies = find_frequencies()) return terms_of(*frequencies, column);
        const std::string title = lower(column.title);
        const bool may_be_terms =
            title.starts_with("coef") || title.find("fft") != npos ||
            !std::ranges::all_of(real_, [](const NumberColumn* other) { return rises_evenly(*other); });
        if (may_be_terms)
            warnings_.add(fmt::format("{0} {1} is taken as points; terms need a {0} with the title 'frequency'",
                                      table_.noun, column.number));
        return drawing_of(column.values, nullptr);
    }

    [[nodiscard]] const NumberColumn* find_frequencies() const {
        const NumberColumn* const named = titled({"frequency", "frequencies", "freq", "freqs", "k", "harmonic"});
        if (named != nullptr && !is_complex_column(*named)) return named;
        return real_.size() == 1 && holds_signed_integers(*real_[0]) ? real_[0] : nullptr;
    }

    [[nodiscard]] std::size_t group_of(std::size_t row) const { return table_.groups.empty() ? 0 : table_.groups[row]; }

    [[nodiscard]] Content terms_of(const NumberColumn& frequencies, const NumberColumn& coefficients) const {
        TermList terms;
        for (std::size_t row = 0; row < coefficients.values.size(); ++row)
            terms.add(std::to_string(table_.has_named_groups ? group_of(row) : 0), frequencies.values[row].real(),
                      coefficients.values[row], {});
        return terms.finish();
    }

    /// `heights` may be null.
    [[nodiscard]] Drawing drawing_of(const std::vector<Point>& points, const NumberColumn* heights) const {
        std::vector<Stroke> strokes;
        for (std::size_t row = 0; row < points.size(); ++row) {
            if (row == 0 || group_of(row) != group_of(row - 1)) strokes.emplace_back();
            strokes.back().points.push_back(points[row]);
            if (heights != nullptr) strokes.back().heights.push_back(heights->values[row].real());
        }
        return listed_drawing(std::move(strokes));
    }

    const NumberColumns& table_;
    const ReadOptions& options_;
    Warnings& warnings_;
    Cells titles_;
    ColumnChoice real_;
    ColumnChoice complex_;
};

} // namespace

Content content_of(const NumberColumns& table, const ReadOptions& options, Warnings& warnings) {
    return ColumnInterpreter(table, options, warnings).interpret();
}

Formula function_through(std::vector<double> values) {
    const auto count = static_cast<double>(values.size());
    const auto point_at = [shared = std::make_shared<const std::vector<double>>(std::move(values))](double t) {
        const auto index = static_cast<std::size_t>(t);
        const double before = (*shared)[index % shared->size()];
        const double after = (*shared)[(index + 1) % shared->size()];
        return Point(t, std::lerp(before, after, t - std::floor(t)));
    };
    return {.at = point_at, .begin = 0, .end = count, .is_function_of_time = true};
}

} // namespace epi
