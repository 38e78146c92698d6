#include "system/terminal.hpp"

#include <pthread.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <thread>

namespace epi {

std::vector<std::string> begin_program(int count, char** words) {
    // Both then show as failed writes, after which temporary files can still be removed.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    return {words + 1, words + count};
}

bool errors_go_unseen() {
    return false;
}

void erase_line() {
    static_cast<void>(std::fputs("\x1b[K", stderr));
}

void end_for_lack_of_reader() {
    static_cast<void>(std::signal(SIGPIPE, SIG_DFL));
    static_cast<void>(std::raise(SIGPIPE));
    std::_Exit(1);
}

struct Interrupts::State {
    sigset_t signals{};
    sigset_t earlier{};
    std::atomic<bool> ending = false;
    std::thread listener;
};

Interrupts::Interrupts(std::function<void()> react) : state_(std::make_unique<State>()) {
    sigemptyset(&state_->signals);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1}) sigaddset(&state_->signals, signal);
    pthread_sigmask(SIG_BLOCK, &state_->signals, &state_->earlier);
    state_->listener = std::thread([&state = *state_, react = std::move(react)] {
        for (int signal = 0; sigwait(&state.signals, &signal) == 0 && !state.ending;)
            if (signal != SIGUSR1) react();
    });
}

Interrupts::~Interrupts() {
    state_->ending = true;
    pthread_kill(state_->listener.native_handle(), SIGUSR1); // wakes it
    state_->listener.join();
    pthread_sigmask(SIG_SETMASK, &state_->earlier, nullptr);
}

} // namespace epi
