// Fuzzes the SVG reader: elements, styles, colours, lengths and transforms.
#include "formats/svg/svg.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_svg(std::string_view bytes, Job& job) {
    check_drawing(read_svg(bytes, {}, job));
}

} // namespace epi
