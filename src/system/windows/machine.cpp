#include "system/machine.hpp"
#include "system/windows/win32.hpp"

#include <bit>

namespace epi {

std::uint64_t physical_memory() {
    MEMORYSTATUSEX status{.dwLength = sizeof(MEMORYSTATUSEX)};
    GlobalMemoryStatusEx(&status);
    return status.ullTotalPhys;
}

double processor_seconds() {
    constexpr double tick = 1e-7;
    // Children count only through a job, which a process cannot leave, so one serves for good.
    static const win32::Handle family = [] {
        win32::Handle job = win32::own(CreateJobObjectW(nullptr, nullptr));
        AssignProcessToJobObject(job.get(), GetCurrentProcess());
        return job;
    }();
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION account{};
    QueryInformationJobObject(family.get(), JobObjectBasicAccountingInformation, &account, sizeof(account), nullptr);
    if (const auto ticks = account.TotalUserTime.QuadPart + account.TotalKernelTime.QuadPart; ticks > 0)
        return tick * static_cast<double>(ticks);
    // Wine keeps no such account.
    FILETIME unused{};
    FILETIME kernel{};
    FILETIME user{};
    GetProcessTimes(GetCurrentProcess(), &unused, &unused, &kernel, &user);
    return tick * static_cast<double>(std::bit_cast<std::uint64_t>(kernel) + std::bit_cast<std::uint64_t>(user));
}

} // namespace epi
