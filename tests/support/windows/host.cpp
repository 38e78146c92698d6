#include "support/host.hpp"
#include "support/testing.hpp"
#include "system/windows/win32.hpp"

#include <bit>

namespace epi::test {

std::string name_on_host(const Path& path) {
    const auto translate = std::bit_cast<char*(CDECL*)(const wchar_t*)>(
        GetProcAddress(GetModuleHandleW(L"kernel32"), "wine_get_unix_file_name"));
    if (translate == nullptr) throw Error("this test has a script, and so runs only under Wine");
    char* const found = translate(path.c_str());
    REQUIRE(found != nullptr);
    std::string name = found;
    HeapFree(GetProcessHeap(), 0, found);
    return name;
}

// Wine starts the host's programs, but cannot wait for them. So the status comes in a file.
int run_script_in(const Path& folder) {
    write_file(folder / "runner",
               "cd " + shell_quoted(name_on_host(folder)) +
                   "\nenv --default-signal bash script >out 2>err </dev/null\necho $? >ending\nmv ending status\n");
    std::wstring command = L"bash \"" + win32::wide(name_on_host(folder / "runner")) + L'"';
    STARTUPINFOW start{.cb = sizeof(STARTUPINFOW)};
    PROCESS_INFORMATION started{};
    REQUIRE(CreateProcessW(LR"(Z:\bin\bash)", command.data(), nullptr, nullptr, FALSE, 0, nullptr, nullptr, &start,
                           &started) != 0);
    for (int waits = 0; waits < 60'000 && !file_info(folder / "status").exists(); ++waits) Sleep(10);
    return std::stoi(read_file(folder / "status"));
}

} // namespace epi::test
