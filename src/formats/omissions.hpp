// How a reader tells the user about the parts of a file that it could not draw.
#pragma once

#include "base/error.hpp"
#include "base/job.hpp"

#include <map>
#include <string>

namespace epi {

/// The kinds of thing that a reader has left out of a drawing, each with the line where it was first met.
class Omissions {
public:
    /// `description` is a noun phrase, such as "a bitmap". Repeats are ignored, and so are all kinds after the twelfth.
    void add(std::size_t line, const std::string& description) {
        constexpr std::size_t max_kinds = 12;
        if (first_lines_.size() < max_kinds) first_lines_.emplace(description, line);
    }

    /// Returns the number of different descriptions.
    [[nodiscard]] std::size_t size() const { return first_lines_.size(); }

    /// If anything was drawn, lists the omissions in one warning. Otherwise throws an Error that begins with
    /// `empty_message` and then lists them.
    void report(bool anything_drawn, std::string_view empty_message, Job& job) const {
        std::string list;
        for (const auto& [description, line] : first_lines_) {
            if (!list.empty()) list += "; ";
            list += fmt::format("{} (line {})", description, line);
        }
        if (!anything_drawn) throw Error("{}{}{}", empty_message, list.empty() ? "" : ", only ", list);
        if (!list.empty()) job.warnings.add("left out: " + list);
    }

private:
    std::map<std::string, std::size_t> first_lines_;
};

} // namespace epi
