#include "formats/tables/one_column.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/tables/table_dialect.hpp"

#include <memory>

namespace epi {

std::optional<Formula> read_one_column(std::string_view text, Job& job) {
    constexpr std::size_t max_titles = 8;
    constexpr std::size_t min_values = 3;
    const Dialect dialect;
    const auto values = std::make_shared<std::vector<double>>();
    Cells cells;
    std::size_t titles = 0;
    for (std::size_t line = 1; !text.empty(); ++line) {
        job.cancellation.check();
        const std::string_view row = trim(take_line(text));
        if (row.empty() || is_comment(row)) continue;
        dialect.split(row, cells);
        const auto value = cells.size() == 1 ? parse_number(cells.front()) : std::nullopt;
        if (value && std::abs(*value) <= limits::coordinate) {
            values->push_back(*value);
            continue;
        }
        if (values->size() >= min_values)
            throw error_at(line, "'{}' is not one finite number, as the lines before it are", excerpt(row));
        const bool starts_with_letter = !cells.empty() && !cells[0].empty() && is_letter(cells[0].front());
        const bool is_title = values->empty() && starts_with_letter;
        if (!is_title || titles == max_titles) return std::nullopt;
        ++titles;
    }
    if (values->size() < min_values) return std::nullopt;
    if (values->size() > limits::points) throw Error("more than the limit of {} rows", grouped(limits::points));
    const auto point_at = [values](double t) {
        const auto index = static_cast<std::size_t>(t);
        const double before = (*values)[index % values->size()];
        const double after = (*values)[(index + 1) % values->size()];
        return Point(t, std::lerp(before, after, t - std::floor(t)));
    };
    return Formula{.at = point_at, .begin = 0, .end = static_cast<double>(values->size()), .is_function_of_time = true};
}

} // namespace epi
