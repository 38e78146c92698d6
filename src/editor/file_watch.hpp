// Notices when another program saves the file that the window shows.
#pragma once

#include "base/stopwatch.hpp"
#include "system/disk.hpp"

#include <optional>

namespace epi {

/// It works whether the file is saved in place or by renaming.
class FileWatch {
public:
    /// Takes the file as it is now for known.
    void watch(const Path& path) {
        path_ = path;
        known_ = file_info(path);
        last_seen_ = known_;
    }
    void stop() { path_.reset(); }
    [[nodiscard]] const std::optional<Path>& path() const { return path_; }

    /// Returns true once for each change, when the file has stopped changing. It may be called in every frame.
    bool changed() {
        if (!path_ || since_look_.seconds() < seconds_between_looks) return false;
        since_look_.lap();
        const FileInfo now = file_info(*path_);
        const bool is_steady = now == last_seen_;
        last_seen_ = now;
        if (!is_steady || !now.is_file() || now == known_) return false;
        known_ = now;
        return true;
    }

private:
    static constexpr double seconds_between_looks = 0.15;

    std::optional<Path> path_;
    FileInfo known_;
    FileInfo last_seen_;
    Stopwatch since_look_;
};

} // namespace epi
