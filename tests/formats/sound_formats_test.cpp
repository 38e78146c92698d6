// Tests that sounds of the formats that ffmpeg decodes are recognised, and that text is not taken for one.

#include "formats/media/sound.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("A sound of any common format is read, whatever its name") {
    const Folder folder;
    output_of(folder,
              R"sh(ffmpeg -v error -f lavfi -i 'aevalsrc=0.5*cos(2*PI*200*t)|0.25*sin(2*PI*200*t):d=1:s=48000' in.wav
        ffmpeg -v error -i in.wav -id3v2_version 0 -write_xing 0 bare.mp3 a.m4a a.aac a.opus a.aiff a.wma a.ac3 a.wv
        ffmpeg -v error -i in.wav -f lavfi -i color=red:16x16:1:d=1 -map 0 -map 1 -c:v png -disposition:v attached_pic cover.m4a
        for name in *.*; do mv $name ${name/./-}; done)sh");
    for (const std::string& name : folder.names()) {
        CAPTURE(name);
        // The ellipse with these half axes is the sum of two circles.
        const auto model = model_of(scene_of((folder / name).string()));
        CHECK(length(coefficient(*model, 1)) == Approx(0.375).margin(0.02));
        CHECK(length(coefficient(*model, -1)) == Approx(0.125).margin(0.02));
    }
}

TEST_CASE("Text that begins like a sound is still text") {
    using namespace std::string_view_literals;
    for (const std::string_view text : {"MAC address,x\n1,2\n"sv,
                                        "\xFF\xFE"
                                        "1\0,\0"
                                        "2\0\n\0"sv,
                                        "ID3,x,y\n1,2,3\n"sv})
        CHECK_FALSE(is_sound(InputFile(text, "a.mp3")));
}

} // namespace

} // namespace epi::test
