#pragma once

#include "base/error.hpp"
#include "base/job.hpp"

#include <map>
#include <string>

namespace epi {

/// What a file holds and its drawing lacks, each with the first line that has it.
class Omissions {
public:
    void add(std::size_t line, const std::string& what) {
        constexpr std::size_t most_named = 12;
        if (lines_.size() < most_named) lines_.emplace(what, line);
    }
    [[nodiscard]] std::size_t size() const { return lines_.size(); }

    /// Names them in one warning; or, if nothing is drawn, in an error that begins with `complaint`.
    void report(bool drawn, std::string_view complaint, Job& job) const {
        std::string list;
        for (const auto& [what, line] : lines_)
            list += fmt::format("{}{} (line {})", list.empty() ? "" : "; ", what, line);
        if (!drawn) throw Error("{}{}{}", complaint, list.empty() ? "" : ", only ", list);
        if (!list.empty()) job.warnings.add("left out: " + list);
    }

private:
    std::map<std::string, std::size_t> lines_;
};

} // namespace epi
