// The three channels between a long piece of work and the front end that waits for it.
#pragma once

#include "base/cancellation.hpp"
#include "base/progress.hpp"
#include "base/warnings.hpp"

namespace epi {

/// A function that needs only one of the three parts takes that part, and not the whole job.
struct Job {
    Progress progress;
    Cancellation cancellation;
    Warnings warnings;

    /// Reports the progress, and throws Cancelled if a stop has been requested. `stage` is a string literal.
    void report(const char* stage, double fraction) {
        progress.set(stage, fraction);
        cancellation.check();
    }
};

} // namespace epi
