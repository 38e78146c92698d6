// Tests that the validation layers work. Every other test takes their silence to mean that all is well.

#include "gpu/commands.hpp"
#include "support/testing.hpp"

#include <algorithm>

namespace epi::test {
namespace {

TEST_CASE("The validation layers report a mistake, in synchronization too") {
    std::string messages;
    Device device({.on_validation = [&](std::string_view message) { messages += message; }});
    const BufferPtr buffer = device.buffer(256, Memory::device);
    Commands commands(device);
    commands.begin();
    CHECK(messages.empty());
    commands->fillBuffer(*buffer->handle, 0, 256, 1);
    commands->fillBuffer(*buffer->handle, 0, 256, 2);
    std::ranges::replace(messages, '-', '_'); // the layers' releases spell it both ways
    expect_in(messages, "WRITE_AFTER_WRITE");
}

} // namespace
} // namespace epi::test
