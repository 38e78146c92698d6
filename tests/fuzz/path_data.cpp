// Fuzzes SVG path data, and the sampling of its strokes.
#include "formats/svg/path_data.hpp"
#include "curve/sampling.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_path_data(std::string_view bytes, Job& job) {
    const Drawing drawing{.strokes = parse_path_data(bytes).strokes};
    check_drawing(drawing);
    sample_by_length(make_tour(drawing.strokes, Closure::lift), 16, job.cancellation);
}

} // namespace epi
