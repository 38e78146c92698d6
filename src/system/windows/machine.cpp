// The computer's memory and the program's processor time, on Windows.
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
    constexpr double seconds_per_tick = 1e-7;
    // Only a job object adds up the time of child processes. A process cannot leave its job, so this is done only once.
    static const win32::Handle accounting_job = [] {
        win32::Handle job = win32::own(CreateJobObjectW(nullptr, nullptr));
        AssignProcessToJobObject(job.get(), GetCurrentProcess());
        return job;
    }();
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION account{};
    QueryInformationJobObject(accounting_job.get(), JobObjectBasicAccountingInformation, &account, sizeof(account),
                              nullptr);
    const auto ticks = account.TotalUserTime.QuadPart + account.TotalKernelTime.QuadPart;
    if (ticks > 0) return seconds_per_tick * static_cast<double>(ticks);

    // Wine does not count a job's time, so there the result covers only this process.
    FILETIME unused{};
    FILETIME kernel{};
    FILETIME user{};
    GetProcessTimes(GetCurrentProcess(), &unused, &unused, &kernel, &user);
    return seconds_per_tick *
           static_cast<double>(std::bit_cast<std::uint64_t>(kernel) + std::bit_cast<std::uint64_t>(user));
}

} // namespace epi
