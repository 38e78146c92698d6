#include "gpu/fallback_driver.hpp"

#include "base/error.hpp"
#include "system/bundle.hpp"
#include "system/environment.hpp"
#include "system/wording.hpp"

#include <mutex>

namespace epi {
namespace {

bool has_usable_device() {
    try {
        return !list_devices({.may_fall_back = false}).empty();
    } catch (const std::runtime_error&) {
        return false;
    }
}

} // namespace

void use_fallback_driver_if_needed(const DeviceOptions& options) {
    if (!options.may_fall_back) return;
    const std::optional<Path> manifest = bundled_file("swiftshader/vk_swiftshader_icd.json");
    if (!manifest) return;
    static std::once_flag decided;
    std::call_once(decided, [&] {
        if (has_usable_device()) return;
        // Loaders before 1.3.207 know only the second name.
        for (const char* variable : {"VK_DRIVER_FILES", "VK_ICD_FILENAMES"})
            set_environment(variable, manifest->string());
        options.warn(
            fmt::format("there is no Vulkan driver, so the bundled SwiftShader draws on the CPU; for speed, {}",
                        how_to_get(Need::driver)));
    });
}

} // namespace epi
