// Reads one member of a zip archive, such as the KML inside a KMZ file.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

inline bool is_zip(std::string_view bytes) {
    return bytes.starts_with("PK\3\4");
}

/// Unpacks the first member whose name ends with `extension`, in either case. Give the extension in lower case, with
/// its dot. Returns nothing if there is no such member. Throws Error if the archive is damaged or encrypted, or if the
/// member is beyond the size limit.
std::optional<std::string> unzip(std::string_view archive, std::string_view extension);

} // namespace epi
