// Runs long work, and connects its Job to the caller's callbacks.
#pragma once

#include "base/job.hpp"
#include "epicycles/callbacks.hpp"

#include <functional>

namespace epicycles {

/// Runs `work` with a new job, and keeps the promises of Callbacks. Failures of the work become public errors.
/// `device_warnings`, if given, holds further warnings that are delivered with those of the job.
void run_with_callbacks(const Callbacks& callbacks, const std::function<void(epi::Job&)>& work,
                        epi::Warnings* device_warnings = nullptr);

} // namespace epicycles
