// A folder for files that are needed only for a short time.
#pragma once

#include "system/files.hpp"

#include <system_error>

namespace epi {

/// Creates a new, empty folder, or throws FileError. The destructor removes the folder with all that is in it.
class TemporaryFolder {
public:
    TemporaryFolder() try : path_(make_temporary_folder()) {
    } catch (const std::system_error& fault) {
        throw FileError("cannot make a temporary folder: {}", fault.code().message());
    }
    ~TemporaryFolder() { remove_path(path_); }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    [[nodiscard]] const Path& path() const { return path_; }

private:
    Path path_;
};

} // namespace epi
