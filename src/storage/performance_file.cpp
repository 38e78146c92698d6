// After the first line, which names the format, there are four kinds of line:
//
//     {"source": {...}}                     adds a source, as a scene file stores it
//     {"scene": {"source": 0, ...}}         adds a scene: the one before it, with these changes
//     {"at": 1.25, "picture": {...}, ...}   is a LogEntry
//     {"end": 21.5}                         gives the length, and is missing after a crash
//
// Sources and scenes are numbered from 0, in the order of their lines.

#include "storage/performance_file.hpp"

#include "base/limits.hpp"
#include "formats/encoding.hpp"
#include "scene/settings.hpp"
#include "storage/scene_json.hpp"
#include "storage/source_json.hpp"

namespace epi {
namespace {

constexpr const char* log_format_name = "epicycles-performance";
constexpr int log_format_version = 1;
constexpr int on_one_line = -1;
constexpr std::array log_entry_keys{"at", "picture", "played", "leaving", "share", "empty", "black"};
constexpr std::array log_picture_keys{"scene", "clock", "x", "y", "zoom", "follow", "azimuth", "elevation", "terms"};
constexpr std::array log_scene_keys{"source", "other", "combination", "settings", "keyframes"};

OrderedJson picture_to_json(const LoggedPicture& picture) {
    OrderedJson json{{"scene", picture.scene}, {"clock", picture.clock}};
    if (const auto& camera = picture.camera) {
        if (camera->x) json["x"] = *camera->x;
        if (camera->y) json["y"] = *camera->y;
        json["zoom"] = camera->zoom;
        json["follow"] = camera->follow;
    }
    if (picture.angles) {
        json["azimuth"] = picture.angles->azimuth;
        json["elevation"] = picture.angles->elevation;
    }
    if (picture.terms) json["terms"] = *picture.terms;
    return json;
}

double logged_number(const Json& json, const std::string& key, double low, double high) {
    const auto value = json.at(key).get<double>();
    if (!(value >= low && value <= high)) throw Error("'{}' must be from {} to {}", key, low, high);
    return value;
}

/// The value of a key that has the name and the range of a keyframe's channel.
std::optional<double> logged_channel(const Json& json, Keyframe::Channel channel) {
    const ChannelRule rule = channel_rule(channel);
    if (!json.contains(rule.name)) return std::nullopt;
    return logged_number(json, rule.name, rule.low, rule.high);
}

std::size_t logged_index(const Json& json, const std::string& key, std::size_t count) {
    const Json& value = json.at(key);
    if (!value.is_number_unsigned() || value.get<std::size_t>() >= count)
        throw Error("'{}' is not the number of one on an earlier line", key);
    return value.get<std::size_t>();
}

class LogReader {
public:
    void read_line(const Json& json) {
        if (json.contains("format"))
            checked_version(json, "performance", log_format_version);
        else if (json.contains("source"))
            sources_.push_back(source_from_json(json.at("source")));
        else if (json.contains("scene"))
            add_scene(json.at("scene"));
        else if (json.contains("end"))
            end_ = logged_number(json, "end", 0, PerformanceLog::longest_seconds);
        else
            add_entry(json);
        if (std::max(log_.scenes.size(), log_.entries.size()) > PerformanceLog::most_entries)
            throw Error("a performance has at most {} frames and scenes", grouped(PerformanceLog::most_entries));
    }

    PerformanceLog finish() {
        if (log_.entries.empty()) throw Error("the performance ended before its first frame");
        log_.seconds = end_.value_or(log_.entries.back().seconds);
        return std::move(log_);
    }

private:
    void add_scene(const Json& json) {
        refuse_unknown_keys(json, "logged scene", log_scene_keys);
        Scene scene = log_.scenes.empty() ? Scene() : log_.scenes.back();
        scene.curve.source = sources_[logged_index(json, "source", sources_.size())];
        scene.curve.second.reset();
        if (json.contains("other"))
            scene.curve.second = SecondCurve{.combination = enumerator_named<Combination>(
                                                 combination_names, json.at("combination").get<std::string>()),
                                             .source = sources_[logged_index(json, "other", sources_.size())]};
        if (json.contains("settings")) apply_stored_settings(scene, json.at("settings"));
        if (json.contains("keyframes")) scene.motion.keyframes = keyframes_from_json(json.at("keyframes"));
        count_memory(scene);
        log_.scenes.push_back(std::move(scene));
    }

    /// A short line copies the whole scene before it, so a small file could otherwise fill the memory.
    void count_memory(const Scene& scene) {
        constexpr std::size_t most_bytes = std::size_t{4} << 30U;
        const CurveSettings& curve = scene.curve;
        scene_bytes_ += sizeof(Scene) + scene.motion.keyframes.size() * sizeof(Keyframe) +
                        curve.terms_per_chain.size() * sizeof(std::size_t) + scene.look.caption.size() +
                        source_words(curve.source).value_or("").size() + curve.font.size() +
                        curve.reading.columns.size() + scene.plot.pen_up.size() + scene.plot.pen_down.size();
        if (curve.second) scene_bytes_ += source_words(curve.second->source).value_or("").size();
        if (scene_bytes_ > most_bytes) throw Error("the scenes of a performance may take at most 4 GiB of memory");
    }

    [[nodiscard]] LoggedPicture picture_from_json(const Json& json) const {
        refuse_unknown_keys(json, "logged picture", log_picture_keys);
        LoggedPicture picture{.scene = logged_index(json, "scene", log_.scenes.size()),
                              .clock = logged_number(json, "clock", 0, limits::time)};
        if (const auto zoom = logged_channel(json, Keyframe::zoom))
            picture.camera = LoggedCamera{.x = logged_channel(json, Keyframe::x),
                                          .y = logged_channel(json, Keyframe::y),
                                          .zoom = *zoom,
                                          .follow = logged_channel(json, Keyframe::follow).value_or(0)};
        if (const auto azimuth = logged_channel(json, Keyframe::azimuth))
            picture.angles =
                ViewAngles{.azimuth = *azimuth, .elevation = logged_channel(json, Keyframe::elevation).value_or(0)};
        if (const auto terms = logged_channel(json, Keyframe::terms)) picture.terms = static_cast<std::size_t>(*terms);
        return picture;
    }

    void add_entry(const Json& json) {
        refuse_unknown_keys(json, "logged frame", log_entry_keys);
        const double earliest = log_.entries.empty() ? 0 : log_.entries.back().seconds;
        LogEntry entry{.seconds = logged_number(json, "at", earliest, PerformanceLog::longest_seconds),
                       .picture = picture_from_json(json.at("picture")),
                       .is_empty = json.value("empty", false),
                       .is_black = json.value("black", false)};
        if (json.contains("played")) entry.played = logged_number(json, "played", 0, limits::time);
        if (json.contains("leaving")) {
            entry.leaving = picture_from_json(json.at("leaving"));
            entry.transition_share = logged_number(json, "share", 0, 1);
        }
        log_.entries.push_back(entry);
    }

    PerformanceLog log_;
    std::vector<Source> sources_;
    std::optional<double> end_;
    std::size_t scene_bytes_ = 0;
};

/// Returns a discarded value if the line is not a whole JSON object.
Json parse_log_line(std::string_view line) {
    const auto limit_depth = [](int depth, Json::parse_event_t /*event*/, const Json& /*parsed*/) {
        if (static_cast<std::size_t>(depth) > limits::nesting) throw Error("the JSON is nested too deeply");
        return true;
    };
    Json json = Json::parse(line, limit_depth, /*allow_exceptions=*/false);
    if (!json.is_object()) return Json::value_t::discarded;
    return json;
}

} // namespace

std::string PerformanceEncoder::first_line() {
    return json_text({{"format", log_format_name}, {"version", log_format_version}}, on_one_line);
}

std::size_t PerformanceEncoder::number_of(const Source& source, std::string& lines) {
    constexpr std::size_t most_remembered = 64;
    const auto found = std::ranges::find(recent_sources_, source);
    if (found != recent_sources_.end()) return source_count_ - static_cast<std::size_t>(recent_sources_.end() - found);
    lines += json_text({{"source", source_to_json(source)}}, on_one_line);
    recent_sources_.push_back(source);
    if (recent_sources_.size() > most_remembered) recent_sources_.pop_front();
    return source_count_++;
}

std::string PerformanceEncoder::scene_lines(const Scene& scene) {
    std::string lines;
    OrderedJson json{{"source", number_of(scene.curve.source, lines)}};
    if (const auto& second = scene.curve.second) {
        json["other"] = number_of(second->source, lines);
        json["combination"] = name_of(second->combination);
    }
    // The first scene gives every setting, so that the log does not depend on the defaults.
    for (const Setting& setting : all_settings()) {
        const std::string value = setting.get(scene);
        if (!last_scene_ || value != setting.get(*last_scene_)) json["settings"][setting.name] = value;
    }
    if (!last_scene_ || scene.motion.keyframes != last_scene_->motion.keyframes)
        json["keyframes"] = keyframes_to_json(scene.motion.keyframes);
    last_scene_ = scene;
    return lines + json_text({{"scene", json}}, on_one_line);
}

std::string PerformanceEncoder::entry_line(const LogEntry& entry) {
    OrderedJson json{{"at", entry.seconds}, {"picture", picture_to_json(entry.picture)}};
    if (entry.played != 0) json["played"] = entry.played;
    if (entry.leaving) {
        json["leaving"] = picture_to_json(*entry.leaving);
        json["share"] = entry.transition_share;
    }
    if (entry.is_empty) json["empty"] = true;
    if (entry.is_black) json["black"] = true;
    return json_text(json, on_one_line);
}

std::string PerformanceEncoder::last_line(double seconds) {
    return json_text({{"end", seconds}}, on_one_line);
}

bool is_performance(std::string_view bytes) {
    constexpr std::size_t longest_start = 256;
    return names_format(bytes.substr(0, longest_start), log_format_name);
}

PerformanceLog read_performance(std::string_view bytes) {
    // An editor may have saved the file as UTF-16. Any other file is UTF-8, even if a crash has cut its last letter.
    std::string storage;
    if (bytes.substr(0, 4).find('\0') != npos) bytes = as_utf8(bytes, storage);
    LogReader reader;
    const bool ends_whole = bytes.ends_with('\n');
    for (std::size_t number = 1; !bytes.empty(); ++number) {
        const std::string_view line = take_line(bytes);
        if (trim(line).empty()) continue;
        try {
            const Json json = parse_log_line(line);
            const bool was_cut_off = json.is_discarded() && bytes.empty() && !ends_whole;
            if (was_cut_off) break;
            if (json.is_discarded()) throw Error("this is not a JSON object");
            within("this line", [&] { reader.read_line(json); });
        } catch (const Error& fault) {
            throw error_at(number, "{}", fault.what());
        }
    }
    return reader.finish();
}

} // namespace epi
