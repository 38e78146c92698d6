// Reads ASCII DXF, the exchange format of CAD programs.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns true if the text begins with a DXF section, perhaps after comments.
bool is_dxf(const InputFile& file);

/// Returns the visible lines of the model space, seen from above. Lines of one colour that meet end to end are joined.
/// Entities that cannot be drawn are named in a warning. Throws Error if the file is damaged or has no visible line.
Drawing read_dxf(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
