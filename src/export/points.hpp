#pragma once

#include "analysis/model.hpp"
#include "system/files.hpp"

#include <optional>

namespace epi {

/// Points along the first `count` terms of `series`, which is as kept_series() gives it, in the format of the name's
/// ending. Tables have `points` even steps of time; a machine's file has as many as the plot's accuracy needs. A new
/// stroke begins wherever the pen comes down.
void write_points(const Path& path, const Model& model, const std::shared_ptr<const Series>& series, std::size_t count,
                  const Plot& plot, std::optional<std::size_t> points, Job& job);

} // namespace epi
