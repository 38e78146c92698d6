// An entry is a file in the cache folder. It holds the data's CRC-32 in hexadecimal digits, and then the data.
#include "system/cache.hpp"
#include "base/error.hpp"
#include "system/environment.hpp"
#include "system/files.hpp"

#include <zlib.h>

namespace epi {
namespace {

constexpr std::size_t checksum_digits = 8;

std::string checksum_of(std::string_view bytes) {
    return fmt::format("{:08x}", crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

} // namespace

std::optional<std::string> load_cached(const std::string& name) {
    const Path folder = folder_for(AppFolder::cache);
    if (folder.empty()) return std::nullopt;
    try {
        const std::string entry = read_file(folder / name);
        if (entry.size() <= checksum_digits) return std::nullopt;
        std::string data = entry.substr(checksum_digits);
        if (!entry.starts_with(checksum_of(data))) return std::nullopt;
        return data;
    } catch (const Error&) {
        return std::nullopt;
    }
}

bool store_cached(const std::string& name, std::string_view bytes) {
    const Path folder = folder_for(AppFolder::cache);
    if (folder.empty()) return false;
    try {
        make_folders(folder);
        write_file(folder / name, checksum_of(bytes).append(bytes));
        return true;
    } catch (const std::runtime_error&) {
        return false;
    }
}

} // namespace epi
