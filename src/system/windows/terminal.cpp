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

/// A program with a window has no console, but may borrow the one that it was started from.
void borrow_console() {
    constexpr std::array streams{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    std::array<HANDLE, streams.size()> given{};
    std::ranges::transform(streams, given.begin(), [](DWORD stream) -> HANDLE {
        HANDLE handle = GetStdHandle(stream);
        return win32::is_connected(handle) ? handle : nullptr;
    });
    if (AttachConsole(ATTACH_PARENT_PROCESS) == 0) return;
    for (std::size_t index = 0; index < streams.size(); ++index)
        if (given.at(index) != nullptr) SetStdHandle(streams.at(index), given.at(index)); // redirections stay
}

/// main() gets them in the ANSI code page, which loses letters.
std::vector<std::string> wide_arguments() {
    int count = 0;
    const std::unique_ptr<wchar_t*, decltype(&LocalFree)> all(CommandLineToArgvW(GetCommandLineW(), &count), LocalFree);
    std::vector<std::string> words;
    for (int index = 1; index < count; ++index) words.push_back(win32::narrow(all.get()[index]));
    return words;
}

/// Explorer starts us in our own folder or in the system's, where nobody would look for a screenshot.
void move_to_pictures() {
    wchar_t* found = nullptr;
    const HRESULT result = SHGetKnownFolderPath(FOLDERID_Pictures, 0, nullptr, &found);
    const std::unique_ptr<wchar_t, decltype(&CoTaskMemFree)> folder(found, CoTaskMemFree);
    if (SUCCEEDED(result)) SetCurrentDirectoryW(folder.get());
}

/// The system's callback carries no pointer of ours, so this one must be static.
struct Reaction {
    std::mutex mutex;
    std::function<void()> react;

    static Reaction& only() {
        static Reaction reaction;
        return reaction;
    }
};

BOOL WINAPI on_console_event(DWORD event) {
    {
        const std::scoped_lock lock(Reaction::only().mutex);
        if (!Reaction::only().react) return FALSE;
        Reaction::only().react();
    }
    // When the console closes, returning ends the program. Until then it has some seconds to finish its file.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
    return TRUE;
}

} // namespace

std::vector<std::string> begin_program(int /*count*/, char** /*words*/) {
    SetDllDirectoryW(L"");                // no library is looked for in the current folder
    SetErrorMode(SEM_FAILCRITICALERRORS); // an empty drive is an error, not a dialog
    timeBeginPeriod(1);                   // waits are otherwise rounded up to 16 ms, a whole frame
    borrow_console();
    std::vector<std::string> words = wide_arguments();
    const auto is_whole = [](const std::string& word) { return whole_path(word).string() == word; };
    if (errors_go_unseen() && std::ranges::all_of(words, is_whole)) move_to_pictures();
    return words;
}

bool errors_go_unseen() {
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

void end_for_lack_of_reader() {
    std::_Exit(141); // what a POSIX shell shows for it
}

struct Interrupts::State {};

Interrupts::Interrupts(std::function<void()> react) {
    const std::scoped_lock lock(Reaction::only().mutex);
    Reaction::only().react = std::move(react);
    SetConsoleCtrlHandler(on_console_event, TRUE);
}

// The handler stays, and passes events on: it cannot be removed while it sleeps.
Interrupts::~Interrupts() {
    const std::scoped_lock lock(Reaction::only().mutex);
    Reaction::only().react = nullptr;
}

} // namespace epi
