#pragma once

#include "base/stopwatch.hpp"
#include "system/files.hpp"

#include <utility>

namespace epi {

/// Notices when a file is saved, in place or by renaming, once it has stopped changing.
class FileWatch {
public:
    /// An empty path watches nothing.
    void watch(const Path& path) {
        path_ = path;
        known_ = last_ = facts_of(path_);
    }
    [[nodiscard]] const Path& path() const { return path_; }

    bool changed() {
        if (path_.empty() || since_look_.seconds() < 0.15) return false;
        since_look_.lap();
        const FileFacts now = facts_of(path_);
        return std::exchange(last_, now) == now && now.is_file() && std::exchange(known_, now) != now;
    }

private:
    Path path_;
    FileFacts known_;
    FileFacts last_;
    Stopwatch since_look_;
};

} // namespace epi
