// The setting that decides what happens to lines that other shapes cover.
#pragma once

namespace epi {

/// The values of --hidden. `drop` gives only the lines that a viewer shows, and `keep` every shape's whole outline.
enum class Hidden { drop, keep };

} // namespace epi
