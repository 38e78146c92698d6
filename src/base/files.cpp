#include "base/files.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <random>
#include <system_error>

namespace epi {
namespace fs = std::filesystem;
namespace {

Error failure(const Path& path, std::string_view action, int code = errno) {
    return Error("{}: cannot {}: {}", path == "-" ? "standard stream" : path.string(), action,
                 std::generic_category().message(code));
}

Path xdg_folder(const char* variable, const char* under_home) {
    if (const auto base = environment(variable); base && base->starts_with('/')) return Path(*base) / "epicycles";
    if (const auto home = environment("HOME")) return Path(*home) / under_home / "epicycles";
    return {};
}

void write_stream(std::FILE* stream, const Path& name, const std::function<void(const Writer&)>& produce) {
    const auto require = [&](bool written) {
        if (!written && errno == EPIPE) throw ReaderGone("the reader of standard output has gone");
        if (!written) throw failure(name, "write");
    };
    produce([&](std::string_view bytes) {
        require(bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size());
    });
    require(std::fflush(stream) == 0);
}

} // namespace

std::string read_file(const Path& path) {
    const File owned(path == "-" ? nullptr : std::fopen(path.c_str(), "rbe"));
    if (path != "-" && !owned) throw failure(path, "open");
    std::FILE* const stream = owned ? owned.get() : stdin;
    const auto check = [&](std::uintmax_t size) {
        if (size > limits::file_bytes)
            throw Error("{}: larger than the limit of {} MiB", path.string(), limits::file_bytes >> 20U);
    };
    std::string bytes;
    std::error_code unknown;
    if (const auto size = fs::file_size(path, unknown); !unknown) {
        check(size);
        bytes.reserve(size);
    }
    std::array<char, 65536> chunk{};
    while (std::feof(stream) == 0) {
        bytes.append(chunk.data(), std::fread(chunk.data(), 1, chunk.size(), stream));
        if (std::ferror(stream) != 0) throw failure(path, "read");
        check(bytes.size());
    }
    return bytes;
}

PendingFile::PendingFile(const Path& destination) : destination_(destination) {
    std::error_code unknown;
    if (fs::is_symlink(destination, unknown) && fs::exists(destination, unknown))
        destination_ = fs::canonical(destination);
    if (fs::exists(destination_, unknown) && !fs::is_regular_file(destination_, unknown))
        throw Error("{}: cannot write: it is not an ordinary file", destination.string());
    std::random_device random;
    temporary_ = destination_.parent_path() / fmt::format(".epicycles-{:08x}{:08x}.tmp", random(), random());
    if (!File(std::fopen(temporary_.c_str(), "wbxe"))) throw failure(destination, "write");
}

PendingFile::~PendingFile() {
    std::error_code ignored;
    if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void PendingFile::commit_as(const Path& name) {
    if (const File file(std::fopen(temporary_.c_str(), "rbe")); !file || fsync(fileno(file.get())) != 0)
        throw failure(name, "write");
    std::error_code fault;
    if (const auto earlier = fs::status(name, fault); !fault) fs::permissions(temporary_, earlier.permissions(), fault);
    fs::rename(temporary_, name, fault);
    if (fault) throw failure(name, "write", fault.value());
    temporary_.clear();
}

void write_file(const Path& path, const std::function<void(const Writer&)>& produce) {
    if (path == "-") {
        write_stream(stdout, path, produce);
        return;
    }
    PendingFile pending(path);
    const File file(std::fopen(pending.path().c_str(), "wbe"));
    if (!file) throw failure(path, "write");
    write_stream(file.get(), path, produce);
    pending.commit();
}

void write_file(const Path& path, std::string_view bytes) {
    write_file(path, [bytes](const Writer& write) { write(bytes); });
}

Path unused_name(const Path& path) {
    Path name = path;
    std::error_code unknown;
    for (int number = 2; fs::exists(name, unknown); ++number)
        name.replace_filename(fmt::format("{}-{}{}", path.stem().string(), number, path.extension().string()));
    return name;
}

std::optional<std::string> environment(const char* name) {
    const char* const value = std::getenv(name);
    if (value == nullptr || *value == '\0') return std::nullopt;
    return value;
}

Path cache_folder() {
    return xdg_folder("XDG_CACHE_HOME", ".cache");
}
Path state_folder() {
    return xdg_folder("XDG_STATE_HOME", ".local/state");
}

} // namespace epi
