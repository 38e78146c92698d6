// The format is that of the document "Trace Event Format", which Perfetto and chrome://tracing read. The host is one
// process, with a row for each thread and the counters. The tracks are the rows of a second process, called "device".

#include "system/profiler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

namespace epi {
namespace {

constexpr int host_process = 1;
constexpr int device_process = 2;

std::uint64_t row_of_thread(std::thread::id thread) {
    return std::hash<std::thread::id>()(thread);
}

/// Returns `text` as a JSON string. Bytes other than printable ASCII become "?", since a driver's names may be in any
/// encoding.
std::string json_name(std::string_view text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\') quoted += '\\';
        quoted += letter >= ' ' && letter <= '~' ? letter : '?';
    }
    return quoted + '"';
}

} // namespace

/// Turns events into lines of JSON, after lines that name the rows.
class Profiler::JsonWriter {
public:
    JsonWriter(const Profiler& profiler, const std::function<void(std::string_view)>& write) : write_(write) {
        text_ = R"({"displayTimeUnit":"ms","traceEvents":[)";
        name_row("process_name", host_process, 0, "host");
        name_row("process_name", device_process, 0, "device");
        for (const TrackState& track : profiler.tracks_) name_row("thread_name", device_process, ++rows_, track.name);
        add_thread(row_of_thread(profiler.main_thread_), "main");
        for (const Event& span : longest_spans(profiler)) add_thread(span.row, span.name);
    }

    void add(const Event& event) {
        const std::string name = json_name(event.name);
        if (event.kind == Kind::counter) {
            add_line(R"({{"ph":"C","pid":{},"name":{},"ts":{:.3f},"args":{{"value":{}}}}})", host_process, name,
                     event.start, event.value);
            return;
        }
        const bool on_host = event.kind == Kind::thread_span;
        const std::uint64_t row = on_host ? threads_.at(event.row) : event.row + 1;
        add_line(R"({{"ph":"X","pid":{},"tid":{},"name":{},"ts":{:.3f},"dur":{:.3f}}})",
                 on_host ? host_process : device_process, row, name, event.start, event.value);
    }

    void mark_gap(double time, std::size_t dropped) {
        add_line(R"({{"ph":"i","s":"g","pid":{},"name":"{} events were dropped before this","ts":{:.3f}}})",
                 host_process, dropped, time);
    }

    void finish() { write_(text_ + "\n]}\n"); }

private:
    template <class... Args>
    void add_line(fmt::format_string<Args...> format, Args&&... args) {
        constexpr std::size_t piece_bytes = std::size_t{1} << 16;
        if (text_.size() > piece_bytes) write_(std::exchange(text_, {}));
        text_ += std::exchange(separator_, ",\n");
        fmt::format_to(std::back_inserter(text_), format, std::forward<Args>(args)...);
    }

    void name_row(const char* kind, int process, std::uint64_t row, std::string_view name) {
        add_line(R"({{"ph":"M","pid":{},"tid":{},"name":"{}","args":{{"name":{}}}}})", process, row, kind,
                 json_name(name));
    }

    /// Returns the longest span of each thread, in the order of their starts.
    static std::vector<Event> longest_spans(const Profiler& profiler) {
        std::map<std::uint64_t, Event> longest;
        const auto consider = [&](const Event& event) {
            if (event.kind != Kind::thread_span) return;
            Event& known = longest.try_emplace(event.row, event).first->second;
            if (event.value > known.value) known = event;
        };
        std::ranges::for_each(profiler.first_, consider);
        std::ranges::for_each(profiler.latest_, consider);
        std::vector<Event> spans;
        spans.reserve(longest.size());
        for (const auto& [thread, span] : longest) spans.push_back(span);
        std::ranges::sort(spans, {}, &Event::start);
        return spans;
    }

    /// Gives a thread the next row, unless it has one.
    void add_thread(std::uint64_t thread, std::string_view name) {
        if (threads_.try_emplace(thread, rows_ + 1).second) name_row("thread_name", host_process, ++rows_, name);
    }

    const std::function<void(std::string_view)>& write_;
    std::string text_;
    const char* separator_ = "\n";
    std::uint64_t rows_ = 0; ///< The tracks are the first rows, and the threads follow.
    std::map<std::uint64_t, std::uint64_t> threads_;
};

double Profiler::microseconds_at(Clock::time_point time) const {
    return std::chrono::duration<double, std::micro>(time - origin_).count();
}

void Profiler::add(const Event& event) {
    const std::scoped_lock lock(mutex_);
    (first_.size() < capacity_.first ? first_ : latest_).push_back(event);
    if (latest_.size() <= capacity_.latest) return;
    latest_.pop_front();
    ++dropped_;
}

void Profiler::add_span(std::string_view name, Clock::time_point start, Clock::time_point end) {
    add({.name = name,
         .row = row_of_thread(std::this_thread::get_id()),
         .start = microseconds_at(start),
         .value = microseconds_at(end) - microseconds_at(start)});
}

void Profiler::add_span(Track track, std::string_view name, Clock::time_point start, Clock::time_point end) {
    add({.name = name,
         .kind = Kind::track_span,
         .row = static_cast<std::uint64_t>(track),
         .start = microseconds_at(start),
         .value = microseconds_at(end) - microseconds_at(start)});
}

void Profiler::count(std::string_view name, double value) {
    add({.name = name, .kind = Kind::counter, .start = microseconds_at(Clock::now()), .value = value});
}

Profiler::Track Profiler::open_track(const std::string& name) {
    const std::scoped_lock lock(mutex_);
    auto track = std::ranges::find_if(tracks_, [&](const auto& old) { return !old.is_open && old.name == name; });
    if (track == tracks_.end()) track = tracks_.insert(track, {.name = name});
    track->is_open = true;
    return static_cast<Track>(track - tracks_.begin());
}

void Profiler::close_track(Track track) {
    const std::scoped_lock lock(mutex_);
    tracks_.at(static_cast<std::size_t>(track)).is_open = false;
}

std::string_view Profiler::intern(std::string name) {
    const std::scoped_lock lock(mutex_);
    return *names_.insert(std::move(name)).first;
}

std::size_t Profiler::dropped() const {
    const std::scoped_lock lock(mutex_);
    return dropped_;
}

void Profiler::write_json(const std::function<void(std::string_view)>& write) const {
    const std::scoped_lock lock(mutex_);
    JsonWriter json(*this, write);
    for (const Event& event : first_) json.add(event);
    if (dropped_ > 0 && !latest_.empty()) json.mark_gap(latest_.front().start, dropped_);
    for (const Event& event : latest_) json.add(event);
    json.finish();
}

ProfileSpan::ProfileSpan(const std::shared_ptr<Profiler>& profiler, std::string_view verb, std::string_view object)
    : ProfileSpan(profiler, profiler ? profiler->intern(fmt::format("{} {}", verb, object)) : std::string_view()) {}

ProfiledProgress::ProfiledProgress(std::shared_ptr<Profiler> profiler, Progress& progress)
    : profiler_(std::move(profiler)), progress_(progress) {
    if (profiler_) earlier_observer_ = progress_.observe([this](const char* stage) { enter(stage); });
}

ProfiledProgress::~ProfiledProgress() {
    if (!profiler_) return;
    progress_.observe(std::move(earlier_observer_));
    enter({});
}

void ProfiledProgress::enter(std::string_view stage) {
    // The workers of a parallel loop may report too, but they stay within a stage.
    if (std::this_thread::get_id() != own_thread_ || stage == stage_) return;
    const Profiler::Clock::time_point now = Profiler::Clock::now();
    if (!stage_.empty()) profiler_->add_span(stage_, start_, now);
    stage_ = stage;
    start_ = now;
}

std::string_view source_stem(std::string_view path) {
    const std::string_view name = path.substr(path.find_last_of("/\\") + 1);
    return name.substr(0, name.find('.'));
}

} // namespace epi
