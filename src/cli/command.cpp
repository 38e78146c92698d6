#include "cli/command.hpp"

namespace epi {

std::vector<Command> all_commands() {
    return {view_command(),   render_command(),  terms_command(),   chain_command(),     outline_command(),
            points_command(), analyze_command(), presets_command(), formats_command(),   encode_command(),
            bench_command(),  devices_command(), manual_command(),  completion_command()};
}

void tell(std::string_view message) noexcept {
    static_cast<void>(std::fprintf(stderr, "epicycles: %.*s\n", static_cast<int>(message.size()), message.data()));
}

void tell_warnings(Progress& progress) {
    for (const std::string& warning : progress.take_warnings()) tell(warning);
}

} // namespace epi
