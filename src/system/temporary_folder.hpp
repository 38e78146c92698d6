#pragma once

#include "base/error.hpp"
#include "base/files.hpp"

#include <cstdlib>
#include <string>

namespace epi {

/// An empty folder that goes away with all that is in it.
class TemporaryFolder {
public:
    TemporaryFolder() {
        std::string name = (std::filesystem::temp_directory_path() / "epicycles-XXXXXX").string();
        if (mkdtemp(name.data()) == nullptr) throw Error("{}: cannot make a folder", name);
        path_ = std::filesystem::absolute(name);
    }
    ~TemporaryFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    [[nodiscard]] const Path& path() const { return path_; }

private:
    Path path_;
};

} // namespace epi
