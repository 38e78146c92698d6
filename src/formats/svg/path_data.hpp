#pragma once

#include "curve/stroke.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// The strokes of SVG path data. As SVG asks, those before a mistake are kept.
struct PathData {
    std::vector<Stroke> strokes;
    std::string fault; ///< empty when there is none
    std::size_t fault_offset = 0;
    bool beyond_limits = false; ///< the fault is no mere mistake, and the file must be refused
};

PathData parse_path_data(std::string_view text);

/// Takes a number, and the spaces and comma before it, from the front of `text`.
std::optional<double> take_listed_number(std::string_view& text);

bool looks_like_path_data(std::string_view text);
/// A file of nothing but path data, turned upright.
Drawing read_bare_path(std::string_view text);

} // namespace epi
