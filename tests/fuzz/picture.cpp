// The headers that we read ourselves, and our use of the decoders.
#include "formats/pictures/decoding.hpp"
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& /*job*/) {
    decode_raster(bytes);
}
