// The console and its events on Windows. epicycles.exe is a GUI program, so it starts with no console of its own.
// windows_program/launcher.cpp explains how a terminal comes to wait for it.
#include "system/terminal.hpp"
#include "system/disk.hpp"
#include "system/windows/win32.hpp"

#include <mmsystem.h>
#include <shellapi.h>
#include <shlobj.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mutex>

namespace epi {
namespace {

/// Attaches to the console that the program was started from, if there is one. Redirected streams stay redirected.
void attach_parent_console() {
    constexpr std::array streams{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    std::array<HANDLE, streams.size()> given{};
    std::ranges::transform(streams, given.begin(), [](DWORD stream) -> HANDLE {
        HANDLE handle = GetStdHandle(stream);
        return win32::is_connected(handle) ? handle : nullptr;
    });
    if (AttachConsole(ATTACH_PARENT_PROCESS) == 0) return;
    for (std::size_t index = 0; index < streams.size(); ++index)
        if (given.at(index) != nullptr) SetStdHandle(streams.at(index), given.at(index));
}

/// Returns the arguments in UTF-8. Those that main() gets are in the ANSI code page, which lacks most letters.
std::vector<std::string> utf8_arguments() {
    int count = 0;
    const std::unique_ptr<wchar_t*, decltype(&LocalFree)> all(CommandLineToArgvW(GetCommandLineW(), &count), LocalFree);
    std::vector<std::string> words;
    for (int index = 1; index < count; ++index) words.push_back(win32::narrow(all.get()[index]));
    return words;
}

/// Makes the user's Pictures folder the current one. Explorer starts the program in the program's folder or in the
/// system's, where nobody would look for a screenshot.
void move_to_pictures() {
    wchar_t* found = nullptr;
    const HRESULT result = SHGetKnownFolderPath(FOLDERID_Pictures, 0, nullptr, &found);
    const std::unique_ptr<wchar_t, decltype(&CoTaskMemFree)> folder(found, CoTaskMemFree);
    if (SUCCEEDED(result)) SetCurrentDirectoryW(folder.get());
}

/// Holds the function that Interrupts was given. It is a singleton, because the system's callback takes no user data.
struct Reaction {
    std::mutex mutex;
    std::function<void()> react;

    static Reaction& instance() {
        static Reaction reaction;
        return reaction;
    }
};

BOOL WINAPI on_console_event(DWORD event) {
    {
        const std::scoped_lock lock(Reaction::instance().mutex);
        if (!Reaction::instance().react) return FALSE;
        Reaction::instance().react();
    }
    // When the console is closing, Windows ends the program as soon as this returns. Sleeping gives the other threads
    // a few seconds to finish the file that they are writing.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
    return TRUE;
}

} // namespace

std::vector<std::string> begin_program(int /*count*/, char** /*words*/) {
    SetDllDirectoryW(L"");                // No DLL is looked for in the current folder.
    SetErrorMode(SEM_FAILCRITICALERRORS); // An empty drive gives an error, and not a dialog.
    timeBeginPeriod(1);                   // Waits would otherwise be rounded up to 16 ms, which is a whole frame.
    attach_parent_console();
    std::vector<std::string> words = utf8_arguments();
    // Changing the current folder is safe only if no argument could be a relative path.
    const auto is_absolute = [](const std::string& word) { return absolute_path(word).string() == word; };
    if (stderr_is_disconnected() && std::ranges::all_of(words, is_absolute)) move_to_pictures();
    return words;
}

bool stderr_is_disconnected() {
    return !win32::is_connected(GetStdHandle(STD_ERROR_HANDLE));
}

void erase_line() {
    HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    DWORD count = 0;
    if (GetConsoleScreenBufferInfo(console, &screen) != 0)
        FillConsoleOutputCharacterW(console, L' ', static_cast<DWORD>(screen.dwSize.X - screen.dwCursorPosition.X),
                                    screen.dwCursorPosition, &count);
}

void exit_on_broken_pipe() {
    constexpr int sigpipe_status = 141; // A POSIX shell reports this status for a program that SIGPIPE ended.
    std::_Exit(sigpipe_status);
}

struct Interrupts::State {};

Interrupts::Interrupts(std::function<void()> react) {
    const std::scoped_lock lock(Reaction::instance().mutex);
    Reaction::instance().react = std::move(react);
    SetConsoleCtrlHandler(on_console_event, TRUE);
}

// The handler cannot be removed while it sleeps, so it stays installed. With no reaction, it passes events on.
Interrupts::~Interrupts() {
    const std::scoped_lock lock(Reaction::instance().mutex);
    Reaction::instance().react = nullptr;
}

} // namespace epi
