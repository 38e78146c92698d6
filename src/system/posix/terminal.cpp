// The terminal and signals on POSIX systems. Interrupts blocks its signals in every thread, and one thread takes them
// with sigwait(). So the reaction is ordinary code, free of the restrictions on a signal handler.
#include "system/terminal.hpp"

#include <pthread.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <thread>

namespace epi {
namespace {

bool is_ignored(int signal) {
    struct sigaction action{};
    return sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

} // namespace

std::vector<std::string> begin_program(int count, char** words) {
    // A closed pipe and a file that is too large then make a write fail, so that temporary files can still be removed.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    return {words + 1, words + count};
}

bool stderr_is_disconnected() {
    return false;
}

void erase_line() {
    static_cast<void>(std::fputs("\x1b[K", stderr));
}

void exit_on_broken_pipe() {
    static_cast<void>(std::signal(SIGPIPE, SIG_DFL));
    static_cast<void>(std::raise(SIGPIPE));
    std::_Exit(1);
}

struct Interrupts::State {
    sigset_t signals{};
    sigset_t earlier_mask{}; ///< The signal mask to restore.
    std::atomic<bool> stopping = false;
    std::thread listener;
};

Interrupts::Interrupts(std::function<void()> react) : state_(std::make_unique<State>()) {
    sigemptyset(&state_->signals);
    for (const int signal : {SIGINT, SIGTERM, SIGUSR1}) sigaddset(&state_->signals, signal);
    // nohup has SIGHUP ignored, but sigwait() would take it all the same.
    if (!is_ignored(SIGHUP)) sigaddset(&state_->signals, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &state_->signals, &state_->earlier_mask);
    state_->listener = std::thread([&state = *state_, react = std::move(react)] {
        for (;;) {
            int signal = 0;
            const int fault = sigwait(&state.signals, &signal);
            if (fault != 0 || state.stopping) return;
            if (signal != SIGUSR1) react();
        }
    });
}

Interrupts::~Interrupts() {
    state_->stopping = true;
    pthread_kill(state_->listener.native_handle(), SIGUSR1); // This signal serves only to wake the listener.
    state_->listener.join();
    pthread_sigmask(SIG_SETMASK, &state_->earlier_mask, nullptr);
}

} // namespace epi
