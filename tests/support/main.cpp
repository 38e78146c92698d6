#if __has_include(<catch2/catch_session.hpp>)
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

#include <cstdlib>

int main(int count, char** words) {
    setenv("RC_PARAMS", "seed=1 max_success=60", 0);
    return Catch::Session().run(count, words);
}
