// No portable call interrupts a read of standard input, or a write to a full pipe. So both threads are detached. They
// share the state, and use nothing else of the program.

#include "control/command_stream.hpp"

#include "control/control_command.hpp"
#include "system/open_file.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <system_error>
#include <thread>

namespace epi {
namespace {

/// The most lines that wait in each direction.
constexpr std::size_t most_waiting_lines = 1024;

/// Returns nothing at the end of the input. It reads single bytes, since a File waits until its buffer is full.
std::optional<std::string> read_command_line(const File& input) {
    std::string line;
    char byte = 0;
    while (input.read({&byte, 1}) == 1) {
        if (byte == '\n') return line;
        if (line.size() <= longest_command_line) line += byte;
    }
    if (line.empty()) return std::nullopt;
    return line;
}

} // namespace

struct CommandStream::State {
    void read_lines() try {
        const File input(File::Standard::input);
        while (std::optional<std::string> text = read_command_line(input)) {
            std::unique_lock lock(mutex);
            changed.wait(lock, [this] { return is_closed || lines.size() < most_waiting_lines; });
            if (is_closed) return;
            lines.push_back({.text = std::move(*text)});
            if (lines.size() == 1) wake();
        }
    } catch (const std::system_error&) {
        return; // An input that cannot be read is treated as one that has ended.
    }

    void write_answers() {
        std::unique_lock lock(mutex);
        for (;;) {
            changed.wait(lock, [this] { return is_closed || !answers.empty(); });
            if (answers.empty()) return;
            const std::string answer = answers.front();
            lock.unlock();
            write_if_possible(answer);
            lock.lock();
            answers.pop_front();
            changed.notify_all();
        }
    }

    static void write_if_possible(std::string_view text) try {
        File(File::Standard::output).write(text);
    } catch (const std::system_error&) {
        return; // A program that has closed the output may still send commands.
    }

    std::mutex mutex;
    std::condition_variable changed;
    std::function<void()> wake;
    std::deque<Line> lines;
    std::deque<std::string> answers;
    bool is_closed = false;
};

CommandStream::CommandStream(std::function<void()> wake) : state_(std::make_shared<State>()) {
    state_->wake = std::move(wake);
    std::thread([state = state_] { state->read_lines(); }).detach();
    std::thread([state = state_] { state->write_answers(); }).detach();
}

CommandStream::~CommandStream() {
    std::unique_lock lock(state_->mutex);
    state_->is_closed = true;
    state_->changed.notify_all();
    state_->changed.wait_for(lock, std::chrono::seconds(2), [this] { return state_->answers.empty(); });
}

std::optional<CommandStream::Line> CommandStream::take() {
    const std::scoped_lock lock(state_->mutex);
    if (state_->lines.empty() || state_->answers.size() >= most_waiting_lines) return std::nullopt;
    Line line = std::move(state_->lines.front());
    state_->lines.pop_front();
    state_->changed.notify_all();
    return line;
}

void CommandStream::answer(std::string_view text) {
    std::string line;
    for (const char c : text)
        if (c != '\r') line += c == '\n' ? std::string("\\n") : std::string(1, c);
    const std::scoped_lock lock(state_->mutex);
    state_->answers.push_back(line + '\n');
    state_->changed.notify_all();
}

} // namespace epi
