#pragma once

#include "base/error.hpp"

#include <chrono>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace epi {

/// The program is not on the PATH, nor, on Windows, beside ours.
class ProgramMissing : public Error {
public:
    using Error::Error;
};

/// Another program, started without a shell. Ctrl-C does not reach it, so that we decide how it ends.
class Process {
public:
    struct Ending {
        int status = 0;
        int signal = 0;      ///< that ended it, if one did
        std::string printed; ///< on standard output and error; of a flood, the start and the end

        [[nodiscard]] bool succeeded() const { return status == 0 && signal == 0; }
    };

    enum class Output { printed, read };

    /// The first word names the program. Its standard output is kept with its errors, unless it is to be read.
    explicit Process(const std::vector<std::string>& words, Output use = Output::printed);
    /// Kills it, unless finish() was called.
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// To its standard input. False once it has stopped reading; or, unless this `waits`, when it is far behind.
    bool write(std::span<const std::uint8_t> bytes, bool waits = true);
    /// Fills `bytes` from its standard output. Gives their number, which is less only if that ends.
    std::size_t read(std::span<std::uint8_t> bytes);
    [[nodiscard]] bool ends_within(std::chrono::milliseconds time) const;
    /// Closes its input and waits.
    Ending finish();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace epi
