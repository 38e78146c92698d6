#pragma once

#include "system/files.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace epi {

/// SPIR-V by file name: what was built into the program, or what compiles from a folder.
class ShaderLibrary {
public:
    /// With an empty path only the built-in shaders are used. Otherwise the folder's must compile.
    explicit ShaderLibrary(Path folder);

    [[nodiscard]] std::span<const std::uint32_t> operator[](const std::string& name) const { return code_.at(name); }
    /// Compiles again if a file has changed, and says whether it did. A compile error is thrown once, and leaves
    /// the earlier shaders in place.
    bool refresh();

private:
    Path folder_;
    std::map<Path, FileFacts> seen_;
    std::map<std::string, std::vector<std::uint32_t>> code_;
};

} // namespace epi
