// Tests the queue between the renderer and a slow encoder.

#include "export/frames/frame_writer.hpp"
#include "support/testing.hpp"

#include <semaphore>

namespace epi::test {
namespace {

Frame frame_of_one_byte(std::uint8_t value) {
    const auto byte = std::make_shared<const std::uint8_t>(value);
    return {.bytes = {byte.get(), 1}, .owner = byte};
}

TEST_CASE("Frames are written in order from their own memory, and only a few are held") {
    std::counting_semaphore<> may_write(0);
    std::vector<const std::uint8_t*> written;
    FrameWriter writer([&](std::span<const std::uint8_t> bytes) {
        may_write.acquire();
        written.push_back(bytes.data());
    });
    std::vector<Frame> frames;
    std::vector<const std::uint8_t*> addresses;
    for (std::uint8_t value = 0; value < 8; ++value) {
        // The first frames are queued while nothing can be written. Each later one needs one to have been.
        if (frames.size() >= FrameWriter::capacity) may_write.release();
        frames.push_back(frame_of_one_byte(value));
        addresses.push_back(frames.back().bytes.data());
        writer.write(frames.back());
        const auto held = std::ranges::count_if(frames, [](const Frame& frame) { return frame.owner.use_count() > 1; });
        CHECK(static_cast<std::size_t>(held) == std::min(frames.size(), FrameWriter::capacity));
    }
    may_write.release(FrameWriter::capacity);
    writer.flush();
    CHECK(written == addresses);
    CHECK(frames.back().owner.use_count() == 1);
}

TEST_CASE("A borrowed frame is written before the call returns") {
    int written = 0;
    FrameWriter writer([&](std::span<const std::uint8_t> bytes) { written = bytes.front(); });
    writer.write(Frame::borrowing(Image{{1, 1}, {7, 0, 0, 0}}.view()));
    CHECK(written == 7);
}

TEST_CASE("A failure to write reaches the caller, and ends the writing") {
    int attempts = 0;
    FrameWriter writer([&](std::span<const std::uint8_t> /*bytes*/) {
        ++attempts;
        throw FileError("the disk is full");
    });
    const auto overfill = [&] {
        for (std::size_t frame = 0; frame <= FrameWriter::capacity; ++frame) writer.write(frame_of_one_byte(0));
    };
    CHECK_THROWS_AS(overfill(), FileError);
    CHECK(failure_of([&] { writer.flush(); }) == "the disk is full");
    CHECK(attempts == 1);
}

} // namespace

} // namespace epi::test
