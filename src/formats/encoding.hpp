#pragma once

#include <string>
#include <string_view>

namespace epi {

bool is_gzip(std::string_view bytes);
std::string gunzip(std::string_view bytes);

/// The text as UTF-8 with line feeds, from UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark.
/// The result points into `bytes` where they need no change, and otherwise into `storage`.
std::string_view as_utf8(std::string_view bytes, std::string& storage);

/// What is inside, if the text was pasted with a Markdown code fence around it. Lines keep their numbers.
std::string_view without_fence(std::string_view text);

} // namespace epi
