// Tests recordings in each video format, and what is left when one fails or is interrupted.

#include "formats/pictures/decoding.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <vector>

namespace epi::test {
namespace {

constexpr const char* clip = "clip() { epicycles render --preset star5 --size 96x64 --duration 1 --fps 10 \"$@\"; }\n"
                             "decode() { ffmpeg -v error \"$@\" -f rawvideo -pix_fmt rgba -; }\n"
                             "probe() { ffprobe -v error -count_frames -show_entries "
                             "stream=codec_name,width,height,nb_read_frames -of csv=p=0 \"file:$1\"; }\n";
constexpr std::size_t clip_frame_bytes = std::size_t{96} * 64 * 4;

std::string with_clip(const Folder& folder, const std::string& script) {
    return output_of(folder, clip + script);
}
int byte_at(const std::string& bytes, std::size_t at) {
    return static_cast<std::uint8_t>(bytes.at(at));
}

TEST_CASE("Each video format holds every frame under any name") {
    const Folder folder;
    const auto [ending, codec] = GENERATE(std::pair{"mp4", "h264"}, std::pair{"webm", "vp9"}, std::pair{"gif", "gif"},
                                          std::pair{"MOV", "prores"}, std::pair{"mkv", "ffv1"});
    const std::string name = fmt::format("-a{}b 100%d 'ü' $(x).{}", on_windows ? '&' : ':', ending);
    CHECK(with_clip(folder, fmt::format("clip --background '#c83214' --output={0} --validate; probe {0}",
                                        shell_quoted(name))) == fmt::format("{},96,64,10\n", codec));
    CHECK(folder.names() == std::vector{name});
    const std::string pixels = with_clip(folder, "mv ./* a; decode -i a");
    CHECK(std::abs(byte_at(pixels, 0) - 0xc8) + std::abs(byte_at(pixels, 1) - 0x32) +
              std::abs(byte_at(pixels, 2) - 0x14) <=
          6);
}

TEST_CASE("Videos keep transparency without dark fringes") {
    const auto [name, decoder] =
        GENERATE(std::pair{"a.webm", "-c:v libvpx-vp9"}, std::pair{"a.mov", ""}, std::pair{"a.gif", ""});
    const std::string pixels = with_clip(
        Folder(),
        fmt::format("clip --background transparent --layers trail --time 1 --fade 0 -o {0}; decode {1} -i {0}", name,
                    decoder));
    CHECK(byte_at(pixels, 3) == 0);
    int seen = 0;
    for (std::size_t at = 0; at < clip_frame_bytes; at += 4) {
        if (byte_at(pixels, at + 3) < 16) continue;
        ++seen;
        REQUIRE(byte_at(pixels, at) > 230);
    }
    CHECK(seen > 100);
}

TEST_CASE("Pieces and numbered PNGs have the pixels of the whole recording") {
    const Folder folder;
    const std::string shot = "clip --dive 1e4 --rise --motion-blur 3 ";
    const std::string whole = with_clip(folder, shot + "-o -");
    REQUIRE(whole.size() == 10 * clip_frame_bytes);
    CHECK((with_clip(folder, shot + "-o - --frames :4; " + shot + "-o - --frames 4:99") == whole));
    with_clip(folder, shot + "-o 'f-###.png' --frames 7:9");
    REQUIRE(folder.names() == std::vector<std::string>{"f-007.png", "f-008.png"});
    const Image image = decode_raster(read_file(folder / "f-008.png")).image;
    CHECK(
        (std::string(image.bytes.begin(), image.bytes.end()) == whole.substr(8 * clip_frame_bytes, clip_frame_bytes)));
}

TEST_CASE("A loop has no seam and a held ending stands still and blur spreads the chain") {
    const Folder folder;
    CHECK((with_clip(folder, "clip --ending loop --frames 0:1 -o -") ==
           with_clip(folder, "clip --ending loop --time 1 --frames 0:1 -o -")));
    const std::string held = with_clip(folder, "clip --ending hold --fps 20 --frames 18:20 -o -");
    const std::string drawing = with_clip(folder, "clip --layers trail --fade 0 --time 1 --frames 0:1 -o -");
    for (std::size_t at = 0; at < held.size(); ++at)
        REQUIRE(std::abs(byte_at(held, at) - byte_at(drawing, at % clip_frame_bytes)) <= 12);
    const auto dark = [&](const std::string& more) {
        return std::ranges::count(with_clip(folder, "clip --layers chain --background black -o - " + more), '\0');
    };
    CHECK(dark("--motion-blur 8") < dark("") - 1000);
}

TEST_CASE("An odd size is made even and this is said") {
    const Outcome outcome = shell(Folder(), clip + std::string("clip --size 95x63 -o a.mp4; probe a.mp4"));
    CHECK(outcome.out == "h264,96,64,10\n");
    expect_in(outcome.err, "the size is 96x64");
}

TEST_CASE("An interrupted recording is playable and called partial", "[posix]") {
    const Folder folder;
    write_file(folder / "a.mp4", "earlier");
    const Outcome outcome = shell(folder, clip + std::string(R"sh(set -m
        epicycles render --preset star5 --size 96x64 --duration 1e5 -o a.mp4 &
        until [ -n "$(find . -name '*.tmp' -size +0)" ]; do kill -0 $!; sleep 0.1; done
        kill -INT -- -$!; wait $! || echo "status $?"; probe a.partial.mp4)sh"));
    expect_in(outcome.out, "status 1\nh264,96,64,");
    expect_in(outcome.err, "a.partial.mp4");
    CHECK(read_file(folder / "a.mp4") == "earlier");
    CHECK(folder.names().size() == 2);
}

TEST_CASE("A full disk or a dying ffmpeg harms no file", "[posix]") {
    const Folder folder;
    const auto [script, name] = GENERATE(
        // The limit must not reach the driver, whose memory may be a file too.
        std::pair{"ulimit -f 1; clip -o a.svg --time 1", "a.svg"},
        std::pair{
            R"sh(printf '#!/bin/bash\nulimit -f 1; exec %q "$@"' "$(command -v ffmpeg)" >ffmpeg; chmod +x ffmpeg; PATH=$PWD:$PATH clip -o a.mp4)sh",
            "a.mp4"},
        std::pair{
            R"(printf '#!/bin/sh\nhead -c 9 >/dev/null; kill -9 $$' >ffmpeg; chmod +x ffmpeg; PATH=$PWD:$PATH clip -o a.gif)",
            "a.gif"});
    write_file(folder / name, "earlier");
    const Outcome outcome = shell(folder, clip + std::string(script));
    CHECK(outcome.status == 1);
    expect_in(outcome.err, name + std::string(": "));
    CHECK(read_file(folder / name) == "earlier");
    CHECK_FALSE(folder.names().front().ends_with(".tmp"));
}

TEST_CASE("Parallel pieces resume after a failure and join into the whole", "[posix]") {
    const Folder folder;
    with_clip(folder, R"(clip --background transparent -o 'my scene.json'
        printf '#!/bin/bash\necho "$*" >>%q/log\n[[ $* == *4:8* && ! -e %q/mended ]] && exit 1\nexec epicycles "$@"' "$PWD" "$PWD" >flaky; chmod +x flaky)");
    const std::string spread =
        "HOME=$PWD EPICYCLES=./flaky \"$ROOT/tools/render-parallel\" -n 4 'my scene.json' 'all of it.mkv' --jobs 2";
    CHECK(shell(folder, spread).status == 1);
    CHECK_FALSE(file_info(folder / "all of it.mkv").exists());
    CHECK(output_of(folder, "rm log; touch mended; " + spread + "; grep -c frames log") == "1\n");
    CHECK((with_clip(folder, "decode -i 'all of it.mkv'") == with_clip(folder, "clip --background transparent -o -")));
    CHECK_FALSE(file_info(folder / "all of it.mkv.pieces").exists());
}

/// A stand-in for ffmpeg, which runs `script` and finds the real one in $real.
std::string with_ffmpeg(const std::string& script) {
    return clip +
           fmt::format("printf '#!/bin/bash\\nreal=%q\\n%s' \"$(command -v ffmpeg)\" {} >ffmpeg; chmod +x ffmpeg; "
                       "PATH=$PWD:$PATH\n",
                       shell_quoted(script));
}

TEST_CASE("ffmpeg's chatter is no failure but a missing trailer is", "[posix]") {
    const Folder folder;
    const std::string chatter = "echo 'libx.so: no version information available' >&2; ";
    CHECK(output_of(folder, with_ffmpeg(chatter + "echo 'hello' >&2; exec $real \"$@\"") +
                                "clip -o a.mp4; probe a.mp4") == "h264,96,64,10\n");
    const auto [ending, reason] = GENERATE(std::pair{"echo 'Error writing trailer of b' >&2", "Error writing trailer"},
                                           std::pair{"echo 'Bad luck' >&2; exit 1", "failed: Bad luck"});
    const Outcome outcome = shell(
        folder, "rm ffmpeg\n" + with_ffmpeg(chatter + "$real \"$@\"; [[ $* != *pipe:0* ]] || { " + ending + "; }") +
                    "clip -o b.mp4");
    CHECK(outcome.status == 1);
    expect_in(outcome.err, reason);
    CHECK_FALSE(file_info(folder / "b.mp4").exists());
}

TEST_CASE("An encoder can be named and one that works is found without libx264", "[posix]") {
    CHECK(with_clip(Folder(), "clip -o a.mp4 --encoder libx265; probe a.mp4") == "hevc,96,64,10\n");
    expect_in(shell(Folder(), clip + std::string("clip -o a.mp4 --encoder '-i x'")).err, "no video encoder '-i x'");
    expect_in(shell(Folder(), clip + std::string("clip -o a.gif --encoder libx265")).err, "--encoder is for");
    // As on Fedora: encoders are listed whose hardware is absent, and OpenH264 may be real or a stub.
    const std::string listing =
        R"(if [[ $* == *-encoders* ]]; then printf ' V..... %s x\n' h264_nvenc libopenh264 libvpx-vp9
        elif [[ $* != *$works* ]]; then exit 1; else exec $real "${@/libopenh264/libx264}"; fi)";
    CHECK(output_of(Folder(), with_ffmpeg(listing) + "works=libopenh264 clip -o a.mp4; probe a.mp4") ==
          "h264,96,64,10\n");
    expect_in(shell(Folder(), with_ffmpeg(listing) + "works=nothing clip -o a.mp4").err,
              "no working H.264 encoder; a name that ends in .webm or");
}

TEST_CASE("A reader that stops early hears no complaint") {
    const Outcome outcome =
        shell(Folder(), clip + std::string("epicycles terms --preset rough:power=16 | head -1 || echo $?\n"
                                           "clip --fps 500 -o - | head -c 1 >/dev/null || echo $?"));
    CHECK(outcome.out == "curve,frequency,radius,phase\n141\n141\n");
    CHECK(outcome.err.empty());
}

} // namespace
} // namespace epi::test
