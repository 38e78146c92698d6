// Runs other programs, such as ffmpeg, and exchanges data with them.
#pragma once

#include "base/error.hpp"

#include <chrono>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace epi {

/// The program was not found on the PATH. On Windows, it is not in our own program's folder either.
class ProgramMissing : public Error {
public:
    using Error::Error;
};

/// A child process, started without a shell. Ctrl-C does not reach it, so that we decide how it ends.
class Process {
public:
    /// Says how a process ended.
    struct Result {
        int status = 0;      ///< The exit status, or 0 if a signal ended the process.
        int signal = 0;      ///< The signal that ended the process, or 0 if none did.
        std::string printed; ///< The messages that it printed. If they are very long, the middle is left out.

        [[nodiscard]] bool succeeded() const { return status == 0 && signal == 0; }
    };

    /// Says where the child's standard output goes. Its standard error always goes to Result::printed.
    enum class Output {
        printed, ///< It goes to Result::printed too.
        read,    ///< The caller takes it with read().
    };

    /// Starts the program that the first word names, with the other words as its arguments. Throws ProgramMissing if
    /// there is no such program, and Error if it cannot be started.
    explicit Process(const std::vector<std::string>& words, Output use = Output::printed);

    /// Kills the process and its children, unless finish() was called.
    ~Process();

    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// Writes to the child's standard input, and returns false if the child has closed that. If `waits` is false, it
    /// also returns false when the buffer is full, in place of blocking. Some of the bytes may then have been sent.
    bool write(std::span<const std::uint8_t> bytes, bool waits = true);

    /// Fills `bytes` from the child's standard output, and returns the number that it read. That is less than the
    /// span's size only if the output has ended.
    std::size_t read(std::span<std::uint8_t> bytes);

    /// Waits for at most `time`, and returns whether the process has ended.
    [[nodiscard]] bool ends_within(std::chrono::milliseconds time) const;

    /// Closes the child's input, and the output that read() takes, and waits for the child to end. Call it only once.
    Result finish();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace epi
