// The program's arguments, its terminal and its signals. These functions affect the whole process, so the library must
// not call them.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace epi {

/// Sets the process up, and must be the first call in main(). Returns the arguments after the program's name, in UTF-8.
std::vector<std::string> begin_program(int count, char** words);

/// Returns whether standard error is connected to nothing, as it is after a double-click on Windows.
bool stderr_is_disconnected();

/// Erases from the cursor to the end of its line. Call it only if standard error is a terminal.
void erase_line();

/// Ends the process silently, as SIGPIPE does. That is what a shell expects when the reader of a pipe has closed it.
[[noreturn]] void exit_on_broken_pipe();

/// While this object exists, Ctrl-C and other requests to end do not end the program, but call `react` on another
/// thread. Under nohup, a hang-up is still ignored. Only one may exist at a time. Make it before starting any thread,
/// so that all threads inherit its signal mask.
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
