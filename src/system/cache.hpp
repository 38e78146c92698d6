#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// Bytes kept between runs in the cache folder. An entry that is missing or damaged reads as nothing.
std::optional<std::string> load_cached(const std::string& name);
/// Whether the entry could be written. The program works without a cache, only slower.
bool store_cached(const std::string& name, std::string_view bytes);

} // namespace epi
