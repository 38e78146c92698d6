// The shaders' SPIR-V, which is built into the program or compiled from a folder while it runs.
#pragma once

#include "system/files.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace epi {

/// Holds the SPIR-V of every shader, under the name of its source file.
class ShaderLibrary {
public:
    /// If `folder` is empty, only the built-in shaders are used. Otherwise each file in it replaces the built-in shader
    /// of the same name. Throws Error if it is not a folder, or if a shader does not compile.
    explicit ShaderLibrary(Path folder);

    /// `name` includes the extension, as in "sum.comp". The result is valid until refresh() returns true.
    [[nodiscard]] std::span<const std::uint32_t> operator[](const std::string& name) const { return code_.at(name); }
    /// If any file in the folder has changed, compiles its shaders again and returns true. If one does not compile, it
    /// throws Error and keeps all the earlier shaders. It does not try again until a file changes.
    bool refresh();

private:
    Path folder_;
    std::map<Path, FileInfo> files_; ///< The folder's files, as they were at the last attempt to compile.
    std::map<std::string, std::vector<std::uint32_t>> code_;
};

} // namespace epi
