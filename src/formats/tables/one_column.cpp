#include "formats/tables/one_column.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/tables/table_dialect.hpp"

#include <memory>

namespace epi {

std::optional<Formula> read_one_column(std::string_view text, Job& job) {
    constexpr std::size_t most_title_lines = 8;
    constexpr std::size_t least_values = 3;
    const Dialect dialect;
    const auto values = std::make_shared<std::vector<double>>();
    Cells cells;
    for (std::size_t line = 1, titles = 0; !text.empty(); ++line) {
        job.cancellation.check();
        const std::string_view row = trim(take_line(text));
        if (row.empty() || is_comment(row)) continue;
        dialect.split(row, cells);
        const auto value = cells.size() == 1 ? parse_number(cells.front()) : std::nullopt;
        if (value && std::abs(*value) <= limits::coordinate) {
            values->push_back(*value);
        } else if (values->size() >= least_values) {
            throw error_at(line, "'{}' is not one finite number, as the lines before it are", excerpt(row));
        } else if (!values->empty() || ++titles > most_title_lines ||
                   !is_letter(cells.empty() || cells[0].empty() ? '0' : cells[0][0])) {
            return std::nullopt;
        }
    }
    if (values->size() < least_values) return std::nullopt;
    if (values->size() > limits::points) throw Error("more than the limit of {} rows", grouped(limits::points));
    const auto at = [values](double t) {
        const auto before = static_cast<std::size_t>(t);
        return Point(t, std::lerp((*values)[before % values->size()], (*values)[(before + 1) % values->size()],
                                  t - std::floor(t)));
    };
    return Formula{at, 0, static_cast<double>(values->size()), true};
}

} // namespace epi
