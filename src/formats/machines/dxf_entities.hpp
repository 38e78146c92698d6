#pragma once

#include "curve/stroke.hpp"
#include "formats/machines/dxf_records.hpp"

#include <optional>
#include <span>

namespace epi {

/// From an entity's own plane, which its extrusion direction gives, to the world as seen from above.
Affine plane_of(const DxfRecord& entity);

/// The lines of the first record; a POLYLINE's vertices follow it. Nothing for a kind that is not read.
std::optional<std::vector<Stroke>> lines_of_entity(std::span<const DxfRecord> records);

} // namespace epi
