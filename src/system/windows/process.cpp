#include "system/process.hpp"
#include "base/text.hpp"
#include "system/environment.hpp"
#include "system/transcript.hpp"
#include "system/windows/win32.hpp"

#include <algorithm>
#include <array>
#include <future>
#include <utility>

namespace epi {
namespace {

using win32::Handle;

constexpr DWORD pipe_room = 1U << 22U;

/// Windows's own search would try the current folder, where a download may have left anything. Only an .exe will do:
/// a batch file's arguments go through cmd, which no quoting makes safe.
Path find_program(const std::string& name) {
    std::vector<Path> folders{Path(win32::program_file()).parent_path()};
    const std::string list = environment("PATH").value_or("");
    for (const std::string_view entry : split(list, ';')) {
        std::string folder(entry);
        std::erase(folder, '"');
        if (Path(folder).is_absolute() || folder.starts_with(R"(\\)")) folders.emplace_back(folder);
    }
    for (const Path& folder : folders)
        if (Path file = folder / (name + ".exe"); facts_of(file).is_file()) return file;
    throw ProgramMissing("{} is not installed", name);
}

/// As CommandLineToArgvW and the C library take it apart again: backslashes count double only before a quote.
std::string in_quotes(std::string_view word) {
    std::string text = "\"";
    std::size_t backslashes = 0;
    for (const char c : word) {
        if (c == '"') text.append(backslashes + 1, '\\');
        backslashes = c == '\\' ? backslashes + 1 : 0;
        text += c;
    }
    return text.append(backslashes, '\\') + '"';
}

struct Pipe {
    Pipe() {
        HANDLE from = nullptr;
        HANDLE to = nullptr;
        if (CreatePipe(&from, &to, nullptr, pipe_room) == 0) throw win32::failure();
        reader.reset(from);
        writer.reset(to);
    }
    Handle reader;
    Handle writer;
};

/// Names the only handles that a child gets. With another child's, that one's pipes would never close.
class Inheritance {
public:
    explicit Inheritance(std::vector<HANDLE> handles) : handles_(std::move(handles)) {
        handles_.erase(std::unique(handles_.begin(), handles_.end()), handles_.end());
        for (HANDLE handle : handles_) SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
        SIZE_T size = 0;
        InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
        storage_.resize(size);
        if (InitializeProcThreadAttributeList(list(), 1, 0, &size) == 0 ||
            UpdateProcThreadAttribute(list(), 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, static_cast<void*>(handles_.data()),
                                      handles_.size() * sizeof(HANDLE), nullptr, nullptr) == 0)
            throw win32::failure();
    }
    ~Inheritance() { DeleteProcThreadAttributeList(list()); }
    Inheritance(const Inheritance&) = delete;
    Inheritance& operator=(const Inheritance&) = delete;

    LPPROC_THREAD_ATTRIBUTE_LIST list() { return reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(storage_.data()); }

private:
    std::vector<HANDLE> handles_;
    std::vector<std::byte> storage_;
};

Handle spawn(const std::vector<std::string>& words, const Handle& job, HANDLE input, HANDLE output, HANDLE errors) {
    const std::string file = name_for_programs(find_program(words.front()));
    std::string line = in_quotes(file);
    for (const std::string& word : std::span(words).subspan(1)) line += ' ' + in_quotes(word);
    std::wstring command = win32::wide(line);

    Inheritance inheritance({input, output, errors});
    STARTUPINFOEXW start{.StartupInfo = {.cb = sizeof(STARTUPINFOEXW),
                                         .dwFlags = STARTF_USESTDHANDLES,
                                         .hStdInput = input,
                                         .hStdOutput = output,
                                         .hStdError = errors},
                         .lpAttributeList = inheritance.list()};
    PROCESS_INFORMATION started{};
    // It gets a hidden console of its own, which Ctrl-C does not reach.
    if (CreateProcessW(win32::wide(file).c_str(), command.data(), nullptr, nullptr, TRUE,
                       CREATE_NO_WINDOW | CREATE_SUSPENDED | EXTENDED_STARTUPINFO_PRESENT, nullptr, nullptr,
                       &start.StartupInfo, &started) == 0)
        throw win32::failure();
    const Handle thread(started.hThread);
    AssignProcessToJobObject(job.get(), started.hProcess);
    ResumeThread(thread.get());
    return Handle(started.hProcess);
}

/// Waits for some bytes, and gives their number; none at the end.
std::size_t read_from(const Handle& pipe, void* bytes, std::size_t size) {
    DWORD count = 0;
    while (count == 0)
        if (ReadFile(pipe.get(), bytes, static_cast<DWORD>(std::min<std::size_t>(size, pipe_room)), &count, nullptr) ==
            0)
            return 0;
    return count;
}

} // namespace

struct Process::State {
    Handle job = win32::deadly_job();
    Handle process;
    Handle input;
    Handle output;
    Handle data;
    std::future<std::string> printed;
};

Process::Process(const std::vector<std::string>& words, Output use) try : state_(std::make_unique<State>()) {
    Pipe input;
    Pipe output;
    Pipe data;
    state_->process = spawn(words, state_->job, input.reader.get(), (use == Output::read ? data : output).writer.get(),
                            output.writer.get());
    state_->input = std::move(input.writer);
    state_->output = std::move(output.reader);
    state_->data = std::move(data.reader);
    state_->printed = std::async(std::launch::async, [&pipe = state_->output] {
        return transcript_of([&](std::span<char> chunk) { return read_from(pipe, chunk.data(), chunk.size()); });
    });
} catch (const std::system_error& fault) {
    throw Error("cannot start {}: {}", words.front(), fault.code().message());
}

Process::~Process() {
    if (!state_->printed.valid()) return;
    TerminateJobObject(state_->job.get(), 1);
    TerminateProcess(state_->process.get(), 1);
    WaitForSingleObject(state_->process.get(), INFINITE); // until then it holds its files
    state_->printed.wait();
}

bool Process::write(std::span<const std::uint8_t> bytes, bool waits) {
    DWORD mode = waits ? PIPE_WAIT : PIPE_NOWAIT;
    SetNamedPipeHandleState(state_->input.get(), &mode, nullptr, nullptr);
    for (DWORD count = 0; !bytes.empty(); bytes = bytes.subspan(count)) {
        const auto size = static_cast<DWORD>(std::min<std::size_t>(bytes.size(), pipe_room / 4));
        if (WriteFile(state_->input.get(), bytes.data(), size, &count, nullptr) == 0 || count == 0) return false;
    }
    return true;
}

std::size_t Process::read(std::span<std::uint8_t> bytes) {
    std::size_t done = 0;
    while (done < bytes.size()) {
        const std::size_t count = read_from(state_->data, &bytes[done], bytes.size() - done);
        if (count == 0) break;
        done += count;
    }
    return done;
}

bool Process::ends_within(std::chrono::milliseconds time) const {
    return WaitForSingleObject(state_->process.get(), static_cast<DWORD>(time.count())) == WAIT_OBJECT_0;
}

Process::Ending Process::finish() {
    state_->input.reset();
    state_->data.reset();
    WaitForSingleObject(state_->process.get(), INFINITE);
    DWORD status = 1;
    GetExitCodeProcess(state_->process.get(), &status);
    TerminateJobObject(state_->job.get(), 1); // a child that it left behind must not keep us waiting
    return {static_cast<int>(status), 0, state_->printed.get()};
}

} // namespace epi
