// Carries the lines of --control between the standard streams and the window's thread.
#pragma once

#include "base/stopwatch.hpp"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// One thread reads and one writes, so the window never waits for the other program. If that program sends faster than
/// it reads the answers, the reading pauses, and the memory stays bounded.
class CommandStream {
public:
    struct Line {
        std::string text; ///< A line that is too long is cut just above the limit, so that it is still refused.
        Stopwatch age;
    };

    /// `wake` is called on another thread when a line has come, and never after the destructor.
    explicit CommandStream(std::function<void()> wake);
    /// Waits a short time for the last answers to be written.
    ~CommandStream();
    CommandStream(const CommandStream&) = delete;
    CommandStream& operator=(const CommandStream&) = delete;

    /// Returns the next line, if one has come and there is room for its answer.
    std::optional<Line> take();
    /// Writes one line. Line breaks in `text` become "\n".
    void answer(std::string_view text);

private:
    struct State;
    std::shared_ptr<State> state_;
};

} // namespace epi
