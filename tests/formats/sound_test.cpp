// Tests the reading of sound files.

#include "export/sound/wav.hpp"
#include "formats/media/period.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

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
    CHECK(tone->is<TimeFunction>());
    CHECK(length(coefficient(*tone, 1)) == Approx(0.125).epsilon(0.01));
    CHECK(length(coefficient(*model_of(scene_of((folder / "mono.wav").string(), "period=1/220")), 2)) ==
          Approx(0.125).epsilon(0.01));
    CHECK(!find_period(random_points(20000, 3), 4000));
    expect_in(failure_of([] { read(std::string("RIFF\0\0\0\0WAVEfmt ", 16)); }), "damaged");
}

} // namespace
} // namespace epi::test
