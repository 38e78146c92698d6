// Implements File with a file descriptor. A read or a write that a signal interrupts is tried again.
#include "system/open_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace epi {
namespace {

[[noreturn]] void throw_errno() {
    throw std::system_error(errno, std::generic_category());
}

/// Everyone may read and write a new file, unless the user's umask forbids it.
constexpr mode_t new_file_mode = 0666;

int standard_descriptor(File::Standard stream) {
    constexpr std::array descriptors{STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO};
    return descriptors.at(static_cast<std::size_t>(stream));
}

int open_flags(File::Access access) {
    if (access == File::Access::read) return O_RDONLY;
    if (access == File::Access::write) return O_WRONLY;
    return O_WRONLY | O_CREAT | O_EXCL;
}

} // namespace

File::File(const Path& path, Access access)
    : handle_(open(path.c_str(), open_flags(access) | O_CLOEXEC, new_file_mode)), owned_(true) {
    if (handle_ < 0) throw_errno();
}

File::File(Standard stream) : handle_(standard_descriptor(stream)), owned_(false) {}

File::~File() {
    if (owned_) close(static_cast<int>(handle_));
}

std::size_t File::read(std::span<char> bytes) const {
    std::size_t done = 0;
    while (done < bytes.size()) {
        const ssize_t count = ::read(static_cast<int>(handle_), &bytes[done], bytes.size() - done);
        if (count == 0) break;
        if (count > 0) done += static_cast<std::size_t>(count);
        if (count < 0 && errno != EINTR) throw_errno();
    }
    return done;
}

void File::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t count = ::write(static_cast<int>(handle_), bytes.data(), bytes.size());
        if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
        if (count < 0 && errno != EINTR) throw_errno();
    }
}

void File::sync() const {
    if (fsync(static_cast<int>(handle_)) != 0) throw_errno();
}

bool File::is_terminal() const {
    return isatty(static_cast<int>(handle_)) != 0;
}

} // namespace epi
