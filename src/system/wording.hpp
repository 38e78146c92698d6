// The parts of messages that depend on the user's system: what to install, and how to type a command.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// Software that the user may have to install. `driver` is a Vulkan driver.
enum class Need { ffmpeg, poppler, driver };

/// Returns advice for an error message, as a phrase that begins with "install".
std::string_view how_to_get(Need need);

/// Quotes `text` as one argument for the user's shell. Returns nothing if no quoting keeps the shell from interpreting
/// it.
std::optional<std::string> command_word(std::string_view text);

} // namespace epi
