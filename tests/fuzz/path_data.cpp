#include "formats/svg/path_data.hpp"
#include "curve/sampling.hpp"
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& job) {
    const Content content{.drawing = {parse_path_data(bytes).strokes}};
    check_content(content);
    sample_by_length(make_tour(content.drawing.strokes, Closure::lift), 16, job.cancellation);
}
