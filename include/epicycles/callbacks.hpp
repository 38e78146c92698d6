// How a caller follows long work, and stops it.
#pragma once

#include <functional>
#include <string_view>

namespace epicycles {

/// Any of these may be left empty. All are called on the thread that called the library, and only during that call.
///
/// If any is set, the work runs on another thread while the calling thread waits. If none is set, the work runs on the
/// calling thread. An exception from a callback cancels the work. No callback is called after that, and the exception
/// reaches the caller unchanged once the work has stopped. The strings are valid only during the callback.
struct Callbacks {
    /// Receives the name of the current stage, and a fraction from 0 to 1, when either has changed. The fraction may
    /// start again with a new stage. Work that succeeds ends with "Done" and 1.
    std::function<void(std::string_view stage, double fraction)> on_progress;
    /// Receives each warning as one line, even if the work then fails. Without this, warnings are dropped.
    std::function<void(std::string_view message)> on_warning;
    /// Is asked before the work starts, and then about 100 times a second. If it returns true, the call throws
    /// Cancelled, unless the work finishes before it can stop.
    std::function<bool()> should_cancel;
};

} // namespace epicycles
