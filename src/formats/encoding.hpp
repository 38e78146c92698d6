// Turns a file's raw bytes into plain UTF-8 text, whatever their compression, encoding and line breaks.
#pragma once

#include <string>
#include <string_view>

namespace epi {

bool is_gzip(std::string_view bytes);
/// Unpacks gzip data, which may be several streams in a row. Throws Error if it is damaged or beyond the size limit.
std::string gunzip(std::string_view bytes);

/// Returns the text as UTF-8, with line feeds and with no byte-order mark. The input may be UTF-8, UTF-16,
/// Windows-1252, or UTF-32 with a byte-order mark. Throws Error for damaged UTF-16 or UTF-32.
/// The result points into `bytes` if they need no change, and otherwise into `storage`.
std::string_view as_utf8(std::string_view bytes, std::string& storage);

/// Returns true if the text was pasted with a Markdown code fence around it.
bool has_code_fence(std::string_view text);

/// Returns what is inside such a fence, or else the text. Every line keeps its number.
std::string without_code_fence(std::string_view text);

} // namespace epi
