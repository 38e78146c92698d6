#include "system/files.hpp"

#include "base/limits.hpp"
#include "system/open_file.hpp"

#include <array>
#include <cstdio>
#include <random>
#include <system_error>

namespace epi {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 16;

/// Returns the result of `action`. It turns a std::system_error into an error for the user: "PATH: cannot VERB:
/// REASON".
template <class Action>
auto trying_to(std::string_view verb, const Path& path, const Action& action) try {
    return action();
} catch (const std::system_error& fault) {
    if (fault.code() == std::errc::broken_pipe) throw ReaderGone("the reader of standard output has gone");
    const std::string name = path == "-" ? "standard stream" : path.string();
    const std::string message = fmt::format("{}: cannot {}: {}", name, verb, fault.code().message());
    if (fault.code() == std::errc::device_or_resource_busy) throw FileInUse("{}", message);
    throw FileError("{}", message);
}

File open_to_read(const Path& path) {
    return trying_to("open", path,
                     [&] { return path == "-" ? File(File::Standard::input) : File(path, File::Access::read); });
}

/// Gathers small pieces into chunks, to save system calls. A large piece is written without being copied.
void write_buffered(const File& file, const Path& name, const std::function<void(const Writer&)>& produce) {
    std::string buffer;
    const auto send = [&](std::string_view bytes) { trying_to("write", name, [&] { file.write(bytes); }); };
    produce([&](std::string_view bytes) {
        if (buffer.size() + bytes.size() > chunk_bytes) {
            send(buffer);
            buffer.clear();
        }
        if (bytes.size() > chunk_bytes)
            send(bytes);
        else
            buffer += bytes;
    });
    send(buffer);
}

} // namespace

std::size_t read_some(const Path& path, std::span<char> bytes) {
    const File file = open_to_read(path);
    return trying_to("read", path, [&] { return file.read(bytes); });
}

std::string read_file(const Path& path) {
    const File file = open_to_read(path);
    const auto check_size = [&](std::uint64_t size) {
        if (size > limits::file_bytes)
            throw Error("{}: larger than the limit of {} MiB", path.string(), limits::file_bytes >> 20U);
    };
    const std::uint64_t expected_size = path == "-" ? 0 : file_info(path).size;
    check_size(expected_size);
    std::string bytes;
    bytes.reserve(expected_size);
    std::array<char, chunk_bytes> chunk{};
    for (;;) {
        const std::size_t count = trying_to("read", path, [&] { return file.read(chunk); });
        bytes.append(chunk.data(), count);
        check_size(bytes.size()); // A pipe has no size to check in advance, and a file may grow.
        if (count < chunk.size()) return bytes;
    }
}

PendingFile::PendingFile(const Path& destination) : given_name_(destination) {
    const FileInfo existing = file_info(destination);
    if (existing.exists() && !existing.is_file())
        throw FileError("{}: cannot write: it is not an ordinary file", destination.string());
    destination_ = existing.exists() ? resolved_path(destination) : destination;
    std::random_device random;
    temporary_ = destination_.parent_path() / fmt::format(".epicycles-{:08x}{:08x}.tmp", random(), random());
    trying_to("write", destination, [&] {
        check_replaceable(destination_);
        const File created(temporary_, File::Access::create);
    });
}

PendingFile::~PendingFile() {
    if (!temporary_.empty()) remove_path(temporary_);
}

void PendingFile::move_to(const Path& target, const Path& name_in_messages) {
    trying_to("write", name_in_messages, [&] {
        File(temporary_, File::Access::write).sync();
        replace_file(temporary_, target);
    });
    temporary_.clear();
}

void write_file(const Path& path, const std::function<void(const Writer&)>& produce) {
    if (path == "-") {
        // Whatever a program that uses the library has already printed must come first.
        static_cast<void>(std::fflush(stdout));
        write_buffered(File(File::Standard::output), path, produce);
        return;
    }
    PendingFile pending(path);
    {
        // The file is closed before it is renamed.
        const File file = trying_to("write", path, [&] { return File(pending.path(), File::Access::write); });
        write_buffered(file, path, produce);
    }
    pending.commit();
}

void write_file(const Path& path, std::string_view bytes) {
    write_file(path, [bytes](const Writer& write) { write(bytes); });
}

Path unused_name(const Path& path) {
    Path name = path;
    for (int number = 2; file_info(name).exists(); ++number)
        name.replace_filename(fmt::format("{}-{}{}", path.stem().string(), number, path.extension().string()));
    return name;
}

} // namespace epi
