#pragma once

#include "base/error.hpp"
#include "base/files.hpp"

#include <cstdlib>
#include <optional>
#include <string>

namespace epi {

/// An empty folder that a variable of the environment names while it lives, for the driver too.
class Scratch {
public:
    explicit Scratch(const char* variable) : variable_(variable), earlier_(environment(variable)) {
        std::string name = (std::filesystem::temp_directory_path() / "epicycles-XXXXXX").string();
        if (mkdtemp(name.data()) == nullptr) throw Error("{}: cannot make a folder", name);
        path_ = name;
        setenv(variable, name.c_str(), 1);
    }
    ~Scratch() {
        if (earlier_)
            setenv(variable_, earlier_->c_str(), 1);
        else
            unsetenv(variable_);
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    [[nodiscard]] const Path& path() const { return path_; }

private:
    const char* variable_;
    std::optional<std::string> earlier_;
    Path path_;
};

} // namespace epi
