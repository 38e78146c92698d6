#include "cli/program.hpp"

#include <csignal>

int main(int count, char** words) {
    // Both then show as failed writes, after which temporary files can still be removed.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    return epi::run_program({words + 1, words + count});
}
