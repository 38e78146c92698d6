// Advice for POSIX systems. The names of the packages are Debian's.
#include "system/wording.hpp"
#include "base/text.hpp"
#include "system/bundle.hpp"

namespace epi {

std::string_view how_to_get(Need need) {
    if (need == Need::ffmpeg && is_python_package())
        return "install ffmpeg (pip install imageio-ffmpeg, or apt install ffmpeg)";
    if (need == Need::ffmpeg) return "install ffmpeg (apt install ffmpeg)";
    if (need == Need::poppler) return "install poppler-utils";
    return "install your GPU's driver, or mesa-vulkan-drivers to run on the CPU";
}

std::optional<std::string> command_word(std::string_view text) {
    return shell_quoted(text);
}

} // namespace epi
