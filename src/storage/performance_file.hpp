// Performance logs as files. Each line is one JSON object, and depends only on the lines before it. So a file can be
// written as the performance goes on, and whatever was written before a crash can be read.
#pragma once

#include "scene/performance_log.hpp"

#include <deque>
#include <string>
#include <string_view>

namespace epi {

/// Gives the lines of one log, in the order in which they must be written.
class PerformanceEncoder {
public:
    static std::string first_line();
    /// Adds the log's next scene. Only its differences from the scene before are written.
    std::string scene_lines(const Scene& scene);
    static std::string entry_line(const LogEntry& entry);
    static std::string last_line(double seconds);

private:
    /// Returns the number of a source. If it is not among the recent ones, its line is appended to `lines`.
    std::size_t number_of(const Source& source, std::string& lines);

    std::optional<Scene> last_scene_;
    std::deque<Source> recent_sources_;
    std::size_t source_count_ = 0;
};

bool is_performance(std::string_view bytes);

/// A last line that was cut off is ignored. Errors name the line, but not the file.
PerformanceLog read_performance(std::string_view bytes);

} // namespace epi
