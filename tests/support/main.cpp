// Runs the tests. Property tests get a fixed seed, unless RC_PARAMS is set.
#if __has_include(<catch2/catch_session.hpp>)
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

#include "system/environment.hpp"

int main(int count, char** words) {
    if (!epi::environment("RC_PARAMS")) epi::set_environment("RC_PARAMS", "seed=1 max_success=60");
    return Catch::Session().run(count, words);
}
