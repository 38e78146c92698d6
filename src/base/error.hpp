#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>

namespace epi {

/// A failure whose message is one line, written for the user.
class Error : public std::runtime_error {
public:
    template <class... Args>
    explicit Error(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// The request itself is wrong: an unknown word, or a value out of range.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Whatever read our standard output has stopped reading, as `head` does. That is no fault to report.
class ReaderGone : public Error {
public:
    using Error::Error;
};

/// A fault at a line of a file. Whoever opened the file adds its name.
template <class... Args>
Error error_at(std::size_t line, fmt::format_string<Args...> format, Args&&... args) {
    return Error("line {}: {}", line, fmt::format(format, std::forward<Args>(args)...));
}

} // namespace epi
