// Tests that a redrawn video keeps its time, its sound and its alpha, however its file was made.

#include "formats/media/video.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <cstring>

namespace epi::test {
namespace {

/// Defines `make`, and writes in.mp4, which lasts 7 s. The left edge of its square is at 10 plus the frame's index, and
/// a tone begins at 4 s.
constexpr const char* counting_clip = R"sh(make() { ffmpeg -v error -y "$@"; }
    make -f lavfi -i color=white:128x48:10:d=7,format=rgb24 -f lavfi -i color=black:16x16:10 \
        -f lavfi -i 'aevalsrc=0.8*sin(2*PI*200*t)*gte(t\,4):d=7:s=22050' \
        -filter_complex '[0][1]overlay=10+round(10*t):16:shortest=1:format=rgb' -g 12 -pix_fmt yuv420p in.mp4
)sh";

/// The index that a frame had in the counting clip.
int counted_frame(const Video& video, std::size_t frame) {
    VideoReader reader(video, frame);
    const Image& image = reader.next();
    int x = 0;
    while (x < image.size.width && pixel_of(image, x, 24).red > 128) ++x;
    return x - 10;
}

/// When the sound of a file first gets loud, in seconds.
double start_of_tone(const Folder& folder, const std::string& name) {
    const std::string levels = output_of(
        folder, fmt::format("ffmpeg -v error -i {} -af 'aresample=1000:first_pts=0,pan=1c|c0=c0' -f s8 -", name));
    const auto loud =
        std::ranges::find_if(levels, [](char level) { return std::abs(static_cast<signed char>(level)) > 8; });
    return static_cast<double>(loud - levels.begin()) / 1000;
}

TEST_CASE("Each frame of a video is found by its number and by its time") {
    struct Case {
        const char* options;
        const char* name;
        std::size_t frames;
        double seconds;
        double start; ///< The time in the counting clip at which this begins.
    };
    const Folder folder;
    output_of(folder, counting_clip);
    for (const Case& each : {
             Case{"-ss 1.5 -i in.mp4 -c copy", "trimmed.mp4", 55, 5.5, 1.5},
             Case{"-i in.mp4 -c copy", "a.ts", 70, 7, 0},
             Case{"-i in.mp4 -c copy", "a.flv", 70, 7, 0},
             Case{"-i in.mp4 -an -c:v libx264 -g 12", "a.avi", 70, 7, 0},
             Case{R"(-i in.mp4 -vf 'select=eq(n\,0)+gte(t\,4)' -fps_mode vfr -c:a copy)", "uneven.mkv", 31, 7, 0},
             Case{R"(-i in.mp4 -vf 'select=eq(n\,0)+between(n\,60\,61)' -fps_mode vfr -final_delay 90)", "a.gif", 3, 7,
                  0},
         }) {
        CAPTURE(each.name);
        output_of(folder, fmt::format("ffmpeg -v error {} {}", each.options, each.name));
        const Video video(folder / each.name);
        REQUIRE(video.frames == each.frames);
        CHECK(video.seconds() == Approx(each.seconds).margin(0.11));
        CHECK(counted_frame(video, video.frame_at((6.05 - each.start) / video.seconds())) == 60);
        if (video.times.is_even)
            CHECK(counted_frame(video, 1) == std::lround(10 * each.start) + 1);
        else
            CHECK(video.frame_at(3.9 / video.seconds()) == 0);
    }
    output_of(folder, "ffmpeg -v error -i in.mp4 -c copy -output_ts_offset 500 b.ts; cat a.ts b.ts >joined.ts");
    CHECK(Video(folder / "joined.ts").seconds() == Approx(14));
    CHECK((output_of(folder, "epicycles render uneven.mkv --size 64x24 --layers series --page 2 -o a.png; cat a.png") ==
           output_of(folder,
                     "epicycles render uneven.mkv --size 64x24 --layers series --time 0.575 -o a.png; cat a.png")));
}

TEST_CASE("A video's sound stays in step, and a flaw or too many channels only warn") {
    struct Case {
        const char* options;
        const char* name;
        double tone;
        const char* warning;
    };
    const Folder folder;
    output_of(folder, counting_clip);
    for (const Case& each : {
             Case{"-vf trim=2 -fps_mode passthrough -c:a copy", "late-picture.mkv", 2, ""},
             Case{"-af atrim=3 -c:v copy", "late-sound.mkv", 4, ""},
             Case{"-c copy", "a.flv", 4, ""},
             Case{"-c copy -bsf:a 'noise=amount=2*between(n\\,100\\,110)'", "flawed.mkv", 4, "its sound has a flaw"},
             Case{"-c:v copy -filter_complex '[0:a]asplit=10,amerge=10' -c:a pcm_s16le", "ten.mov", 4,
                  "has 10 channels"},
         }) {
        CAPTURE(each.name);
        const Outcome outcome =
            shell(folder, fmt::format("ffmpeg -v error -i in.mp4 {0} {1}\n"
                                      "epicycles render {1} --size 32x16 --terms 8 --frames 5: -o out.mp4",
                                      each.options, each.name));
        REQUIRE(outcome.status == 0);
        expect_in(outcome.err, each.warning);
        CHECK(start_of_tone(folder, "out.mp4") == Approx(each.tone - 0.5).margin(0.06));
    }
    output_of(folder, "epicycles render late-picture.mkv -o out.wav");
    CHECK(start_of_tone(folder, "out.wav") == Approx(2).margin(0.06));
}

TEST_CASE("A video's crop is in the pixels that a player shows") {
    const Folder folder;
    output_of(folder, "ffmpeg -v error -f lavfi -i color=white:1920x400:1:d=1,drawbox=200:100:200:200:black:fill,"
                      "drawbox=1400:100:200:200:black:fill a.mkv");
    const std::string name = (folder / "a.mkv").string();
    const auto model = model_of(scene_of(name, "crop=1300,0,400,400"));
    REQUIRE(plane_of(*model).source.strokes.size() == 1);
    // Frames are traced at half this size.
    CHECK(length(plane_of(*model).source.strokes[0].bounds().centre() - Point(750, -100)) < 1);
    CHECK(length(model->bounds.centre() - Point(750, -100)) < 1);
    expect_in(failure_of([&] { model_of(scene_of(name, "crop=1600,0,400,400")); }), "1920 by 400");
}

TEST_CASE("A codec that ffmpeg lacks is named") {
    const Folder folder;
    output_of(folder, std::string(counting_clip) + R"sh(make -i in.mp4 -c copy in.mkv; export LC_ALL=C
        sed 's/avc1/zzzz/g; s/avcC/zzzC/' in.mp4 >a.mp4; sed 's,V_MPEG4/ISO/AVC,V_MPEG9/ISO/XYZ,' in.mkv >a.mkv
        sed 's/A_AAC/A_XYZ/' in.mkv >b.mkv)sh");
    expect_in(failure_of([&] { return Video(folder / "a.mp4"); }), "no decoder for the codec 'zzzz'");
    expect_in(failure_of([&] { return Video(folder / "a.mkv"); }), "no decoder for the codec 'V_MPEG9/ISO/XYZ'");
    const Outcome outcome = shell(folder, "epicycles render b.mkv --size 32x16 --frames :2 -o out.mp4");
    CHECK(outcome.status == 0);
    expect_in(outcome.err, "its sound is left out: this ffmpeg has no decoder for the codec 'A_XYZ'");
}

TEST_CASE("A WebM's frames keep their alpha") {
    const Folder folder;
    output_of(folder,
              fmt::format("ffmpeg -v error -f lavfi -i 'color=black:16x16:5:d=0.4,format=rgba,pad=48:48:16:16:black@0' "
                          "-c:v {} -auto-alt-ref 0 -pix_fmt yuva420p a.webm",
                          GENERATE("libvpx", "libvpx-vp9")));
    VideoReader reader(Video(folder / "a.webm"), 1);
    const Image& image = reader.next();
    CHECK((pixel_of(image, 2, 2).alpha < 8 && pixel_of(image, 24, 24).alpha > 247));
}

} // namespace

} // namespace epi::test
