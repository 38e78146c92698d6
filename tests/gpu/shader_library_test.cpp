// Tests that shaders are compiled again from a folder when they are edited.

#include "gpu/shader_library.hpp"
#include "support/testing.hpp"

#include <chrono>
#include <vector>

namespace epi::test {
namespace {

TEST_CASE("Edited shaders are compiled again and a mistake keeps the old ones") {
    const Folder folder;
    std::filesystem::copy(EPICYCLES_ROOT "/shaders", folder.path().standard());
    ShaderLibrary library(folder.path());
    const auto code = [&] { return std::vector(library["background.frag"].begin(), library["background.frag"].end()); };
    int saves = 0;
    const auto save = [&](const std::string& body) {
        write_file(folder / "background.frag",
                   "#version 450\nlayout(location = 0) out vec4 result;\nvoid main() { " + body + " }\n");
        last_write_time((folder / "background.frag").standard(),
                        std::filesystem::file_time_type(std::chrono::seconds(-++saves)));
    };

    const auto first = code();
    CHECK_FALSE(library.refresh());
    save("result = nonsense;");
    expect_in(failure_of([&] { library.refresh(); }), "background.frag:3");
    CHECK(code() == first);
    save("result = vec4(1);");
    CHECK(library.refresh());
    CHECK(code() != first);
}

} // namespace
} // namespace epi::test
