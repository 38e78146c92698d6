// Starts a child with CreateProcessW(), with pipes for its standard streams. The child is in a job object, so it and
// its own children are killed even if we crash. A thread reads the child's messages all the time, so that the child
// never blocks on printing them.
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

constexpr DWORD pipe_buffer_bytes = 1U << 22U;

/// Looks for `name`.exe in our program's folder, and then in the absolute folders of the PATH. Throws ProgramMissing.
/// Windows's own search would also try the current folder, where a download may have left anything. Batch files are not
/// accepted, because their arguments go through cmd, for which no quoting is safe.
Path find_program(const std::string& name) {
    std::vector<Path> folders{Path(win32::program_file()).parent_path()};
    const std::string list = environment("PATH").value_or("");
    for (const std::string_view entry : split(list, ';')) {
        std::string folder(entry);
        std::erase(folder, '"');
        if (Path(folder).is_absolute() || folder.starts_with(R"(\\)")) folders.emplace_back(folder);
    }
    for (const Path& folder : folders) {
        Path file = folder / (name + ".exe");
        if (file_info(file).is_file()) return file;
    }
    throw ProgramMissing("{} is not installed", name);
}

/// Quotes one argument so that CommandLineToArgvW() and the C library read it back unchanged. A quote is escaped with a
/// backslash. Backslashes are doubled only where they come right before a quote, which may be the closing one.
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
        if (CreatePipe(&from, &to, nullptr, pipe_buffer_bytes) == 0) throw win32::failure();
        reader.reset(from);
        writer.reset(to);
    }
    Handle reader;
    Handle writer;
};

/// The list of the only handles that a child inherits. If a child also got the pipes of another child that is starting
/// at the same time, those pipes would not close when they should.
class InheritedHandles {
public:
    explicit InheritedHandles(std::vector<HANDLE> handles) : handles_(std::move(handles)) {
        // The list must not hold a handle twice, and standard output and error may be the same.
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
    ~InheritedHandles() { DeleteProcThreadAttributeList(list()); }
    InheritedHandles(const InheritedHandles&) = delete;
    InheritedHandles& operator=(const InheritedHandles&) = delete;

    LPPROC_THREAD_ATTRIBUTE_LIST list() { return reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(storage_.data()); }

private:
    std::vector<HANDLE> handles_;
    std::vector<std::byte> storage_;
};

/// Starts a program in `job` with the given standard streams, and returns the handle of its process.
Handle spawn(const std::vector<std::string>& words, const Handle& job, HANDLE input, HANDLE output, HANDLE errors) {
    const std::string file = name_for_programs(find_program(words.front()));
    std::string line = in_quotes(file);
    for (const std::string& word : std::span(words).subspan(1)) line += ' ' + in_quotes(word);
    const std::wstring wide_file = win32::wide(file);
    std::wstring command = win32::wide(line);

    InheritedHandles inherited({input, output, errors});
    STARTUPINFOEXW start{.StartupInfo = {.cb = sizeof(STARTUPINFOEXW),
                                         .dwFlags = STARTF_USESTDHANDLES,
                                         .hStdInput = input,
                                         .hStdOutput = output,
                                         .hStdError = errors},
                         .lpAttributeList = inherited.list()};
    PROCESS_INFORMATION started{};
    // The child gets a hidden console of its own, which Ctrl-C does not reach. It is suspended until it is in the job.
    constexpr DWORD flags = CREATE_NO_WINDOW | CREATE_SUSPENDED | EXTENDED_STARTUPINFO_PRESENT;
    const BOOL created = CreateProcessW(wide_file.c_str(), command.data(), nullptr, nullptr, TRUE, flags, nullptr,
                                        nullptr, &start.StartupInfo, &started);
    if (created == 0) throw win32::failure();
    const Handle thread(started.hThread);
    AssignProcessToJobObject(job.get(), started.hProcess);
    ResumeThread(thread.get());
    return Handle(started.hProcess);
}

/// Waits until it can read at least one byte, and returns the number that it read. Returns 0 at the pipe's end.
std::size_t read_from(const Handle& pipe, void* bytes, std::size_t size) {
    const auto wanted = static_cast<DWORD>(std::min<std::size_t>(size, pipe_buffer_bytes));
    DWORD count = 0;
    while (count == 0) {
        if (ReadFile(pipe.get(), bytes, wanted, &count, nullptr) == 0) return 0;
    }
    return count;
}

} // namespace

struct Process::State {
    Handle job = win32::kill_on_close_job();
    Handle process;
    Handle input;    ///< Our end of the child's standard input.
    Handle messages; ///< Our end of its standard error, and of its standard output with Output::printed.
    Handle data;     ///< Our end of its standard output with Output::read.
    std::future<std::string> printed; ///< It is no longer valid once finish() has been called.
};

Process::Process(const std::vector<std::string>& words, Output use) try : state_(std::make_unique<State>()) {
    Pipe input;
    Pipe messages;
    Pipe data;
    const Pipe& output = use == Output::read ? data : messages;
    state_->process = spawn(words, state_->job, input.reader.get(), output.writer.get(), messages.writer.get());
    state_->input = std::move(input.writer);
    state_->messages = std::move(messages.reader);
    state_->data = std::move(data.reader);
    state_->printed = std::async(std::launch::async, [&pipe = state_->messages] {
        return transcript_of([&](std::span<char> chunk) { return read_from(pipe, chunk.data(), chunk.size()); });
    });
} catch (const std::system_error& fault) {
    throw Error("cannot start {}: {}", words.front(), fault.code().message());
}

Process::~Process() {
    if (!state_->printed.valid()) return;
    TerminateJobObject(state_->job.get(), 1);
    TerminateProcess(state_->process.get(), 1);
    WaitForSingleObject(state_->process.get(), INFINITE); // Its files stay open until it has really ended.
    state_->printed.wait();
}

bool Process::write(std::span<const std::uint8_t> bytes, bool waits) {
    DWORD mode = waits ? PIPE_WAIT : PIPE_NOWAIT;
    SetNamedPipeHandleState(state_->input.get(), &mode, nullptr, nullptr);
    while (!bytes.empty()) {
        const auto size = static_cast<DWORD>(std::min<std::size_t>(bytes.size(), pipe_buffer_bytes / 4));
        DWORD count = 0;
        const BOOL written = WriteFile(state_->input.get(), bytes.data(), size, &count, nullptr);
        // With PIPE_NOWAIT, a write to a full pipe succeeds with a count of 0.
        if (written == 0 || count == 0) return false;
        bytes = bytes.subspan(count);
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

Process::Result Process::finish() {
    state_->input.reset();
    state_->data.reset();
    WaitForSingleObject(state_->process.get(), INFINITE);
    DWORD status = 1;
    GetExitCodeProcess(state_->process.get(), &status);
    // A process that the child left behind may still hold the pipe, and must not keep us waiting.
    TerminateJobObject(state_->job.get(), 1);
    return {.status = static_cast<int>(status), .signal = 0, .printed = state_->printed.get()};
}

} // namespace epi
