// The headers that we read ourselves, and our use of the decoders.
#include "fuzzing.hpp"
#include "input/pictures/raster.hpp"

void epi::fuzz::parse(std::string_view bytes, Progress& /*progress*/) {
    decode_raster(bytes);
}
