// Starts a child with posix_spawnp(), in a new process group, which the terminal's Ctrl-C does not reach. Its standard
// streams are sockets, because writing to a closed pipe would raise SIGPIPE in whatever program uses the library.
// A thread reads the child's messages all the time, so that the child never blocks on printing them.
#include "system/process.hpp"
#include "base/invariant.hpp"
#include "system/transcript.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <future>
#include <optional>
#include <system_error>
#include <utility>

extern "C" char** environ; // NOLINT(readability-redundant-declaration): POSIX puts it in no header

namespace epi {
namespace {

// A child that another thread starts must not inherit our sockets. POSIX has had SOCK_CLOEXEC for that since 2024, and
// macOS has POSIX_SPAWN_CLOEXEC_DEFAULT.
#ifdef SOCK_CLOEXEC
constexpr int socket_cloexec_flag = SOCK_CLOEXEC;
#else
constexpr int socket_cloexec_flag = 0;
#endif
#ifdef POSIX_SPAWN_CLOEXEC_DEFAULT
constexpr int spawn_cloexec_flag = POSIX_SPAWN_CLOEXEC_DEFAULT;
#else
constexpr int spawn_cloexec_flag = 0;
#endif

/// The size that is asked for the buffer of the child's input.
constexpr int input_buffer_bytes = 1 << 22;

/// Owns a file descriptor, and closes it. A negative number means that there is none.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    ~Descriptor() {
        if (number_ >= 0) close(number_);
    }
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    [[nodiscard]] int get() const { return number_; }

private:
    int number_;
};

Error start_failure(const std::string& program, int code) {
    return Error("cannot start {}: {}", program, std::generic_category().message(code));
}

/// Returns two sockets that are connected to each other. `program` is only for the error message.
std::pair<Descriptor, Descriptor> connected_ends(const std::string& program) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | socket_cloexec_flag, 0, ends.data()) != 0)
        throw start_failure(program, errno);
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// Starts a program with the given standard streams, and returns its process ID.
pid_t spawn(std::vector<std::string> words, const Descriptor& input, const Descriptor& output,
            const Descriptor& errors) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) pointers.push_back(word.data());
    pointers.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input.get(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output.get(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, errors.get(), STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    // The child must not inherit the signals that Interrupts blocks.
    sigset_t no_signals;
    sigemptyset(&no_signals);
    posix_spawnattr_setsigmask(&attributes, &no_signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | spawn_cloexec_flag);
    pid_t process = 0;
    const int fault = posix_spawnp(&process, pointers.front(), &actions, &attributes, pointers.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (fault == ENOENT) throw ProgramMissing("{} is not installed", words.front());
    if (fault != 0) throw start_failure(words.front(), fault);
    return process;
}

std::string read_to_end(const Descriptor& source) {
    return transcript_of([&](std::span<char> chunk) {
        ssize_t count = 0;
        do {
            count = read(source.get(), chunk.data(), chunk.size());
        } while (count < 0 && errno == EINTR);
        return static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    });
}

/// Waits for a child to end, and returns the status that waitpid() gives.
int wait_for(pid_t process) {
    int status = 0;
    pid_t result = 0;
    do {
        result = waitpid(process, &status, 0);
    } while (result < 0 && errno == EINTR);
    return status;
}

} // namespace

struct Process::State {
    Descriptor input;    ///< Our end of the child's standard input.
    Descriptor messages; ///< Our end of its standard error, and of its standard output with Output::printed.
    Descriptor data;     ///< Our end of its standard output with Output::read.
    std::future<std::string> printed;
    std::optional<pid_t> id; ///< It is empty once finish() has been called.
};

Process::Process(const std::vector<std::string>& words, Output use) : state_(std::make_unique<State>()) {
    auto [input, child_input] = connected_ends(words.front());
    auto [messages, child_messages] = connected_ends(words.front());
    auto [data, child_data] = connected_ends(words.front());
    setsockopt(input.get(), SOL_SOCKET, SO_SNDBUF, &input_buffer_bytes, sizeof(input_buffer_bytes));
    state_->input = std::move(input);
    state_->messages = std::move(messages);
    state_->data = std::move(data);
    const Descriptor& child_output = use == Output::read ? child_data : child_messages;
    state_->id = spawn(words, child_input, child_output, child_messages);
    state_->printed = std::async(std::launch::async, [this] { return read_to_end(state_->messages); });
}

Process::~Process() {
    if (!state_->id) return;
    kill(-*state_->id, SIGKILL); // A negative ID stands for the whole process group.
    wait_for(*state_->id);
    shutdown(state_->messages.get(), SHUT_RD);
    state_->printed.wait();
}

bool Process::write(std::span<const std::uint8_t> bytes, bool waits) {
    const int flags = MSG_NOSIGNAL | (waits ? 0 : MSG_DONTWAIT);
    while (!bytes.empty()) {
        const ssize_t sent = send(state_->input.get(), bytes.data(), bytes.size(), flags);
        if (sent < 0 && errno != EINTR) return false;
        bytes = bytes.subspan(static_cast<std::size_t>(std::max<ssize_t>(sent, 0)));
    }
    return true;
}

std::size_t Process::read(std::span<std::uint8_t> bytes) {
    std::size_t done = 0;
    while (done < bytes.size()) {
        const ssize_t count = recv(state_->data.get(), &bytes[done], bytes.size() - done, MSG_WAITALL);
        if (count == 0 || (count < 0 && errno != EINTR)) break;
        done += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    }
    return done;
}

bool Process::ends_within(std::chrono::milliseconds time) const {
    // The child's messages end when it does.
    return state_->printed.wait_for(time) == std::future_status::ready;
}

Process::Result Process::finish() {
    assert_that(state_->id.has_value(), "a process is finished only once");
    state_->input = Descriptor();
    state_->data = Descriptor();
    const int status = wait_for(*state_->id);
    state_->id.reset();
    // A process that the child left behind may still hold the socket, and must not keep us waiting.
    shutdown(state_->messages.get(), SHUT_RD);
    return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 0,
            .signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0,
            .printed = state_->printed.get()};
}

} // namespace epi
