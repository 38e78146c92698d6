// The names of the processor and of the system, on Windows. Both come from the registry.
#include "system/computer_names.hpp"
#include "base/text.hpp"
#include "system/environment.hpp"
#include "system/windows/win32.hpp"

#include <array>
#include <optional>

namespace epi {
namespace {

std::optional<std::string> text_in_machine_registry(const wchar_t* key, const wchar_t* name) {
    std::array<wchar_t, 256> text{};
    DWORD bytes = sizeof(text);
    if (RegGetValueW(HKEY_LOCAL_MACHINE, key, name, RRF_RT_REG_SZ, nullptr, text.data(), &bytes) != ERROR_SUCCESS)
        return std::nullopt;
    return std::string(trim(win32::narrow(text.data())));
}

} // namespace

std::string processor_name() {
    const auto name =
        text_in_machine_registry(LR"(HARDWARE\DESCRIPTION\System\CentralProcessor\0)", L"ProcessorNameString");
    return name ? *name : environment("PROCESSOR_ARCHITECTURE").value_or("unknown");
}

std::string system_name() {
    const auto build = text_in_machine_registry(LR"(SOFTWARE\Microsoft\Windows NT\CurrentVersion)", L"CurrentBuild");
    return build ? "Windows, build " + *build : "Windows";
}

} // namespace epi
