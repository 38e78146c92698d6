#include "analysis/video_tracer.hpp"
#include "curve/following.hpp"
#include "export/sound/synth.hpp"
#include "export/sound/wav.hpp"
#include "formats/media/period.hpp"
#include "scene/sources.hpp"
#include "support/testing.hpp"

#include <algorithm>

namespace epi::test {
namespace {

/// A square that moves right, and is missing from the sixth frame.
constexpr const char* moving_square =
    "ffmpeg -v error -f lavfi -i color=white:160x120:10:d=4 -f lavfi -i color=black:40x40:10 -f lavfi -i sine=440:d=4 "
    "-filter_complex \"[0][1]overlay=10+20*t:40:shortest=1:enable='not(eq(n,5))'\" -pix_fmt yuv420p in.mp4\n";

TEST_CASE("A series is played as x and y, without what is too high to hear") {
    const Scene scene = scene_of(Series{{{{{0, {}, 9}, {1, {}, 1}, {300, {}, 0.5}}}}}, "pitch=100");
    const auto model = model_of(scene);
    Synth synth;
    CHECK(synth.play(model, scene, {.terms = 3}).front() == 0);
    const std::vector<std::int16_t> block = synth.play(model, scene, {.terms = 3});
    for (std::size_t i = 0; i < Synth::block; ++i)
        REQUIRE(length(Point(block[2 * i], block[2 * i + 1]) -
                       std::polar(0.7 * INT16_MAX, tau * static_cast<double>(i) / 480)) < 1);
}

TEST_CASE("The sound follows N without a click") {
    const Scene scene = scene_of(Series{{{{Term{}, {1, {}, 1}, {-2, {}, 1}}}}}, "pitch=55");
    const auto model = model_of(scene);
    Synth synth;
    std::vector<std::int16_t> samples;
    for (const std::size_t terms : {1U, 3U, 2U, 3U})
        std::ranges::copy(synth.play(model, scene, {.terms = terms}), std::back_inserter(samples));
    std::ranges::copy(synth.fade_out(55), std::back_inserter(samples));
    CHECK(std::ranges::max(samples) > 15000);
    for (std::size_t i = 2; i < samples.size(); ++i) REQUIRE(std::abs(samples[i] - samples[i - 2]) < 330);
}

TEST_CASE("A sound reads back as its curve, and one channel as a wave") {
    const Folder folder;
    const Scene heart = scene_of("preset:heart", "pitch=73.3");
    Job job;
    write_wav(folder / "a.wav", heart, model_of(heart), 1, job);
    output_of(folder, "ffmpeg -v error -i a.wav -ar 44100 a.flac; ffmpeg -v error -f lavfi -i sine=440:d=1 mono.wav");
    const auto wanted = model_of(heart);
    for (const char* name : {"a.wav", "a.flac"}) {
        const auto found = model_of(scene_of((folder / name).string()));
        for (int k = -4; k <= 4; ++k)
            CHECK(length(coefficient(*found, k)) / length(coefficient(*found, -1)) ==
                  Approx(length(coefficient(*wanted, k)) / length(coefficient(*wanted, -1))).margin(2e-3));
    }
    const auto tone = model_of(scene_of((folder / "mono.wav").string()));
    CHECK(tone->of_time);
    CHECK(length(coefficient(*tone, 1)) == Approx(0.125).epsilon(0.01));
    CHECK(length(coefficient(*model_of(scene_of((folder / "mono.wav").string(), "period=1/220")), 2)) ==
          Approx(0.125).epsilon(0.01));
    CHECK(!find_period(random_points(20000, 3), 4000));
    expect_in(failure_of([] { read(std::string("RIFF\0\0\0\0WAVEfmt ", 16)); }), "damaged");
}

TEST_CASE("A video gets the series' sound, or keeps its own") {
    const Folder folder;
    const std::string streams = "ffprobe -v error -show_entries stream=codec_type -of csv=p=0 ";
    const std::string ending = GENERATE("mp4", "webm");
    CHECK(
        output_of(folder,
                  fmt::format(
                      "epicycles render --preset heart --sound --rise --size 64x48 --duration 0.5 -o a.{0}; {1} a.{0}",
                      ending, streams)) == "video\naudio\n");
    CHECK(output_of(folder, fmt::format("{2}epicycles render in.mp4 --size 64x48 --frames 3:9 -o b.{0}; {1} b.{0}",
                                        ending, streams, moving_square)) == "video\naudio\n");
    CHECK(folder.names().size() == 3);
}

TEST_CASE("A film's strokes keep their starts, through a blank frame") {
    const Folder folder;
    output_of(folder, std::string(moving_square) + "ffmpeg -v error -i in.mp4 in.gif");
    const Scene scene = scene_of((folder / GENERATE("in.mp4", "in.gif")).string());
    REQUIRE(scene.analysis.source.film);
    CHECK(scene.analysis.source.film->frames == 40);
    CHECK(scene.analysis.source.film->rate == Approx(10));
    ReferenceFft fft;
    Job job;
    VideoTracer reel(AnalysisSettings(scene), fft, VideoTracer::Pace::exact);
    const auto start = [&](std::size_t frame) {
        const Stroke square = reel.model_at(frame, job)->strokes.at(0);
        return square.points.front() - square.bounds().centre();
    };
    const Point first = start(0);
    CHECK(reel.model_at(5, job)->blank);
    for (const std::size_t frame : {6U, 20U, 39U}) CHECK(length(start(frame) - first) < 1.5);
}

TEST_CASE("A film's size and rate are those that it is shown with") {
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
        const Video film(folder / name);
        CHECK((film.size == Size{160, 120} && film.frames == 20 && !film.has_sound));
        CHECK(film.rate == Approx(30000.0 / 1001));
    }
    CHECK(Video(folder / "wide.mp4").size == Size{320, 120});
    CHECK(Video(folder / "turned.mp4").size == Size{60, 160});
    CHECK(Video(folder / "gap.mkv").seconds() == Approx(1).margin(0.01));
    expect_in(failure_of([&] { return Video(folder / "sound.mkv"); }), "it has no picture");
}

TEST_CASE("Part of a film has the pixels of the whole, from its scene too") {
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

TEST_CASE("Strokes take the order and the direction of earlier ones") {
    const Stroke square{{{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}}};
    const Stroke line{{{20, 0}, {30, 0}}};
    std::vector<Stroke> now{{{{31, 0}, {21, 0}}}, {{{5, 4}, {5, 0}, {1, 0}, {1, 4}, {5, 4}}}};
    follow_strokes(now, {square, line});
    CHECK(length(now[0].points.front() - 1.0) < 1e-12);
    CHECK(std::ranges::find(now[0].points, Point(5, 0)) < std::ranges::find(now[0].points, Point(1, 4)));
    CHECK(now[1].points.front() == Point(21, 0));
}

} // namespace
} // namespace epi::test
