#pragma once

#include "base/files.hpp"
#include "base/stopwatch.hpp"

#include <optional>
#include <utility>

namespace epi {

/// Notices when a file is saved, in place or by renaming, once it has stopped changing.
class FileWatch {
public:
    /// An empty path watches nothing.
    void watch(const Path& path) {
        path_ = path;
        known_ = last_ = stamp();
    }
    [[nodiscard]] const Path& path() const { return path_; }

    bool changed() {
        if (path_.empty() || since_look_.seconds() < 0.15) return false;
        since_look_.lap();
        const Stamp now = stamp();
        return std::exchange(last_, now) == now && now && std::exchange(known_, now) != now;
    }

private:
    using Stamp = std::optional<std::pair<std::filesystem::file_time_type, std::uintmax_t>>;

    [[nodiscard]] Stamp stamp() const {
        std::error_code missing;
        const std::pair now{std::filesystem::last_write_time(path_, missing),
                            std::filesystem::file_size(path_, missing)};
        return missing ? Stamp() : now;
    }

    Path path_;
    Stamp known_;
    Stamp last_;
    Stopwatch since_look_;
};

} // namespace epi
