// Messages for the user. They go to standard error, because standard output carries data.
#pragma once

#include "base/job.hpp"

#include <initializer_list>
#include <string_view>

namespace epi {

/// Writes the pieces with one call, so that the text of another thread cannot come between them.
void write_to_stderr(std::initializer_list<std::string_view> pieces) noexcept;

/// Prints one line, after the program's name.
void print_message(std::string_view message) noexcept;

/// Prints the warnings that have been added since the last call.
void print_warnings(Warnings& warnings) noexcept;

/// The job of a command. Its destructor prints the warnings that are left, so a failure does not hide them.
struct CommandJob : Job {
    CommandJob() = default;
    ~CommandJob() { print_warnings(warnings); }
    CommandJob(const CommandJob&) = delete;
    CommandJob& operator=(const CommandJob&) = delete;
};

} // namespace epi
