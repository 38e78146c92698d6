// A cache on disk, for data that is slow to make and can be used again in a later run.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// Returns the bytes that were stored under the file name `name`, or nothing if the entry is missing, empty or damaged.
std::optional<std::string> load_cached(const std::string& name);

/// Stores an entry, and returns whether that worked. A failure is no error: without a cache the program is only slower.
bool store_cached(const std::string& name, std::string_view bytes);

} // namespace epi
