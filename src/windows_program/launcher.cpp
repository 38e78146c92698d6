// The source of epicycles.com, a small console program that runs epicycles.exe and waits for it.
//
// A Windows program is either a console program, which opens a console even after a double-click, or a GUI program, for
// which the command prompt does not wait. epicycles.exe is a GUI program. A terminal prefers the extension .com to
// .exe, so typing "epicycles" runs this launcher, and the prompt waits as it should.

#include "system/windows/win32.hpp"

#include <cstdio>

namespace {

/// Ignores the console's events. The child shares the console, so it gets them too, and decides what to do.
BOOL WINAPI leave_to_child(DWORD event) {
    // When the console is closing, returning would end this process, and so kill the child before its file is finished.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
    return TRUE;
}

} // namespace

int main() {
    using namespace epi::win32;
    std::wstring program = program_file();
    constexpr std::wstring_view extension = L"exe"; // It replaces "com", which has the same length.
    program.replace(program.size() - extension.size(), extension.size(), extension);
    // The command line is passed on as it is, because splitting and quoting it again could change it.
    std::wstring command = GetCommandLineW();
    STARTUPINFOW start{.cb = sizeof(STARTUPINFOW),
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                       .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                       .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    for (HANDLE stream : {start.hStdInput, start.hStdOutput, start.hStdError})
        SetHandleInformation(stream, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    SetConsoleCtrlHandler(leave_to_child, TRUE);
    PROCESS_INFORMATION started{};
    // The child is suspended until it is in the job, which kills it if this process is killed.
    const BOOL created = CreateProcessW(program.c_str(), command.data(), nullptr, nullptr, TRUE, CREATE_SUSPENDED,
                                        nullptr, nullptr, &start, &started);
    if (created == 0) {
        static_cast<void>(
            std::fputs("epicycles: cannot start epicycles.exe, which must be beside epicycles.com\n", stderr));
        return 1;
    }
    const Handle job = kill_on_close_job();
    const Handle process(started.hProcess);
    const Handle thread(started.hThread);
    AssignProcessToJobObject(job.get(), process.get());
    ResumeThread(thread.get());
    WaitForSingleObject(process.get(), INFINITE);
    DWORD status = 1;
    GetExitCodeProcess(process.get(), &status);
    return static_cast<int>(status);
}
