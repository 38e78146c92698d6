// libFuzzer's entry point. It is compiled once for each target, whose function EPICYCLES_FUZZ_TARGET names.
#include "base/error.hpp"
#include "base/job.hpp"

#include <cstdint>
#include <string_view>

#ifndef EPICYCLES_FUZZ_TARGET
#define EPICYCLES_FUZZ_TARGET fuzz_any_file
#endif

namespace epi {
void EPICYCLES_FUZZ_TARGET(std::string_view bytes, Job& job);
} // namespace epi

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        epi::Job job;
        epi::EPICYCLES_FUZZ_TARGET({reinterpret_cast<const char*>(data), size}, job);
    } catch (const epi::Error&) {
        return 0;
    }
    return 0;
}
