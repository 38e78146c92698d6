// Tests what is found out about a video file before its frames are read.

#include "formats/media/video.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("A video's size and rate are those that it is shown with") {
    const Folder folder;
    output_of(folder,
              R"sh(make() { ffmpeg -v error -f lavfi -i testsrc=160x120:30000/1001 -frames:v 20 -pix_fmt yuv420p "$@"; }
        for name in a.mp4 a.mkv a.avi a.flv; do make $name; done
        make -vf setsar=2 wide.mp4
        make -vf 'select=lt(n\,10)+gte(n\,20)' -fps_mode vfr gap.mkv
        ffmpeg -v error -display_rotation 90 -i wide.mp4 -c copy turned.mp4 2>/dev/null ||
            ffmpeg -v error -i wide.mp4 -c copy -metadata:s:v rotate=90 turned.mp4
        ffmpeg -v error -f lavfi -i sine=440:d=1 sound.mkv)sh");
    for (const char* name : {"a.mp4", "a.mkv", "a.avi", "a.flv"}) {
        CAPTURE(name);
        const Video video(folder / name);
        CHECK((video.size == Size{160, 120} && video.frames == 20 && !video.streams.sound_codec));
        CHECK(video.rate == Approx(30000.0 / 1001));
    }
    CHECK(Video(folder / "wide.mp4").size == Size{320, 120});
    CHECK(Video(folder / "turned.mp4").size == Size{60, 160});
    CHECK(Video(folder / "gap.mkv").seconds() == Approx(1).margin(0.01));
    expect_in(failure_of([&] { return Video(folder / "sound.mkv"); }), "it has no picture");
}

} // namespace
} // namespace epi::test
