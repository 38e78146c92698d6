// Samples a series at even steps of time, for the writers of points.
#pragma once

#include "export/export_request.hpp"

#include <functional>
#include <span>

namespace epi {

/// Is given a stroke's number, from 0, and its points. z is 0 in the plane.
using StrokeUser = std::function<void(std::size_t, std::span<const Point3>)>;

/// Calls `use` for each stroke of the request's series. A new stroke begins wherever the pen comes down. A stroke that
/// is too short to hold a point is left out, with a warning.
void for_each_stroke(const ExportRequest& request, const StrokeUser& use);

} // namespace epi
