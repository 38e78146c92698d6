// Keeps a measurement away from the user's own cache and unsaved work.
#pragma once

#include "system/environment.hpp"
#include "system/temporary_folder.hpp"

#include <optional>
#include <string>

namespace epi {

/// While this exists, an empty temporary folder takes the place of the cache folder or the state folder. It sets an
/// environment variable, so a driver that is loaded meanwhile uses that folder too.
class Scratch {
public:
    explicit Scratch(AppFolder replaced) : variable_(variable_for(replaced)), earlier_value_(environment(variable_)) {
        set_environment(variable_, path().string());
    }
    ~Scratch() { set_environment(variable_, earlier_value_); }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    [[nodiscard]] const Path& path() const { return folder_.path(); }

private:
    const char* variable_;
    std::optional<std::string> earlier_value_;
    TemporaryFolder folder_;
};

} // namespace epi
