#include "cli/messages.hpp"

#include "system/open_file.hpp"

#include <fmt/ranges.h>

namespace epi {

void write_to_stderr(std::initializer_list<std::string_view> pieces) noexcept try {
    File(File::Standard::errors).write(fmt::format("{}", fmt::join(pieces, "")));
} catch (const std::exception&) {
    return; // There is nowhere left to report this failure.
}

void print_message(std::string_view message) noexcept {
    write_to_stderr({"epicycles: ", message, "\n"});
}

void print_warnings(Warnings& warnings) noexcept {
    for (const std::string& warning : warnings.take()) print_message(warning);
}

} // namespace epi
