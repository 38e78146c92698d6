#include "formats/encoding.hpp"

#define ZLIB_CONST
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

/// Nothing for UTF-8. Takes the byte-order mark off.
std::optional<CodePage> encoding_of(std::string_view& bytes) {
    using enum CodePage;
    const std::array<std::pair<std::string_view, CodePage>, 4> marks{{{"\xFF\xFE\0\0"sv, utf32_little},
                                                                      {"\0\0\xFE\xFF"sv, utf32_big},
                                                                      {"\xFF\xFE", utf16_little},
                                                                      {"\xFE\xFF", utf16_big}}};
    for (const auto& [mark, page] : marks)
        if (bytes.starts_with(mark)) {
            bytes.remove_prefix(mark.size());
            return page;
        }
    while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
    std::array<std::size_t, 2> zeros{};
    const std::size_t sample = std::min<std::size_t>(bytes.size(), 512);
    for (std::size_t i = 0; i < sample; ++i) zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
    if (zeros[1] > sample / 4 && zeros[0] <= sample / 32) return utf16_little;
    if (zeros[0] > sample / 4 && zeros[1] <= sample / 32) return utf16_big;
    return is_utf8(bytes) ? std::nullopt : std::optional(windows_1252);
}

std::string convert(std::string_view bytes, CodePage page) {
    std::string text;
    for (;;) {
        bytes.remove_prefix(append_decoded(bytes, page, text));
        if (bytes.empty()) return text;
        if (page != CodePage::windows_1252)
            throw error_at(line_at(text, text.size()), "the {} text is damaged or cut off", name_of(page));
        text += '?'; // a letter of some other code page, which only a label can hold
        bytes.remove_prefix(1);
    }
}

} // namespace

bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B");
}

std::string gunzip(std::string_view bytes) {
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> ender(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string text;
    std::array<Bytef, 65536> chunk{};
    while (true) {
        stream.next_out = chunk.data();
        stream.avail_out = chunk.size();
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            throw Error("byte {}: the compressed data is damaged or cut off", bytes.size() - stream.avail_in);
        text.append(chunk.data(), stream.next_out);
        if (text.size() > limits::svg_bytes)
            throw Error("it unpacks to more than the limit of {} MiB", limits::svg_bytes >> 20U);
        if (status != Z_STREAM_END) continue;
        if (!is_gzip(bytes.substr(bytes.size() - stream.avail_in))) return text;
        inflateReset(&stream);
    }
}

std::string_view as_utf8(std::string_view bytes, std::string& storage) {
    const auto encoding = encoding_of(bytes);
    if (!encoding && bytes.find('\r') == std::string_view::npos && !bytes.ends_with('\x1A')) return bytes;
    storage = encoding ? convert(bytes, *encoding) : std::string(bytes);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < storage.size(); ++i) {
        const std::string_view rest = std::string_view(storage).substr(i);
        if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n") || rest == "\x1A")
            continue; // the last ends DOS files
        storage[kept++] = storage[i] == '\r' ? '\n' : storage[i];
    }
    storage.resize(kept);
    return storage;
}

std::string_view without_fence(std::string_view text) {
    const std::string_view fenced = trim(text);
    const std::size_t start = text.find('\n', static_cast<std::size_t>(fenced.data() - text.data()));
    if (!fenced.starts_with("```") || !fenced.ends_with("\n```")) return text;
    return text.substr(start, text.rfind("```") - start);
}

} // namespace epi
