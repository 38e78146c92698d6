#pragma once

#include "system/disk.hpp"

#include <cstdint>
#include <span>
#include <string_view>

namespace epi {

/// An open file. Nothing is buffered or translated, and other programs do not inherit it.
/// What fails throws std::system_error.
class File {
public:
    enum class Access { read, write, create }; ///< `write` needs a file that exists, and `create` a name that is free
    enum class Standard { input, output, errors };

    File(const Path& path, Access access);
    explicit File(Standard stream);
    ~File();
    File(const File&) = delete;
    File& operator=(const File&) = delete;

    /// Gives the number of bytes, which is less than asked for only at the end.
    [[nodiscard]] std::size_t read(std::span<char> bytes) const;
    /// A reader that has gone is std::errc::broken_pipe.
    void write(std::string_view bytes) const;
    /// Waits until what was written is on the disk.
    void sync() const;
    [[nodiscard]] bool is_terminal() const;

private:
    std::intptr_t handle_;
    bool owned_;
};

} // namespace epi
