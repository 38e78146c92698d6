#include "formats/encoding.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "system/code_pages.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <optional>

namespace epi {
namespace {

using namespace std::string_view_literals;

/// DOS programs end a text file with Ctrl+Z.
constexpr std::string_view dos_end_of_file = "\x1A";

/// Recognises UTF-16 that has no byte-order mark. Data files are mostly ASCII, so every second byte is then zero.
std::optional<CodePage> guess_utf16(std::string_view bytes) {
    const std::size_t sample_size = std::min<std::size_t>(bytes.size(), 512);
    std::size_t even_zeros = 0;
    std::size_t odd_zeros = 0;
    for (std::size_t i = 0; i < sample_size; ++i) {
        if (bytes[i] != '\0') continue;
        if (i % 2 == 0)
            ++even_zeros;
        else
            ++odd_zeros;
    }
    const std::size_t many = sample_size / 4;
    const std::size_t few = sample_size / 32;
    if (odd_zeros > many && even_zeros <= few) return CodePage::utf16_little;
    if (even_zeros > many && odd_zeros <= few) return CodePage::utf16_big;
    return std::nullopt;
}

/// Returns the encoding of `bytes`, or nothing for UTF-8. Removes any byte-order mark from them.
std::optional<CodePage> detect_encoding(std::string_view& bytes) {
    using enum CodePage;
    // UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
    const std::array<std::pair<std::string_view, CodePage>, 4> marks{{{"\xFF\xFE\0\0"sv, utf32_little},
                                                                      {"\0\0\xFE\xFF"sv, utf32_big},
                                                                      {"\xFF\xFE", utf16_little},
                                                                      {"\xFE\xFF", utf16_big}}};
    for (const auto& [mark, page] : marks)
        if (bytes.starts_with(mark)) {
            bytes.remove_prefix(mark.size());
            return page;
        }
    constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
    while (bytes.starts_with(utf8_mark)) bytes.remove_prefix(utf8_mark.size());
    if (const auto utf16 = guess_utf16(bytes)) return utf16;
    if (is_utf8(bytes)) return std::nullopt;
    return windows_1252;
}

std::string convert_to_utf8(std::string_view bytes, CodePage page) {
    std::string text;
    while (true) {
        const std::size_t decoded_bytes = append_decoded(bytes, page, text);
        bytes.remove_prefix(decoded_bytes);
        if (bytes.empty()) return text;
        if (page != CodePage::windows_1252)
            throw error_at(line_at(text, text.size()), "the {} text is damaged or cut off", name_of(page));
        // This byte is a letter of some other code page. It can only be part of a label, so no data is lost.
        text += '?';
        bytes.remove_prefix(1);
    }
}

/// Turns CR, CR LF and CR CR LF into LF, and removes DOS's end-of-file mark.
void normalise_line_breaks(std::string& text) {
    std::size_t new_size = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::string_view rest = std::string_view(text).substr(i);
        if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n") || rest == dos_end_of_file) continue;
        text[new_size] = text[i] == '\r' ? '\n' : text[i];
        ++new_size;
    }
    text.resize(new_size);
}

} // namespace

bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B");
}

std::string gunzip(std::string_view bytes) {
    constexpr int expect_gzip_header = 16; // zlib takes this flag as part of the window size.
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + expect_gzip_header) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string text;
    std::array<Bytef, 65536> chunk{};
    while (true) {
        stream.next_out = chunk.data();
        stream.avail_out = chunk.size();
        const int status = inflate(&stream, Z_NO_FLUSH);
        const std::size_t bytes_read = bytes.size() - stream.avail_in;
        if (status != Z_OK && status != Z_STREAM_END)
            throw Error("byte {}: the compressed data is damaged or cut off", bytes_read);
        text.append(chunk.data(), stream.next_out);
        if (text.size() > limits::document_bytes)
            throw Error("it unpacks to more than the limit of {} MiB", limits::document_bytes >> 20U);
        if (status != Z_STREAM_END) continue;
        if (!is_gzip(bytes.substr(bytes_read))) return text;
        inflateReset(&stream);
    }
}

std::string_view as_utf8(std::string_view bytes, std::string& storage) {
    const auto encoding = detect_encoding(bytes);
    if (!encoding && bytes.find('\r') == npos && !bytes.ends_with(dos_end_of_file)) return bytes;
    storage = encoding ? convert_to_utf8(bytes, *encoding) : std::string(bytes);
    normalise_line_breaks(storage);
    return storage;
}

bool has_code_fence(std::string_view text) {
    const std::string_view trimmed = trim(text);
    return trimmed.starts_with("```") && trimmed.ends_with("\n```");
}

std::string without_code_fence(std::string_view text) {
    if (!has_code_fence(text)) return std::string(text);
    const std::size_t opening_fence = text.find("```");
    const std::size_t start = text.find('\n', opening_fence);
    const std::size_t closing_fence = text.rfind("```");
    std::string inside(line_at(text, opening_fence) - 1, '\n');
    return inside.append(text.substr(start, closing_fence - start));
}

} // namespace epi
