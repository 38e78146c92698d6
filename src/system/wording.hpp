#pragma once

#include <optional>
#include <string>
#include <string_view>

// What we tell the user to do or to type, which depends on their system.

namespace epi {

enum class Need { ffmpeg, poppler, driver };
/// A phrase that begins with "install".
std::string_view how_to_get(Need need);

/// `text` as one word of a command for the user's shell, or nothing if no quoting keeps it text there.
std::optional<std::string> command_word(std::string_view text);

} // namespace epi
