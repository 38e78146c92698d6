#include "cli/monitor.hpp"
#include "cli/scene_options.hpp"
#include "export/recorder.hpp"
#include "export/sound/wav.hpp"
#include "storage/scene_file.hpp"
#include "system/open_file.hpp"

#include <algorithm>
#include <optional>

namespace epi {
namespace {

FrameRange range_from(const Arguments& arguments) {
    const std::string words = arguments.text("frames").value_or(":");
    const auto parts = split(words, ':');
    const auto whole = codec::count("", 0, std::size_t{1} << 40U);
    const auto first = parts.front().empty() ? 0 : whole.parse(parts.front());
    const auto end = parts.back().empty() ? SIZE_MAX : whole.parse(parts.back());
    if (parts.size() != 2 || !first || !end || *first >= *end)
        throw UsageError("--frames: '{}' is not A:B with A less than B", excerpt(words));
    return {*first, *end};
}

/// Gives the line with which to end.
std::string render_to(const Path& output, const Arguments& arguments, Job& job) {
    const Format format = format_of(output);
    const FrameRange range = range_from(arguments);
    if (format == Format::raw && File(File::Standard::output).is_terminal())
        throw UsageError("raw frames would garble the terminal; send them to a pipe or a file");
    const Loaded loaded(arguments, job, format != Format::svg && format != Format::wav);
    if (format == Format::wav) {
        write_wav(output, loaded.scene, loaded.model, loaded.scene.motion.duration, job);
        return {};
    }
    if (is_still(format)) {
        write_still(output, loaded.scene, loaded.model, loaded.engine);
        return {};
    }
    const Recording recording(loaded.scene, format, job, arguments.text("encoder").value_or(""));
    tell_warnings(job);
    if (range.first >= recording.frames)
        throw UsageError("--frames: the recording has only {} frames", recording.frames);
    const RecordingFile file(output, recording, loaded.model, range, job);
    const std::size_t written =
        Recorder(loaded.engine, recording.stream.size).record(recording, loaded.model, range, file.sink(), job);
    if (written == 0) throw Cancelled();
    const bool partial = written < std::min(range.end, recording.frames) - range.first;
    job.progress.set("Finishing", 1);
    const Path result = file.sink().finish(partial);
    if (partial) throw Error("interrupted; the first {} frames are in {}", written, result.string());
    return format == Format::raw ? "" : fmt::format("wrote {} frames to {}", written, result.string());
}

void render(const Arguments& arguments) {
    if (!arguments.text("output")) throw UsageError("render needs -o OUT, such as -o out.mp4");
    const Path output = output_from(arguments);
    Job job;
    if (lower(output.extension().string()) == ".json") {
        write_file(output, write_scene(scene_from(arguments)));
    } else if (arguments.is_on("plan")) {
        const Recording recording(scene_from(arguments), format_of(output), job);
        const Stream& stream = recording.stream;
        write_file("-",
                   fmt::format("{} {}x{} {} {}\n", recording.frames, stream.size.width, stream.size.height, stream.fps,
                               to_css(recording.scene.look.background.value_or(theme_ground(recording.scene.look)))));
        tell_warnings(job);
    } else if (arguments.is_on("capacity")) {
        const Loaded loaded(arguments, job);
        const Size size = Recording(loaded.scene, format_of(output), job).stream.size;
        write_file("-",
                   fmt::format("{}\n", loaded.engine.recordings_that_fit(loaded.model->series->total_terms(), size)));
    } else {
        std::optional<Monitor> monitor(job);
        const std::string last_words = render_to(output, arguments, job);
        monitor.reset();
        if (!last_words.empty()) tell(last_words);
    }
}

} // namespace

Command render_command() {
    return {"render", "Write a still, a recording or a sound; needs no display",
            "  epicycles render drawing.svg -o out.mp4 --ending hold\n  epicycles render drawing.svg -o still.png "
            "--time 0.6 --size 3840x2160\n"
            "  epicycles render --text Hi -o hi.webm --background transparent\n  epicycles render drawing.svg -o "
            "dive.mp4 --terms 1000000 --dive 1e7",
            with_scene_options(
                {{"output", "OUT",
                  ".png .svg .mp4 .webm .gif .mov .mkv .wav, NAME-####.png, .json for the scene, or - for raw RGBA"},
                 {"frames", "A:B", "Only frames A to B-1"},
                 encoder_option(),
                 {"plan", "", "Only print the recording's frames, size, rate and background"},
                 {"capacity", "", "Only print how many such recordings the device has room for at once"}}),
            render};
}

} // namespace epi
