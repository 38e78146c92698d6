// Tests encoders that the user names, recordings that get a signal, and the sound of recordings made in pieces.

#include "export/frames/encoders.hpp"
#include "export/frames/sinks.hpp"
#include "export/output_formats.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

constexpr const char* small_clip = "epicycles render --preset star5 --size 96x64 --duration 0.2 --fps 10 ";

TEST_CASE("A named encoder keeps the colours") {
    const auto [encoder, name] = GENERATE(std::pair{"libx264rgb", "a.mp4"}, std::pair{"mjpeg", "a.mov"},
                                          std::pair{"libvpx", "a.webm"}, std::pair{"png", "a.mkv"});
    const std::string pixels = output_of(Folder(), fmt::format("{0}--background '#20c040' --encoder {1} -o {2}; "
                                                               "ffmpeg -v error -i {2} -f rawvideo -pix_fmt rgb24 -",
                                                               small_clip, encoder, name));
    const std::array wanted{0x20, 0xc0, 0x40};
    for (std::size_t channel = 0; channel < wanted.size(); ++channel)
        CHECK(std::abs(static_cast<std::uint8_t>(pixels.at(channel)) - wanted.at(channel)) <= 3);
}

TEST_CASE("A named encoder keeps transparency, or says that it cannot") {
    const auto first_pixel = [](const std::string& encoder) {
        return shell(Folder(),
                     fmt::format("{}--background transparent --encoder {} -o a.mov; "
                                 "ffmpeg -v error -i a.mov -vf format=rgba,crop=1:1:0:0 -frames:v 1 -f rawvideo -",
                                 small_clip, encoder));
    };
    const Outcome kept = first_pixel("qtrle");
    CHECK((kept.out.at(3) == 0 && kept.err.find("transparency") == npos));
    const Outcome dropped = first_pixel("libx264");
    expect_in(dropped.err, "the encoder libx264 has no transparency");
    CHECK(static_cast<std::uint8_t>(dropped.out.at(0)) < 64); // This is the dark background, not the trail's colour.
}

TEST_CASE("A size or a rate past H.264's levels gives a warning") {
    const auto warns = [](Size size, double fps, const char* encoder) {
        Warnings warnings;
        warn_of_encoder_limits({.size = size, .fps = fps}, usual_encoder(encoder, false), warnings);
        return !warnings.take().empty();
    };
    CHECK_FALSE(warns({8192, 4352}, 120, "libx264"));
    CHECK(warns({8192, 4354}, 30, "libx264"));
    CHECK(warns({8192, 4352}, 121, "h264_nvenc"));
    CHECK_FALSE(warns({8192, 8192}, 60, "libvpx-vp9"));
}

TEST_CASE("A recording goes on after a hang-up under nohup", "[posix]") {
    output_of(Folder(), R"sh(nohup epicycles render --preset star5 --size 96x64 --duration 1e3 -o 'f-####.png' &
        trap 'kill $!; wait' EXIT
        await_frames() { until (($(ls | wc -l) > $1)); do kill -0 $!; sleep 0.05; done; }
        await_frames 0; kill -HUP $!; await_frames $(($(ls | wc -l) + 100)))sh");
}

TEST_CASE("The sound of a recording that is stopped ends with its frames") {
    const Folder folder;
    output_of(folder, "ffmpeg -v error -f lavfi -i sine=440:d=20 a.wav");
    const Size size{32, 32};
    const auto sink = open_sink(folder / "a.mp4", {.format = frame_format_for("a.mp4"),
                                                   .size = size,
                                                   .fps = 10,
                                                   .sound = SoundTrack{.file = folder / "a.wav", .seconds = 20}});
    const Image image{.size = size, .bytes = std::vector<std::uint8_t>(4 * size.area())};
    for (int frame = 0; frame < 10; ++frame) sink->write(Frame::borrowing(image.view()));
    sink->finish(true);
    const std::string seconds =
        output_of(folder, "ffprobe -v error -select_streams a -show_entries stream=duration -of csv=p=0 a.partial.mp4");
    CHECK(parse_number(seconds).value() == Approx(1).margin(0.1));
}

TEST_CASE("Parallel pieces keep the sound, and names among the options are the user's", "[posix]") {
    const Folder folder;
    output_of(
        folder,
        R"sh(epicycles render --preset star5 --size 96x64 --duration 1 --fps 4 --sound -o scene.json; echo 1/: >hosts
        epicycles render scene.json -o whole.mkv
        HOME=$PWD "$ROOT/tools/render-parallel" -n 2 scene.json joined.mkv --slf hosts --joblog log; test -s log)sh");
    const auto sound = [&](const char* name) {
        return output_of(folder, fmt::format("ffmpeg -v error -i {} -f s16le -", name));
    };
    CHECK(sound("joined.mkv").size() == 4 * 48000);
    CHECK((sound("joined.mkv") == sound("whole.mkv")));
}

TEST_CASE("The plan of a scene file is printed, and the file is not written") {
    const Folder folder;
    expect_in(output_of(folder, std::string(small_clip) + "-o a.json --plan"), "2 96x64 10 ");
    CHECK(folder.names().empty());
}

} // namespace

} // namespace epi::test
