// The times of the stages of frames, as the benchmark and Meters report them.
#pragma once

#include "measuring/report.hpp"
#include "stages/options.hpp"

#include <map>
#include <span>
#include <string>
#include <vector>

namespace epi {

/// One frame's seconds in each stage that ran.
using StageSeconds = std::map<std::string, double>;

/// The name under which the CPU's twins are reported together.
inline constexpr const char* host_stage_name = "native";

/// Returns the device's times together with that of the CPU's twins.
StageSeconds with_host_stage(StageSeconds on_device, const FrameWork& work);

/// The host's stage and then the device's, in the order in which they run. The layers of "draw" follow it.
const std::vector<std::string>& reported_stages();
/// True for a layer, such as "draw/trail". Its time is also part of that of "draw".
bool is_draw_layer(std::string_view stage);

/// The sum of a frame's stages, in milliseconds.
double total_milliseconds(const StageSeconds& frame);
/// Returns a stage's milliseconds in each frame, with 0 where it did not run. It is empty if it ran in none.
std::vector<double> stage_milliseconds(std::span<const StageSeconds> frames, const std::string& stage);

/// Returns the columns of a row of results: "slowest_stage", and each stage's median, or null if it never ran.
Report stage_columns(std::span<const StageSeconds> frames);

} // namespace epi
