#pragma once

#include "base/files.hpp"

#include <sys/types.h>

#include <span>
#include <string>
#include <vector>

namespace epi {

/// A running ffmpeg, started without a shell. It has its own process group, so that Ctrl-C reaches only us.
class Ffmpeg {
public:
    /// Errors begin with `subject`.
    Ffmpeg(const std::vector<std::string>& arguments, std::string subject);
    /// Kills it, unless finish() was called.
    ~Ffmpeg();
    Ffmpeg(const Ffmpeg&) = delete;
    Ffmpeg& operator=(const Ffmpeg&) = delete;

    /// To its standard input.
    void write(std::span<const std::uint8_t> bytes);
    /// Closes its input and waits. Throws its complaint if it failed.
    void finish();

private:
    std::string subject_;
    File messages_;
    File input_; ///< a socket, since writing to a broken pipe would raise SIGPIPE in whatever program uses the library
    pid_t process_ = 0;
};

} // namespace epi
