// The entry point that every libFuzzer target shares.
#pragma once

#include "base/error.hpp"
#include "formats/content.hpp"

#include <cstdint>

namespace epi::fuzz {

/// Each target defines this. It may throw an Error, and nothing else.
void parse(std::string_view bytes, Job& job);

} // namespace epi::fuzz

// NOLINTNEXTLINE(readability-identifier-naming, misc-definitions-in-headers): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        epi::Job job;
        epi::fuzz::parse({reinterpret_cast<const char*>(data), size}, job);
    } catch (const epi::Error&) {
        return 0;
    }
    return 0;
}
