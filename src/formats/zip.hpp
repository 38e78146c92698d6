#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

inline bool is_zip(std::string_view bytes) {
    return bytes.starts_with("PK\3\4");
}

/// The first member whose name has the ending, in any case.
std::optional<std::string> unzip(std::string_view archive, std::string_view ending);

} // namespace epi
