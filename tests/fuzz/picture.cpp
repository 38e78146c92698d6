// Fuzzes the decoding of pictures: the headers that are read here, and the calls to the decoders.
#include "formats/pictures/decoding.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_picture(std::string_view bytes, Job& /*job*/) {
    decode_raster(bytes);
}

} // namespace epi
