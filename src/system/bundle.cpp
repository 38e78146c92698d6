#include "system/bundle.hpp"

#include "system/disk.hpp"
#include "system/environment.hpp"

namespace epi {
namespace {

constexpr const char* package_variable = "EPICYCLES_PACKAGE";

} // namespace

bool is_python_package() {
    return environment(package_variable).has_value();
}

std::optional<Path> bundled_file(const Path& name) {
    const std::optional<std::string> package = environment(package_variable);
    if (!package) return std::nullopt;
    const Path path = Path(*package) / "fallback" / name;
    return file_info(path).is_file() ? std::optional(path) : std::nullopt;
}

std::string ffmpeg_program() {
    return environment("EPICYCLES_FFMPEG").value_or("ffmpeg");
}

} // namespace epi
