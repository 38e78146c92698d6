#include "cli/command.hpp"
#include "system/open_file.hpp"

#include <fmt/ranges.h>

namespace epi {

std::vector<Command> all_commands() {
    return {view_command(),   render_command(),  terms_command(),   chain_command(),     outline_command(),
            points_command(), analyze_command(), presets_command(), formats_command(),   encode_command(),
            bench_command(),  devices_command(), manual_command(),  completion_command()};
}

void show(std::initializer_list<std::string_view> pieces) noexcept try {
    File(File::Standard::errors).write(fmt::format("{}", fmt::join(pieces, "")));
} catch (const std::exception&) {
    return; // there is nowhere left to say so
}

void tell(std::string_view message) noexcept {
    show({"epicycles: ", message, "\n"});
}

void tell_warnings(Job& job) {
    for (const std::string& warning : job.warnings.take()) tell(warning);
}

} // namespace epi
