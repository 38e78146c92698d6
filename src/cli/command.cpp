#include "cli/command.hpp"

#include <algorithm>

namespace epi {

std::string Option::spelling() const {
    if (!is_flag()) return name;
    return name == "output" ? "-o,--output" : "--" + name;
}

std::size_t Arguments::count_given(std::initializer_list<const char*> names) const {
    return static_cast<std::size_t>(std::ranges::count_if(names, [this](const char* name) { return has(name); }));
}

std::optional<std::string> Arguments::text(const std::string& name) const {
    const auto found = values_.find(name);
    if (found == values_.end()) return std::nullopt;
    return found->second.front();
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
    const auto found = values_.find(name);
    return found == values_.end() ? std::vector<std::string>() : found->second;
}

std::vector<Command> all_commands() {
    return {view_command(),   render_command(),  terms_command(),   chain_command(),     outline_command(),
            points_command(), analyze_command(), presets_command(), formats_command(),   encode_command(),
            bench_command(),  devices_command(), manual_command(),  completion_command()};
}

} // namespace epi
