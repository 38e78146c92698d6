#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

// How the program meets whoever started it. None of this is for the library.

namespace epi {

/// Sets the process up, first thing in main(). Gives the arguments after the program's name, in UTF-8.
std::vector<std::string> begin_program(int count, char** words);
/// Whether standard error leads nowhere, as after a double-click on Windows.
bool errors_go_unseen();
/// Blanks the rest of the cursor's line, where standard error is a terminal.
void erase_line();
/// Ends as any other filter does whose reader has gone.
[[noreturn]] void end_for_lack_of_reader();

/// While it lives, Ctrl-C and other requests to end call `react`, on another thread, and do not end the program.
/// There is one at a time. It must be made before any other thread, so that all of them leave those signals to it.
class Interrupts {
public:
    explicit Interrupts(std::function<void()> react);
    ~Interrupts();
    Interrupts(const Interrupts&) = delete;
    Interrupts& operator=(const Interrupts&) = delete;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace epi
