// A thin wrapper of the system's file handles. Most code should use files.hpp, whose errors are written for the user.
#pragma once

#include "system/disk.hpp"

#include <cstdint>
#include <span>
#include <string_view>

namespace epi {

/// An open file. Nothing is buffered, line ends are not translated, and child processes do not inherit it.
/// Every failure throws std::system_error.
class File {
public:
    enum class Access {
        read,
        write,  ///< Writes from the start of a file that exists, and does not truncate it.
        create, ///< Creates a file to write to, and fails if the name is taken.
    };
    enum class Standard { input, output, errors };

    File(const Path& path, Access access);
    /// Refers to one of the standard streams, which stays open when this object is destroyed.
    explicit File(Standard stream);
    ~File();
    File(const File&) = delete;
    File& operator=(const File&) = delete;

    /// Fills `bytes`, and returns the number that it read. That is less than the span's size only at the file's end.
    [[nodiscard]] std::size_t read(std::span<char> bytes) const;

    /// Writes all of `bytes`. If the reader of a pipe has closed it, the error's code is std::errc::broken_pipe.
    void write(std::string_view bytes) const;

    /// Waits until what was written is on the disk.
    void sync() const;

    [[nodiscard]] bool is_terminal() const;

private:
    std::intptr_t handle_; ///< A file descriptor, or a HANDLE on Windows.
    bool owned_;           ///< True if the destructor must close the handle.
};

} // namespace epi
