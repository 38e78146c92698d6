// Reads one member of a zip archive, such as the KML inside a KMZ file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace epi {

inline bool is_zip(std::string_view bytes) {
    return bytes.starts_with("PK\3\4");
}

/// Returns the names of the members, in the archive's order. Throws Error if it is damaged.
std::vector<std::string> zip_member_names(std::string_view archive);

/// Unpacks the member of this name. Throws Error if there is none, if the archive is damaged or encrypted, or if the
/// member is beyond the size limit.
std::string unzip(std::string_view archive, const std::string& name);

} // namespace epi
