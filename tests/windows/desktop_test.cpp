// Tests the packaged program on Windows, as Explorer and a terminal start it.

#include "support/host.hpp"
#include "support/testing.hpp"
#include "system/environment.hpp"
#include "system/windows/win32.hpp"
#include "ui/window.hpp"

#include <shellapi.h>
#include <shlobj.h>

#include <array>
#include <bit>
#include <cstring>

namespace epi::test {
namespace {

/// The one from the zip.
Path packaged_program() {
    return absolute_path("Z:" + environment("EPICYCLES_WINE_PROGRAM").value_or(""));
}

/// The first window whose title holds `part`, within a minute.
HWND await_window(std::wstring_view part) {
    for (int waits = 0; waits < 1200; ++waits, Sleep(50))
        for (HWND window = GetTopWindow(nullptr); window != nullptr; window = GetWindow(window, GW_HWNDNEXT)) {
            std::array<wchar_t, 256> title{};
            GetWindowTextW(window, title.data(), title.size());
            if (IsWindowVisible(window) != 0 && std::wstring_view(title.data()).find(part) != npos) return window;
        }
    throw Error("no window is called {}", win32::narrow(part));
}

/// As Explorer starts a program: with no console and no streams.
class DoubleClick {
public:
    explicit DoubleClick(const std::string& arguments) {
        std::wstring command = win32::wide(fmt::format("\"{}\" {}", packaged_program().string(), arguments));
        STARTUPINFOW start{.cb = sizeof(STARTUPINFOW), .dwFlags = STARTF_USESTDHANDLES};
        PROCESS_INFORMATION started{};
        FreeConsole();
        REQUIRE(CreateProcessW(nullptr, command.data(), nullptr, nullptr, FALSE, 0, nullptr, nullptr, &start,
                               &started) != 0);
        CloseHandle(started.hThread);
        process_.reset(started.hProcess);
        AssignProcessToJobObject(job_.get(), process_.get());
    }
    [[nodiscard]] bool has_console() const { return AttachConsole(GetProcessId(process_.get())) != 0; }
    [[nodiscard]] DWORD status_after_closing(HWND window) const {
        PostMessageW(window, WM_CLOSE, 0, 0);
        WaitForSingleObject(process_.get(), 60'000);
        DWORD status = 0;
        GetExitCodeProcess(process_.get(), &status);
        return status;
    }

private:
    win32::Handle job_ = win32::kill_on_close_job();
    win32::Handle process_;
};

TEST_CASE("A double-click opens the window with no console, and a failure is shown in a box") {
    const Folder folder;
    write_file(folder / "点 точки.csv", "0,0\n4,0\n4,3\n");
    const DoubleClick good('"' + (folder / "点 точки.csv").string() + '"');
    HWND window = await_window(L"点 точки.csv - N = ");
    CHECK(!good.has_console());
    CHECK(good.status_after_closing(window) == 0);

    const DoubleClick bad('"' + (folder / "нет.svg").string() + '"');
    HWND box = await_window(L"epicycles");
    std::wstring said;
    for (HWND part = GetTopWindow(box); part != nullptr; part = GetWindow(part, GW_HWNDNEXT)) {
        std::array<wchar_t, 512> text{};
        SendMessageW(part, WM_GETTEXT, text.size(), std::bit_cast<LPARAM>(text.data()));
        said += text.data();
    }
    expect_in(win32::narrow(said), "нет.svg: cannot open");
    CHECK(bad.status_after_closing(box) == 1);
}

TEST_CASE("The program has its icon, and asks for each monitor's own density") {
    CHECK(ExtractIconExW(packaged_program().c_str(), -1, nullptr, nullptr, 0) == 1);
    const std::unique_ptr<std::remove_pointer_t<HMODULE>, decltype(&FreeLibrary)> module(
        LoadLibraryExW(packaged_program().c_str(), nullptr, LOAD_LIBRARY_AS_DATAFILE), FreeLibrary);
    CHECK(LoadIconW(module.get(), L"GLFW_ICON") != nullptr);

    const std::wstring name = packaged_program().native();
    const ACTCTXW source{.cbSize = sizeof(ACTCTXW),
                         .dwFlags = ACTCTX_FLAG_RESOURCE_NAME_VALID,
                         .lpSource = name.c_str(),
                         .lpResourceName = L"#1"};
    const std::unique_ptr<void, decltype(&ReleaseActCtx)> manifest(CreateActCtxW(&source), ReleaseActCtx);
    std::array<wchar_t, 64> value{};
    QueryActCtxSettingsW(0, manifest.get(), L"http://schemas.microsoft.com/SMI/2016/WindowsSettings", L"dpiAwareness",
                         value.data(), value.size(), nullptr);
    expect_in(win32::narrow(value.data()), "PerMonitorV2");
}

TEST_CASE("A file that Explorer drops reaches the window under its own name") {
    Window window({.size = Size{320, 200}});
    window.set_title("drop here");
    HWND native = await_window(L"drop here");
    CHECK((GetWindowLongW(native, GWL_EXSTYLE) & WS_EX_ACCEPTFILES) != 0);
    const std::wstring name = L"C:\\Мои рисунки\\" + std::wstring(250, L'图') + L"🌀.svg";
    const DROPFILES header{.pFiles = sizeof(DROPFILES), .fWide = TRUE};
    const std::size_t size = (name.size() + 1) * sizeof(wchar_t);
    auto* const drop = static_cast<char*>(GlobalAlloc(GPTR, sizeof(header) + size + 2)); // the window frees it
    std::memcpy(drop, &header, sizeof(header));
    std::memcpy(drop + sizeof(header), name.c_str(), size);
    SendMessageW(native, WM_DROPFILES, std::bit_cast<WPARAM>(drop), 0);

    std::string dropped;
    for (const Event& event : window.events(0))
        if (const auto* const file = std::get_if<event::Drop>(&event)) dropped += file->paths.at(0).string();
    CHECK(dropped == win32::narrow(name));
}

TEST_CASE("The cache is kept under LOCALAPPDATA") {
    const Path cache = Path(environment("LOCALAPPDATA").value_or("")) / "epicycles" / "cache";
    remove_path(cache);
    REQUIRE(!file_info(cache).exists());
    output_of(Folder(), "epicycles render --preset heart --size 32x32 -o a.png");
    CHECK(!entries_of(cache).empty());
}

TEST_CASE("In a terminal there are output, progress and a status, and Ctrl-C keeps the frames so far") {
    const Folder folder;
    const std::string screen = output_of(folder, R"sh(
        export EPICYCLES_WINE_PROGRAM=${EPICYCLES_WINE_PROGRAM%.exe}.com
        terminal() { script --quiet --return --flush --command "stty cols 200 rows 50; exec epicycles $1" "$2" >/dev/null; }
        terminal 'outline "нет.svg"' first </dev/null || echo "status $?"
        terminal --version second </dev/null
        { await grep -a 'left' third; printf '\3'; await test -f a.partial.mp4; } |
            terminal 'render --preset heart --size 64x48 --duration 3000 -o a.mp4' third || echo "stopped with $?"
        ffprobe -v error -show_entries stream=codec_name -of csv=p=0 a.partial.mp4
        epicycles --no-such-flag 2>/dev/null || echo "piped $?"
        epicycles render --preset heart --size 32x32 --duration 0.2 --fps 10 -o - | wc -c
        cat first second third)sh");
    expect_in(screen, "status 1\nstopped with 1\nh264\npiped 2\n8192\n");
    for (const char* part : {"нет.svg", EPICYCLES_VERSION, "Recording"}) expect_in(screen, part);
}

TEST_CASE("The self-check passes, and without a Vulkan loader only drawing fails") {
    const Folder folder;
    output_of(folder, "epicycles devices --check --validate");
    const Outcome outcome = shell(folder, R"(
        export WINEDLLOVERRIDES="$WINEDLLOVERRIDES;vulkan-1="
        epicycles --version; epicycles render --preset heart -o a.png)");
    CHECK(outcome.status == 1);
    expect_in(outcome.out, EPICYCLES_VERSION);
    expect_in(outcome.err, "driver from your GPU's maker");
}

TEST_CASE("The library's example runs against the DLL") {
    const Folder folder;
    const Path example = Path(win32::program_file()).replace_filename("epicycles_example.exe");
    expect_in(output_of(folder, "EPICYCLES_WINE_INSTEAD=" + shell_quoted(name_on_host(example)) + " epicycles"),
              "frame: 640x480");
    CHECK(folder.names() == std::vector<std::string>{"example.png"});
}

} // namespace
} // namespace epi::test
