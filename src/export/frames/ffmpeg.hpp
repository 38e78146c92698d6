// Runs the ffmpeg program, never through a shell, and turns its failures into clear errors.
#pragma once

#include "system/path.hpp"
#include "system/process.hpp"

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace epi {

/// The arguments of one run. Each function appends, and returns this object.
class FfmpegArguments {
public:
    /// Splits `options` at spaces. It must not hold any text of the user's.
    FfmpegArguments& add(std::string_view options);
    /// Appends one argument, whatever it holds.
    FfmpegArguments& add_word(std::string word);
    /// Appends a file's name, in a form that ffmpeg cannot mistake for a protocol or an option.
    FfmpegArguments& add_file(const Path& path);

    [[nodiscard]] const std::vector<std::string>& list() const { return list_; }

private:
    std::vector<std::string> list_;
};

/// A running ffmpeg. It is killed when this is destroyed, unless finish() was called.
class Ffmpeg {
public:
    /// Errors begin with `subject`.
    Ffmpeg(const FfmpegArguments& arguments, std::string subject);

    /// Writes to its standard input.
    void write(std::span<const std::uint8_t> bytes);
    /// Closes its input, waits for it to end, and returns what it printed. Throws its complaint if its output is not
    /// whole.
    std::string finish();

private:
    std::string subject_;
    std::unique_ptr<Process> process_;
};

} // namespace epi
