// The setting that decides what becomes of lines which other shapes cover.
#pragma once

namespace epi {

/// The values of --hidden: only the lines that a viewer shows, or every shape's whole outline.
enum class Hidden { drop, keep };

} // namespace epi
