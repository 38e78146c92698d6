#include "cli/program.hpp"

#include <csignal>

int main(int count, char** words) {
    // A reader that goes away then shows as a failed write, with a message.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    return epi::run_program({words + 1, words + count});
}
