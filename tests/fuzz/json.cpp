#include "fuzzing.hpp"
#include "input/tables/json_data.hpp"

void epi::fuzz::parse(std::string_view bytes, Progress& /*progress*/) {
    check_content(read_json(bytes));
}
