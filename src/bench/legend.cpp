#include "bench/legend.hpp"

#include "measuring/stage_times.hpp"
#include "measuring/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace epi {
namespace {

enum class Shown { always, when_wide };

struct ColumnNote {
    std::string_view key;
    Shown shown;
    std::string_view meaning; ///< With 60 characters, a line of the legend fits in 80 columns.
};

constexpr auto column_notes = std::to_array<ColumnNote>({
    {"terms", Shown::when_wide, "the terms in all chains"},
    {"median", Shown::always, "time for each frame while frames overlap, as in a recording"},
    {"noise", Shown::always, "how far median moved during the run, in percent"},
    {"single", Shown::always, "median time of one frame alone, from start to finish"},
    {"p99", Shown::always, "the 99th percentile of those single frames"},
    {"of_frames", Shown::when_wide, "the number of those single frames"},
    {"terms_per_s", Shown::when_wide, "terms divided by median"},
    {"slowest_stage", Shown::always, "the stage that took longest, and its share of all stages"},
    {"native", Shown::when_wide, "time of the stages that ran as native code on the CPU"},
    {"evaluated", Shown::when_wide, "the terms that were rotated one by one"},
    {"banded", Shown::when_wide, "the bands that were interpolated in place of their terms"},
    {"drawn", Shown::always, "the circles, links and lines that were left after culling"},
    {"splatted", Shown::when_wide, "those of them that were drawn without triangles"},
    {"lines", Shown::when_wide, "the segments of trails and other lines"},
    {"calls", Shown::when_wide, "dispatches and draws in a frame"},
    {"MiB", Shown::when_wide, "the resident memory of the process"},
    {"cpu_sums", Shown::when_wide, "time of the plain reference to sum the chain"},
    {"plain_read", Shown::when_wide, "time of one core to read as many bytes as the terms have"},
    {"error_px", Shown::when_wide, "the tip's distance from the reference, in pixels"},
    {"per_frame", Shown::always, "mean time for each frame of the clip"},
    {"steady_frames", Shown::always, "per_frame divided by that of the first row"},
    {"demo_frames", Shown::always, "per_frame divided by that of the default drawing"},
    {"to_series", Shown::always, "time until the series is ready"},
    {"to_first_frame", Shown::always, "time until the first frame is drawn"},
    {"ns_per_n_log_n", Shown::always, "that time in nanoseconds, divided by N log2 N"},
    {"peak_MiB", Shown::always, "the most memory that the process held"},
    {"cpu", Shown::always, "time of one transform in native code"},
    {"device", Shown::always, "time of one transform on the device, with its copies"},
    {"cpu_per_frame", Shown::always, "processor time for each frame, on all cores, with ffmpeg's"},
    {"over_ideal", Shown::always, "per_frame divided by that of a perfect overlap"},
    {"frames", Shown::always, "the number of frames that were timed"},
    {"worst", Shown::always, "the frame that was slowest relative to an ordinary one"},
    {"ordinary", Shown::always, "time of a frame of that view while nothing is loading"},
    {"ratio", Shown::always, "worst divided by ordinary"},
    {"at_share", Shown::when_wide, "how far the gesture had gone at the worst frame"},
    {"whole_after", Shown::always, "time from the gesture's end until the picture is complete"},
    {"of_its_own_speed", Shown::always, "how many times as fast as the clip plays"},
    {"largest_N", Shown::always, "the most terms that held 60 frames a second at every zoom"},
    {"its_zoom", Shown::always, "the slowest zoom with largest_N"},
    {"its_frame", Shown::always, "time for each frame there"},
    {"next_N", Shown::always, "the fewest terms that were too slow, or did not fit"},
    {"next_zoom", Shown::always, "a zoom at which they were too slow"},
    {"next_frame", Shown::always, "time for each frame there"},
    {"host_worst", Shown::always, "the most processor time of the host between two frames"},
    {"host", Shown::always, "processor time of the host, without the driver's threads"},
    {"submissions", Shown::when_wide, "submissions to the device's queues"},
    {"waits", Shown::when_wide, "how often the host waited for the device"},
    {"bytes_sent", Shown::when_wide, "bytes that were uploaded"},
    {"bytes_read", Shown::when_wide, "bytes that were read back"},
});

/// A column that has no note is always shown, and has no meaning.
ColumnNote note_for(std::string_view key) {
    const auto* const found = std::ranges::find(column_notes, key, &ColumnNote::key);
    if (found != column_notes.end()) return *found;
    if (is_draw_layer(key)) return {key, Shown::when_wide, "the part of draw that this layer took"};
    if (std::ranges::count(reported_stages(), key) > 0)
        return {key, Shown::when_wide, "median time of this stage on the device"};
    return {key, Shown::always, ""};
}

} // namespace

Report narrowed(const Report& rows) {
    Report narrow = Report::array();
    for (const Report& row : rows) {
        Report& kept = narrow.emplace_back();
        for (const auto& [key, value] : row.items())
            if (note_for(key).shown == Shown::always) kept[key] = value;
    }
    return narrow;
}

std::string Legend::explain_new(const Report& rows) {
    std::string lines;
    for (const std::string& key : filled_columns(rows)) {
        const std::string_view meaning = note_for(key).meaning;
        if (!meaning.empty() && explained_.insert(key).second)
            lines += fmt::format("  {:<17} {}\n", key + ":", meaning);
    }
    return lines;
}

} // namespace epi
