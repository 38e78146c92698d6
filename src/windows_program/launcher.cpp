// epicycles.com. Windows gives a program either a console, always, or a prompt that does not wait for it. So
// epicycles.exe is of the second kind, and this, which terminals find first, runs it and waits.

#include "system/windows/win32.hpp"

#include <cstdio>

namespace {

BOOL WINAPI leave_to_child(DWORD event) {
    // When the console closes, returning would end the child before it has finished its file.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
    return TRUE;
}

} // namespace

int main() {
    using namespace epi::win32;
    std::wstring program = program_file();
    program.replace(program.size() - 3, 3, L"exe");
    std::wstring command = GetCommandLineW(); // passed on whole, so that no quoting can change it
    STARTUPINFOW start{.cb = sizeof(STARTUPINFOW),
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                       .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                       .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    for (HANDLE stream : {start.hStdInput, start.hStdOutput, start.hStdError})
        SetHandleInformation(stream, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    SetConsoleCtrlHandler(leave_to_child, TRUE);
    PROCESS_INFORMATION started{};
    if (CreateProcessW(program.c_str(), command.data(), nullptr, nullptr, TRUE, CREATE_SUSPENDED, nullptr, nullptr,
                       &start, &started) == 0) {
        static_cast<void>(
            std::fputs("epicycles: cannot start epicycles.exe, which must be beside epicycles.com\n", stderr));
        return 1;
    }
    const Handle job = deadly_job();
    const Handle process(started.hProcess);
    const Handle thread(started.hThread);
    AssignProcessToJobObject(job.get(), process.get());
    ResumeThread(thread.get());
    WaitForSingleObject(process.get(), INFINITE);
    DWORD status = 1;
    GetExitCodeProcess(process.get(), &status);
    return static_cast<int>(status);
}
