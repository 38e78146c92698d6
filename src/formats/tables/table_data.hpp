#pragma once

#include "formats/content.hpp"

namespace epi {

/// A table of points or of terms. `text` is UTF-8 with line feeds.
Content read_table(std::string_view text, const ReadOptions& options, Job& job);

} // namespace epi
