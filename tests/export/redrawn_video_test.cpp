// Tests the sound of recordings, and recordings whose source is a video.

#include "support/sample_video.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("A video gets the series' sound, or keeps its own") {
    const Folder folder;
    const std::string streams = "ffprobe -v error -show_entries stream=codec_type -of csv=p=0 ";
    const std::string extension = GENERATE("mp4", "webm");
    CHECK(
        output_of(folder,
                  fmt::format(
                      "epicycles render --preset heart --sound --rise --size 64x48 --duration 0.5 -o a.{0}; {1} a.{0}",
                      extension, streams)) == "video\naudio\n");
    CHECK(output_of(folder, fmt::format("{2}epicycles render in.mp4 --size 64x48 --frames 3:9 -o b.{0}; {1} b.{0}",
                                        extension, streams, moving_square)) == "video\naudio\n");
    CHECK(folder.names().size() == 3);
}

TEST_CASE("Part of a video has the pixels of the whole, from its scene too") {
    const Folder folder;
    constexpr std::size_t frame_bytes = std::size_t{4} * 64 * 48;
    const std::string whole =
        output_of(folder, std::string(moving_square) + "epicycles render in.mp4 --size 64x48 -o -");
    REQUIRE(whole.size() == 40 * frame_bytes);
    CHECK((output_of(folder,
                     "epicycles render in.mp4 -o a.json; epicycles render a.json --size 64x48 --frames 35:37 -o -") ==
           whole.substr(35 * frame_bytes, 2 * frame_bytes)));
    expect_in(shell(folder, "epicycles render a.json -o in.mp4").err, "choose another name");
    expect_in(shell(folder, "head -c 600 in.mp4 > cut.mp4; epicycles render cut.mp4 -o a.png").err,
              "cut.mp4: it is damaged");
}

} // namespace
} // namespace epi::test
