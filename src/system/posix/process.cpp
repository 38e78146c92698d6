#include "system/process.hpp"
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
#include <system_error>
#include <utility>

extern "C" char** environ; // NOLINT(readability-redundant-declaration): POSIX puts it in no header

namespace epi {
namespace {

// A child that another thread starts must not get our sockets. POSIX has the first way since 2024; macOS, the second.
#ifdef SOCK_CLOEXEC
constexpr int born_private = SOCK_CLOEXEC;
#else
constexpr int born_private = 0;
#endif
#ifdef POSIX_SPAWN_CLOEXEC_DEFAULT
constexpr int inherits_nothing = POSIX_SPAWN_CLOEXEC_DEFAULT;
#else
constexpr int inherits_nothing = 0;
#endif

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

/// Sockets, since writing to a broken pipe would raise SIGPIPE in whatever program uses the library.
std::pair<Descriptor, Descriptor> connected_ends(const std::string& program) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | born_private, 0, ends.data()) != 0) throw start_failure(program, errno);
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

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
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | inherits_nothing);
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
        while ((count = read(source.get(), chunk.data(), chunk.size())) < 0 && errno == EINTR) {
        }
        return static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    });
}

int wait_for(pid_t process) {
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
    return status;
}

} // namespace

struct Process::State {
    Descriptor input;
    Descriptor output;
    Descriptor data;
    std::future<std::string> printed;
    pid_t id = 0;
};

Process::Process(const std::vector<std::string>& words, Output use) : state_(std::make_unique<State>()) {
    auto [input, their_input] = connected_ends(words.front());
    auto [output, their_output] = connected_ends(words.front());
    auto [data, their_data] = connected_ends(words.front());
    const int room = 1 << 22;
    setsockopt(input.get(), SOL_SOCKET, SO_SNDBUF, &room, sizeof(room));
    state_->input = std::move(input);
    state_->output = std::move(output);
    state_->data = std::move(data);
    state_->id = spawn(words, their_input, use == Output::read ? their_data : their_output, their_output);
    state_->printed = std::async(std::launch::async, [this] { return read_to_end(state_->output); });
}

Process::~Process() {
    if (state_->id == 0) return;
    kill(-state_->id, SIGKILL);
    wait_for(state_->id);
    shutdown(state_->output.get(), SHUT_RD);
    state_->printed.wait();
}

bool Process::write(std::span<const std::uint8_t> bytes, bool waits) {
    while (!bytes.empty()) {
        const ssize_t sent =
            send(state_->input.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL | (waits ? 0 : MSG_DONTWAIT));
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
    return state_->printed.wait_for(time) == std::future_status::ready;
}

Process::Ending Process::finish() {
    state_->input = Descriptor();
    state_->data = Descriptor();
    const int status = wait_for(std::exchange(state_->id, 0));
    shutdown(state_->output.get(), SHUT_RD); // a child that it left behind must not keep us waiting
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 0, WIFSIGNALED(status) ? WTERMSIG(status) : 0,
            state_->printed.get()};
}

} // namespace epi
