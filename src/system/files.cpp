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

/// Does `action`, and gives the system's failure the file's name and a verb.
template <class Action>
auto trying_to(std::string_view verb, const Path& path, const Action& action) try {
    return action();
} catch (const std::system_error& fault) {
    if (fault.code() == std::errc::broken_pipe) throw ReaderGone("the reader of standard output has gone");
    const std::string message =
        fmt::format("{}: cannot {}: {}", path == "-" ? "standard stream" : path.string(), verb, fault.code().message());
    if (fault.code() == std::errc::device_or_resource_busy) throw FileInUse("{}", message);
    throw FileError("{}", message);
}

File open_to_read(const Path& path) {
    return trying_to("open", path,
                     [&] { return path == "-" ? File(File::Standard::input) : File(path, File::Access::read); });
}

void write_buffered(const File& file, const Path& name, const std::function<void(const Writer&)>& produce) {
    std::string waiting;
    const auto send = [&](std::string_view bytes) { trying_to("write", name, [&] { file.write(bytes); }); };
    produce([&](std::string_view bytes) {
        if (waiting.size() + bytes.size() > chunk_bytes) {
            send(waiting);
            waiting.clear();
        }
        if (bytes.size() > chunk_bytes)
            send(bytes);
        else
            waiting += bytes;
    });
    send(waiting);
}

} // namespace

std::size_t read_some(const Path& path, std::span<char> bytes) {
    const File file = open_to_read(path);
    return trying_to("read", path, [&] { return file.read(bytes); });
}

std::string read_file(const Path& path) {
    const File file = open_to_read(path);
    const auto check = [&](std::uint64_t size) {
        if (size > limits::file_bytes)
            throw Error("{}: larger than the limit of {} MiB", path.string(), limits::file_bytes >> 20U);
    };
    const std::uint64_t expected = path == "-" ? 0 : facts_of(path).size;
    check(expected);
    std::string bytes;
    bytes.reserve(expected);
    std::array<char, chunk_bytes> chunk{};
    for (std::size_t count = chunk.size(); count == chunk.size(); check(bytes.size())) {
        count = trying_to("read", path, [&] { return file.read(chunk); });
        bytes.append(chunk.data(), count);
    }
    return bytes;
}

PendingFile::PendingFile(const Path& destination) : name_(destination) {
    const FileFacts earlier = facts_of(destination);
    if (earlier.exists() && !earlier.is_file())
        throw FileError("{}: cannot write: it is not an ordinary file", destination.string());
    destination_ = earlier.exists() ? resolved_path(destination) : destination;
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

void PendingFile::move_to(const Path& place, const Path& name) {
    trying_to("write", name, [&] {
        File(temporary_, File::Access::write).sync();
        replace_file(temporary_, place);
    });
    temporary_.clear();
}

void write_file(const Path& path, const std::function<void(const Writer&)>& produce) {
    if (path == "-") {
        static_cast<void>(std::fflush(stdout)); // what a user of the library has printed comes first
        write_buffered(File(File::Standard::output), path, produce);
        return;
    }
    PendingFile pending(path);
    write_buffered(trying_to("write", path, [&] { return File(pending.path(), File::Access::write); }), path, produce);
    pending.commit();
}

void write_file(const Path& path, std::string_view bytes) {
    write_file(path, [bytes](const Writer& write) { write(bytes); });
}

Path unused_name(const Path& path) {
    Path name = path;
    for (int number = 2; facts_of(name).exists(); ++number)
        name.replace_filename(fmt::format("{}-{}{}", path.stem().string(), number, path.extension().string()));
    return name;
}

} // namespace epi
