// The exceptions that the program throws. Their types tell the front ends whose fault a failure is.
#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string_view>
#include <utility>

namespace epi {

/// A failure whose message is one line, written for the user.
class Error : public std::runtime_error {
public:
    template <class... Args>
    explicit Error(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}

    /// Puts `subject`, such as a file's name, in front of the message. `throw;` then passes it on with its own type.
    void add_subject(std::string_view subject) {
        std::runtime_error::operator=(std::runtime_error(fmt::format("{}: {}", subject, what())));
    }
};

/// The request itself is wrong: an unknown word, or a value out of range.
class UsageError : public Error {
public:
    using Error::Error;
};

/// A source was read, but what it holds is damaged, empty or beyond a limit.
class InputError : public Error {
public:
    using Error::Error;
};

/// The system could not open, read or write a file.
class FileError : public Error {
public:
    using Error::Error;
};

/// There is no usable Vulkan device, or the device cannot do the work.
class DeviceError : public Error {
public:
    using Error::Error;
};

/// The program that read our standard output has stopped reading, as `head` does. This is not reported as a failure.
class ReaderGone : public Error {
public:
    using Error::Error;
};

/// Returns the error for a fault at one line of a file. The code that opened the file adds its name.
template <class... Args>
Error error_at(std::size_t line, fmt::format_string<Args...> format, Args&&... args) {
    return Error("line {}: {}", line, fmt::format(format, std::forward<Args>(args)...));
}

} // namespace epi
