#pragma once

#include "export/machines/plotting.hpp"
#include "storage/tables.hpp"

namespace epi {

struct MachineFormat {
    std::string_view endings; ///< with spaces between
    bool is_round = false;
    void (*write)(const Polylines& lines, const Plot& plot, TextBuffer& out) = nullptr;
};

/// Null for an ending that is no machine's.
const MachineFormat* machine_format(std::string_view ending);

} // namespace epi
