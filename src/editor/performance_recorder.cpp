#include "editor/performance_recorder.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/overloaded.hpp"
#include "storage/performance_file.hpp"

#include <algorithm>
#include <system_error>

namespace epi {
namespace {

/// A faster window has only some of its frames logged.
constexpr double shortest_entry_seconds = 1.0 / 90;
static_assert(PerformanceLog::longest_seconds / shortest_entry_seconds < PerformanceLog::most_entries);

FileError log_failure(const Path& path, const std::system_error& fault) {
    return FileError("{}: cannot write: {}", path.string(), fault.code().message());
}

File create_log_file(const Path& path) try {
    return {path, File::Access::create};
} catch (const std::system_error& fault) {
    throw log_failure(path, fault);
}

LoggedCamera camera_at(const Moment& moment) {
    return {.x = moment.x, .y = moment.y, .zoom = moment.zoom, .follow = moment.follow};
}

} // namespace

PerformanceRecorder::PerformanceRecorder(const Path& path, const ShowFrame& first)
    : path_(path), file_(create_log_file(path)) {
    add_entry(first);
    written_ = std::async(std::launch::async, [this] {
        try {
            write_until_end();
        } catch (const std::system_error& fault) {
            throw log_failure(path_, fault);
        }
    });
}

PerformanceRecorder::~PerformanceRecorder() {
    stop(0);
}

void PerformanceRecorder::send(Item item) {
    const std::scoped_lock lock(mutex_);
    unwritten_.push_back(std::move(item));
    has_items_.notify_one();
}

void PerformanceRecorder::write_until_end() {
    constexpr double seconds_between_syncs = 2;
    PerformanceEncoder encoder;
    file_.write(PerformanceEncoder::first_line());
    Stopwatch since_sync;
    for (bool has_ended = false; !has_ended;) {
        std::unique_lock lock(mutex_);
        has_items_.wait(lock, [this] { return !unwritten_.empty(); });
        const std::vector<Item> items = std::exchange(unwritten_, {});
        lock.unlock();

        for (const Item& item : items)
            file_.write(match(
                item, [&](const Scene& scene) { return encoder.scene_lines(scene); },
                [](const LogEntry& entry) { return PerformanceEncoder::entry_line(entry); },
                [](const End& end) { return PerformanceEncoder::last_line(end.seconds); }));
        has_ended = std::holds_alternative<End>(items.back());
        if (!has_ended && since_sync.seconds() < seconds_between_syncs) continue;
        file_.sync();
        since_sync.lap();
    }
}

std::size_t PerformanceRecorder::number_of(Scene scene) {
    const auto found = std::ranges::find(recent_scenes_, scene, &NumberedScene::scene);
    if (found != recent_scenes_.end()) return found->number;
    recent_scenes_.push_front({.scene = scene, .number = scene_count_});
    if (recent_scenes_.size() > 2) recent_scenes_.pop_back();
    send(std::move(scene));
    return scene_count_++;
}

LoggedPicture PerformanceRecorder::picture_of(const Snapshot& snapshot) {
    Scene scene = snapshot.scene;
    const double clock = std::exchange(scene.motion.time, 0);
    LoggedPicture picture{.scene = number_of(std::move(scene)), .clock = clock};
    if (!snapshot.model) return picture;
    // Whatever the window has added to the scene shows as a difference from the scene's own moment.
    const Moment plain = Timeline(snapshot.scene, *snapshot.model).at(clock);
    const Moment& shown = snapshot.moment;
    if (camera_at(shown) != camera_at(plain)) picture.camera = camera_at(shown);
    if (shown.angles != plain.angles) picture.angles = shown.angles;
    if (shown.terms != plain.terms) picture.terms = shown.terms;
    return picture;
}

void PerformanceRecorder::add_entry(const ShowFrame& frame) {
    LogEntry entry{.seconds = seconds_logged_,
                   .picture = picture_of(frame.snapshot),
                   .played = std::min(std::exchange(played_since_last_entry_, 0), limits::time),
                   .is_empty = !frame.snapshot.model,
                   .is_black = frame.is_black};
    if (frame.transition) {
        entry.leaving = picture_of(frame.transition->from);
        entry.transition_share = frame.transition->share;
    }
    seconds_of_last_entry_ = seconds_logged_;
    send(entry);
}

void PerformanceRecorder::log(const ShowFrame& frame, double seconds, double played) {
    if (is_stopped_) return;
    // The first frame's time may have begun before the performance did.
    const double counted = seconds_logged_ == 0 ? std::min(seconds, since_start_.seconds()) : seconds;
    if (counted > 0) played_since_last_entry_ += std::max(0.0, played) * counted / seconds;
    seconds_logged_ = std::min(seconds_logged_ + counted, PerformanceLog::longest_seconds);
    if (seconds_logged_ - seconds_of_last_entry_ >= shortest_entry_seconds) add_entry(frame);
}

void PerformanceRecorder::stop(double seconds_ago) {
    if (std::exchange(is_stopped_, true)) return;
    send(End{std::clamp(seconds() - seconds_ago, 0.0, PerformanceLog::longest_seconds)});
}

bool PerformanceRecorder::must_stop() const {
    const bool has_failed = written_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    return has_failed || seconds() >= PerformanceLog::longest_seconds;
}

} // namespace epi
