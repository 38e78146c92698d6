#pragma once

#include "system/process.hpp"

#include <span>
#include <string>
#include <vector>

namespace epi {

/// A running ffmpeg. It is killed unless finish() is called.
class Ffmpeg {
public:
    /// Errors begin with `subject`.
    Ffmpeg(const std::vector<std::string>& arguments, std::string subject);

    /// To its standard input.
    void write(std::span<const std::uint8_t> bytes);
    /// Closes its input, waits, and gives what it printed. Throws its complaint if its output is not whole.
    std::string finish();

private:
    std::string subject_;
    std::unique_ptr<Process> process_;
};

} // namespace epi
