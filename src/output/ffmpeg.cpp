#include "output/ffmpeg.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <utility>

namespace epi {
namespace {

/// Gives an error number, or 0.
int spawn(pid_t& process, std::vector<std::string> words, int input, int messages) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) pointers.push_back(word.data());
    pointers.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, messages, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, messages, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    const int fault = posix_spawnp(&process, "ffmpeg", &actions, &attributes, pointers.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return fault;
}

int wait_for(pid_t process) {
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
    return status;
}

} // namespace

Ffmpeg::Ffmpeg(const std::vector<std::string>& arguments, std::string subject)
    : subject_(std::move(subject)), messages_(fdopen(memfd_create("ffmpeg", MFD_CLOEXEC), "r")) {
    std::array<int, 2> ends{};
    if (!messages_ || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw Error("{}: cannot start ffmpeg: {}", subject_, std::generic_category().message(errno));
    const File far_end(fdopen(ends[0], "r"));
    input_.reset(fdopen(ends[1], "w"));
    const int room = 1 << 22;
    setsockopt(ends[1], SOL_SOCKET, SO_SNDBUF, &room, sizeof(room));
    std::vector<std::string> words{"ffmpeg", "-hide_banner", "-nostdin", "-v", "error", "-xerror", "-y"};
    words.insert(words.end(), arguments.begin(), arguments.end());
    const int fault = spawn(process_, std::move(words), ends[0], fileno(messages_.get()));
    if (fault == ENOENT)
        throw Error("{}: videos need ffmpeg; install it (apt install ffmpeg), or write numbered PNGs", subject_);
    if (fault != 0) throw Error("{}: cannot start ffmpeg: {}", subject_, std::generic_category().message(fault));
}

Ffmpeg::~Ffmpeg() {
    if (process_ == 0) return;
    kill(process_, SIGKILL);
    wait_for(process_);
}

void Ffmpeg::write(std::span<const std::uint8_t> bytes) {
    while (!bytes.empty()) {
        const ssize_t sent = send(fileno(input_.get()), bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            finish();
            throw Error("{}: ffmpeg stopped before the last frame", subject_);
        }
        bytes = bytes.subspan(static_cast<std::size_t>(std::max<ssize_t>(sent, 0)));
    }
}

void Ffmpeg::finish() {
    input_.reset();
    const int status = wait_for(std::exchange(process_, 0));
    std::array<char, 512> text{};
    const ssize_t length = pread(fileno(messages_.get()), text.data(), text.size() - 1, 0);
    // Some versions end with status 0 after failing to write the trailer.
    if (status == 0 && length <= 0) return;
    if (WIFSIGNALED(status)) throw Error("{}: ffmpeg was ended by signal {}", subject_, WTERMSIG(status));
    throw Error("{}: ffmpeg failed: {}", subject_, length > 0 ? split(text.data(), '\n').front() : "it gave no reason");
}

} // namespace epi
