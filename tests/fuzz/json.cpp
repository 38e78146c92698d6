// Fuzzes the reader of points and terms in JSON.
#include "formats/tables/json_data.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_json(std::string_view bytes, Job& job) {
    check_content(read_json(bytes, {}, job.warnings));
}

} // namespace epi
