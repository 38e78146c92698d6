// Tests that the models of a video's frames follow on from each other.

#include "analysis/video_tracer.hpp"
#include "support/sample_video.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("A video's strokes keep their starts, through a blank frame") {
    const Folder folder;
    output_of(folder, std::string(moving_square) + "ffmpeg -v error -i in.mp4 in.gif");
    const Scene scene = scene_of((folder / GENERATE("in.mp4", "in.gif")).string());
    const Video* const video = video_of(scene.curve.source);
    REQUIRE(video);
    CHECK(video->frames == 40);
    CHECK(video->rate == Approx(10));
    ReferenceFft fft;
    Job job;
    VideoTracer tracer(AnalysisSettings(scene), fft, VideoTracer::Pace::exact);
    const auto start = [&](std::size_t frame) {
        const Stroke square = plane_of(*tracer.model_at(frame, job)).source.strokes.at(0);
        return square.points.front() - square.bounds().centre();
    };
    const Point first = start(0);
    CHECK(plane_of(*tracer.model_at(5, job)).is_blank());
    for (const std::size_t frame : {6U, 20U, 39U}) CHECK(length(start(frame) - first) < 1.5);
}

} // namespace
} // namespace epi::test
