// Base64 (RFC 4648), for binary data inside text files.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// Encodes `bytes` on one line, padded with '='.
std::string to_base64(std::string_view bytes);

/// Decodes `text`, and skips white space and padding. Returns nothing if any other character is not a Base64 digit.
std::optional<std::string> from_base64(std::string_view text);

} // namespace epi
