#pragma once

#include "system/temporary_folder.hpp"

#include <cstdlib>
#include <optional>
#include <string>

namespace epi {

/// An empty folder that a variable of the environment names while it lives, for the driver too.
class Scratch {
public:
    explicit Scratch(const char* variable) : variable_(variable), earlier_(environment(variable)) {
        setenv(variable, path().c_str(), 1);
    }
    ~Scratch() {
        if (earlier_)
            setenv(variable_, earlier_->c_str(), 1);
        else
            unsetenv(variable_);
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    [[nodiscard]] const Path& path() const { return folder_.path(); }

private:
    const char* variable_;
    std::optional<std::string> earlier_;
    TemporaryFolder folder_;
};

} // namespace epi
