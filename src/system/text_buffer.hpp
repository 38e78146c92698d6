// Formats a long text piece by piece, without holding all of it in memory.
#pragma once

#include "system/files.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

namespace epi {

/// Collects formatted text and passes it on in large pieces. flush() must be called at the end.
class TextBuffer {
public:
    /// `write` must outlive this.
    explicit TextBuffer(const Writer& write) : write_(write) {}

    template <class Format, class... Args>
    void print(const Format& format, const Args&... args) {
        fmt::format_to(fmt::appender(buffer_), format, args...);
        if (buffer_.size() > piece_bytes) flush();
    }

    void flush() {
        write_({buffer_.data(), buffer_.size()});
        buffer_.clear();
    }

private:
    static constexpr std::size_t piece_bytes = 65536;

    const Writer& write_;
    fmt::memory_buffer buffer_;
};

/// Replaces `path`, whole or not at all, with what `print` puts in the buffer. "-" is standard output.
inline void write_text_file(const Path& path, const std::function<void(TextBuffer&)>& print) {
    write_file(path, [&](const Writer& write) {
        TextBuffer out(write);
        print(out);
        out.flush();
    });
}

} // namespace epi
