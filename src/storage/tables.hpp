#pragma once

#include "formats/content.hpp"
#include "system/files.hpp"

#include <fmt/compile.h>

#include <span>

namespace epi {

/// Collects formatted text and passes it on in large pieces. flush() must be called at the end.
class TextBuffer {
public:
    explicit TextBuffer(const Writer& write) : write_(write) {}

    template <class Format, class... Args>
    void print(const Format& format, const Args&... args) {
        fmt::format_to(fmt::appender(buffer_), format, args...);
        if (buffer_.size() > 65536) flush();
    }
    void flush() {
        write_({buffer_.data(), buffer_.size()});
        buffer_.clear();
    }

private:
    const Writer& write_;
    fmt::memory_buffer buffer_;
};

/// CSV of stroke,x,y, with curves flattened to `tolerance`.
void write_outline(std::span<const Stroke> strokes, const Writer& write, double tolerance);
/// CSV of curve,frequency,re,im,colour, which reads back to the last bit.
void write_exact_terms(const Series& series, const Writer& write);
/// Reads what those two wrote, even where it is too little to draw.
Content read_made(std::string_view table, bool terms);

} // namespace epi
