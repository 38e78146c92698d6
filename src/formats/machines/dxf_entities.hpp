// The geometry of single DXF entities. Layers, colours and blocks are in dxf.cpp.
#pragma once

#include "curve/stroke.hpp"
#include "formats/machines/dxf_records.hpp"

#include <optional>
#include <span>

namespace epi {

/// Returns the map from an entity's object coordinate system to the world, as it is seen from above.
Affine object_to_world(const DxfRecord& entity);

/// Returns the strokes of the entity in `records.front()`, or nothing if that type of entity is not supported.
/// The later records are needed because a POLYLINE's vertices follow it. Throws Error for a malformed entity.
std::optional<std::vector<Stroke>> strokes_of_entity(std::span<const DxfRecord> records);

} // namespace epi
