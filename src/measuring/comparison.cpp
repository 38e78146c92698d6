#include "measuring/comparison.hpp"

#include "base/error.hpp"
#include "measuring/stage_times.hpp"
#include "measuring/statistics.hpp"
#include "measuring/tables.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace epi {
namespace {

/// Returns all that a result says besides its rows, with the flags under their own spelling.
Report conditions_of(const Report& result) {
    Report conditions = Report::object();
    for (const auto& [key, value] : result.items())
        if (value.is_primitive() && !key.starts_with("format") && key != "poses_as") conditions[key] = value;
    const Report flags = result.value("flags", Report::object());
    for (const auto& [flag, value] : flags.items()) conditions["--" + flag] = value;
    return conditions;
}

std::string differing_conditions(const Report& first, const Report& second) {
    const Report in_first = conditions_of(first);
    const Report in_second = conditions_of(second);
    Report in_either = in_first;
    in_either.update(in_second);
    const auto shown = [](const Report& value) {
        const bool is_blank = value.is_string() && value.get<std::string>().empty();
        return cell_text(is_blank ? Report() : value);
    };
    // A result without flags would differ in all of them.
    const bool both_have_flags = first.contains("flags") && second.contains("flags");
    Report rows = Report::array();
    for (const auto& condition : in_either.items()) {
        const std::string& key = condition.key();
        const std::string a = shown(in_first.value(key, Report()));
        const std::string b = shown(in_second.value(key, Report()));
        const bool is_known = both_have_flags || (in_first.contains(key) && in_second.contains(key));
        if (is_known && a != b) rows.push_back({{"what differs", cell_text(key)}, {"A", a}, {"B", b}});
    }
    if (both_have_flags)
        return rows.empty() ? "The machine, the version and the flags are the same.\n" : as_table(rows);
    return as_table(rows) + "A result from an older version does not say which flags, driver and processor made it.\n";
}

std::optional<double> number_in(const Report& row, const std::string& key) {
    const auto found = row.find(key);
    if (found == row.end() || !found->is_number()) return std::nullopt;
    return found->get<double>();
}

/// Names the stage whose time changed most, with that change. It is null if the rows have no times of stages.
Report most_changed_stage(const Report& first, const Report& second) {
    Report found;
    double greatest = 0;
    for (const std::string& stage : reported_stages()) {
        const double change = number_in(second, stage).value_or(0) - number_in(first, stage).value_or(0);
        if (std::abs(change) <= greatest) continue;
        greatest = std::abs(change);
        found = fmt::format("{} {:+.2f}", stage, change);
    }
    return found;
}

/// Compares section after section, and counts the verdicts.
class Comparer {
public:
    /// Returns a row for each time that both sections have.
    Report compare(const Report& first_rows, const Report& second_rows) {
        Report rows = Report::array();
        for (const Report& first : first_rows) {
            const auto is_same_case = [&](const Report& row) { return row.at("case") == first.at("case"); };
            const auto second = std::ranges::find_if(second_rows, is_same_case);
            if (second != second_rows.end()) add_rows(rows, first, *second);
        }
        return rows;
    }

    [[nodiscard]] std::size_t count() const { return faster_ + slower_ + same_; }
    [[nodiscard]] std::string summary() const {
        return fmt::format("Of {} times, B is faster in {}, slower in {} and within the noise in {}.\n"
                           "The geometric mean of B/A is {:.2f}.\n",
                           count(), faster_, slower_, same_, std::exp(sum_of_logs_ / static_cast<double>(count())));
    }

private:
    void add_rows(Report& rows, const Report& first, const Report& second) {
        for (const char* column : compared_columns) {
            const double a = number_in(first, column).value_or(0);
            const double b = number_in(second, column).value_or(0);
            if (a <= 0 || b <= 0) continue;
            const bool is_noise = is_within_noise(b / a, number_in(first, "noise").value_or(assumed_noise_percent),
                                                  number_in(second, "noise").value_or(assumed_noise_percent));
            rows.push_back({{"case", first.at("case")},
                            {"time", column},
                            {"A", a},
                            {"B", b},
                            {"B/A", b / a},
                            {"B is", count_verdict(b / a, is_noise)},
                            {"changed most", is_noise ? Report() : most_changed_stage(first, second)}});
        }
    }

    const char* count_verdict(double ratio, bool is_noise) {
        sum_of_logs_ += std::log(ratio);
        if (is_noise) {
            ++same_;
            return "within noise";
        }
        ++(ratio < 1 ? faster_ : slower_);
        return ratio < 1 ? "faster" : "slower";
    }

    std::size_t faster_ = 0;
    std::size_t slower_ = 0;
    std::size_t same_ = 0;
    double sum_of_logs_ = 0;
};

Report section_of(const Report& result, const std::string& name) {
    const Report section = result.value(name, Report());
    return section.is_array() ? section : Report::array();
}

/// Returns a line that names the sections and cases of `result` which `other` lacks, or no text if there are none.
std::string unmatched_cases(const char* letter, const Report& result, const Report& other) {
    std::vector<std::string> names;
    for (const auto& [section, rows] : result.items()) {
        if (!rows.is_array() || rows.empty()) continue;
        const Report other_rows = section_of(other, section);
        std::vector<std::string> cases;
        for (const Report& row : rows) {
            const auto is_same_case = [&](const Report& other_row) { return other_row.at("case") == row.at("case"); };
            if (std::ranges::none_of(other_rows, is_same_case)) cases.push_back(cell_text(row.at("case")));
        }
        if (other_rows.empty())
            names.push_back(cell_text(section));
        else if (!cases.empty())
            names.push_back(fmt::format("{} ({})", cell_text(section), fmt::join(cases, ", ")));
    }
    return names.empty() ? "" : fmt::format("Only in {}: {}.\n", letter, fmt::join(names, ", "));
}

/// Returns a line for each case in which a search found another number of terms.
std::string differing_capacities(const Report& first, const Report& second) {
    const Report a = section_of(first, "capacity");
    const Report b = section_of(second, "capacity");
    if (a.empty() || b.empty()) return "";
    return fmt::format("The largest N at 60 frames a second is {} in A, and {} in B.\n",
                       cell_text(a.front().value("largest_N", Report())),
                       cell_text(b.front().value("largest_N", Report())));
}

} // namespace

std::string compare_results(const Report& first, const Report& second) {
    Comparer comparer;
    std::string tables;
    for (const auto& [section, rows] : first.items()) {
        if (!rows.is_array()) continue;
        const Report compared = comparer.compare(rows, section_of(second, section));
        if (!compared.empty()) tables += fmt::format("\n{}\n{}", cell_text(section), as_table(compared));
    }
    const std::string capacities = differing_capacities(first, second);
    if (comparer.count() == 0 && capacities.empty())
        throw InputError("the two results have no case in common; give both runs the same --only and --max-terms");

    std::string text = differing_conditions(first, second) + tables + "\n" + capacities;
    text += unmatched_cases("A", first, second) + unmatched_cases("B", second, first);
    if (comparer.count() == 0) return text;
    return text + comparer.summary() +
           fmt::format("Times are in milliseconds. A ratio is within the noise if the variation inside\n"
                       "the two runs can explain it. A time that was measured once counts as +-{}%.\n",
                       assumed_noise_percent);
}

} // namespace epi
