#pragma once

#include "system/environment.hpp"
#include "system/temporary_folder.hpp"

#include <optional>
#include <string>

namespace epi {

/// An empty folder in place of the cache or the state while it lives, for the driver too.
class Scratch {
public:
    explicit Scratch(OwnFolder use) : variable_(variable_for(use)), earlier_(environment(variable_)) {
        set_environment(variable_, path().string());
    }
    ~Scratch() { set_environment(variable_, earlier_); }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    [[nodiscard]] const Path& path() const { return folder_.path(); }

private:
    const char* variable_;
    std::optional<std::string> earlier_;
    TemporaryFolder folder_;
};

} // namespace epi
