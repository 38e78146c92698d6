// Compares a model's terms with ones that are known exactly.
#pragma once

#include "support/testing.hpp"

#include <map>

namespace epi::test {

/// Checks the coefficients of the frequencies from -20 to 20. Those that `expected` does not list must be zero.
inline void expect_terms(const std::string& source, const std::map<int, Point>& expected,
                         std::string_view settings = "") {
    INFO(source);
    const auto model = model_of(scene_of(source, settings));
    for (int k = -20; k <= 20; ++k)
        CHECK(length(coefficient(*model, k) - (expected.contains(k) ? expected.at(k) : 0)) < 1e-12);
}

} // namespace epi::test
