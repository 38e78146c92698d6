// Tests how the timestamps of frames are fitted to one frame rate, and how ffmpeg's reports are read.

#include "formats/media/frame_times.hpp"
#include "formats/media/packet_list.hpp"
#include "formats/media/streams.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("Frame times that are even but for rounding get one tick each") {
    // A GIF can give 30 frames a second only in hundredths.
    const FrameTimes times = fit_frame_times(std::vector{7.0, 7.03, 7.07, 7.1}, 0.03, 0.01);
    CHECK(times.rate == Approx(30));
    CHECK((times.starts == std::vector<double>{0, 1, 2, 3} && times.length == 4));
    CHECK(fit_frame_times(std::vector{0.0, 2.0, 4.0}, 2, 0.04).rate == Approx(0.5));
    CHECK(fit_frame_times(std::vector{5.0}, 0, 0).length == 1);
}

TEST_CASE("Frame times keep their pauses, the last one too") {
    const FrameTimes pauses = fit_frame_times(std::vector{0.0, 1.0, 2.4}, 0.6, 0.01);
    CHECK((pauses.rate == 10 && pauses.starts == std::vector<double>{0, 10, 24} && pauses.length == 30));
    const FrameTimes held = fit_frame_times(std::vector{0.0, 0.04, 0.08}, 2, 0.04);
    CHECK((held.rate == 25 && held.length == 52));
}

TEST_CASE("Frame times with jitter move by at most half a tick, and each frame keeps a start of its own") {
    const std::vector timestamps{0.0, 0.0171, 0.0173, 0.033, 1.2345, 1.25};
    const FrameTimes times = fit_frame_times(timestamps, 0, 0.001);
    CHECK(times.rate == 60);
    for (std::size_t frame = 1; frame < timestamps.size(); ++frame) {
        CHECK(times.starts[frame] > times.starts[frame - 1]);
        CHECK(times.starts[frame] == Approx(60 * timestamps[frame]).margin(0.51));
    }
}

TEST_CASE("Frame times that go back, as in joined files, go on at the usual interval") {
    const FrameTimes times = fit_frame_times(std::vector{1.0, 1.1, 1.2, 1.0, 1.1}, 0, 0.1);
    CHECK((times.is_even && times.length == 5));
}

TEST_CASE("ffmpeg's description gives the codecs, without cover art") {
    const MediaStreams song = parse_streams("  Stream #0:0: Audio: mp3, 44100 Hz\r\n"
                                            "  Stream #0:1: Video: mjpeg (Baseline), 90k tbn (attached pic)\r\n");
    CHECK((song.is_only_sound() && song.sound_codec == "mp3"));
    const MediaStreams film = parse_streams("  Stream #0:0[0x1](und): Video: vp8, yuv420p\n      ALPHA_MODE : 1\n"
                                            "  Stream #0:1: Audio: none (apac / 0x63617061), 48000 Hz\n");
    CHECK((film.video_codec == "vp8" && film.has_separate_alpha && film.sound_codec == "'apac'"));
}

TEST_CASE("ffmpeg's list of packets gives their times and flags") {
    PacketList list;
    for (const char* line :
         {"#tb 0: 1/100", "0, -20, -10, 4, 99, 0x1, F=0x5", "0, 30, -9223372036854775808, 4, 9, 0x1, F=0x0"})
        list.add_line(line);
    const std::vector<Packet>& packets = list.first.packets;
    REQUIRE(packets.size() == 2);
    CHECK((packets[0].time == Approx(-0.1) && packets[0].is_key && packets[0].is_discarded));
    CHECK((packets[1].time == Approx(0.3) && !packets[1].is_key && !packets[1].has_display_time));
}

} // namespace

} // namespace epi::test
