// Renders the frames of a clip to memory.
#pragma once

#include "export/clips/clip.hpp"
#include "export/frames/recorder.hpp"
#include "export/frames/sinks.hpp"
#include "export/output_formats.hpp"

#include <vector>

namespace epi::test {

inline std::vector<Image> frames_of(Engine& engine, Recordable& clip, FrameRange range = {}) {
    std::vector<Image> frames;
    CallbackSink sink([&](ImageView image) {
        frames.push_back({.size = image.size, .bytes = {image.bytes.begin(), image.bytes.end()}});
    });
    Job job;
    const FrameSource source = [&](double frame, Job& its_job) { return clip.at(frame, its_job); };
    Recorder(engine, clip.recording().stream.size).record(clip.recording(), source, range, sink, job);
    return frames;
}

} // namespace epi::test
