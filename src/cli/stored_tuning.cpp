#include "cli/stored_tuning.hpp"

#include "measuring/stored_tuning.hpp"

namespace epi {

SwitchValues tuning_for(const EngineOptions& options, const Arguments& arguments) {
    // A device that poses as another is not the one that was tuned.
    if (arguments.is_on("no-tuning") || arguments.is_on("tune") || arguments.has("pose-as")) return {};
    const auto is_given = [&](const std::string& flag) { return arguments.text(flag).value_or("false") != "false"; };
    return without_overridden(load_tuning(options), is_given);
}

} // namespace epi
