// Elements, styles, colours, lengths and transforms.
#include "input/svg/svg.hpp"
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Progress& progress) {
    check_content({.drawing = read_svg(bytes, {}, progress)});
}
