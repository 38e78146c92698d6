#pragma once

#include "formats/svg/path_data.hpp"
#include "formats/svg/values.hpp"

namespace epi {

bool is_shape(std::string_view element_name);
/// The outline of a path or a basic shape, in its own user units.
PathData outline_of(const Element& shape, const Measure& measure);

} // namespace epi
