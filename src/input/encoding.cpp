#include "input/encoding.hpp"

#define ZLIB_CONST
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

namespace epi {
namespace {

using namespace std::string_view_literals;

/// Null for UTF-8. Takes the byte-order mark off.
const char* encoding_of(std::string_view& bytes) {
    const std::array<std::pair<std::string_view, const char*>, 4> marks{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                         {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                         {"\xFF\xFE", "UTF-16LE"},
                                                                         {"\xFE\xFF", "UTF-16BE"}}};
    for (const auto& [mark, name] : marks)
        if (bytes.starts_with(mark)) {
            bytes.remove_prefix(mark.size());
            return name;
        }
    while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
    std::array<std::size_t, 2> zeros{};
    const std::size_t sample = std::min<std::size_t>(bytes.size(), 512);
    for (std::size_t i = 0; i < sample; ++i) zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
    if (zeros[1] > sample / 4 && zeros[0] <= sample / 32) return "UTF-16LE";
    if (zeros[0] > sample / 4 && zeros[1] <= sample / 32) return "UTF-16BE";
    return is_utf8(bytes) ? nullptr : "WINDOWS-1252";
}

std::string convert(std::string input, const char* encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
        throw Error("this system cannot read {} text; save it as UTF-8", encoding);
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string text;
    std::array<char, 16384> chunk{};
    char* from = input.data();
    for (std::size_t left = input.size(); left > 0;) {
        char* to = chunk.data();
        std::size_t room = chunk.size();
        const bool stuck = iconv(converter.get(), &from, &left, &to, &room) == SIZE_MAX && errno != E2BIG;
        text.append(chunk.data(), to);
        if (!stuck) continue;
        if (encoding != "WINDOWS-1252"sv)
            throw error_at(line_at(text, text.size()), "the {} text is damaged or cut off", encoding);
        text += '?'; // a letter of some other code page, which only a label can hold
        ++from;
        --left;
    }
    return text;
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
    const char* const encoding = encoding_of(bytes);
    if (encoding == nullptr && bytes.find('\r') == std::string_view::npos && !bytes.ends_with('\x1A')) return bytes;
    storage = encoding != nullptr ? convert(std::string(bytes), encoding) : std::string(bytes);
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
