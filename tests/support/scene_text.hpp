// Scene files for the tests, written by hand.
#pragma once

#include <string>

namespace epi::test {

/// Returns a scene file of format version 1 that shows a heart. `more` holds its other keys.
inline std::string scene_text(const std::string& more) {
    return R"({"format": "epicycles-scene", "version": 1, "source": {"kind": "preset", "name": "heart"}, )" + more +
           "}";
}

} // namespace epi::test
