// Where a scene's curve comes from. A source is a cheap value: copies share their large parts, which never change.
#pragma once

#include "curve/stroke.hpp"
#include "series/series.hpp"
#include "system/path.hpp"

#include <memory>
#include <optional>
#include <string>
#include <variant>

namespace epi {

struct Video;

/// A file that was read into memory, or that came inside a scene file.
struct FileSource {
    std::string name; ///< As the user gave it. "-" is standard input.
    std::shared_ptr<const std::string> bytes;
    std::optional<Path> read_from; ///< The absolute path, if the bytes were read from a file of their own.

    bool operator==(const FileSource&) const = default;
};

/// A video or an animated GIF. It stays on the disk.
struct VideoSource {
    std::shared_ptr<const Video> video;

    bool operator==(const VideoSource&) const = default;
};

struct PresetSource {
    std::string name; ///< "NAME" or "NAME:key=value,...".

    bool operator==(const PresetSource&) const = default;
};

struct TextSource {
    std::string text;

    bool operator==(const TextSource&) const = default;
};

struct FormulaSource {
    std::string formula;

    bool operator==(const FormulaSource&) const = default;
};

/// Points that were drawn in the window, or given to the library.
struct DrawnSource {
    std::shared_ptr<const Drawing> drawing;

    bool operator==(const DrawnSource&) const = default;
};

/// Terms that were edited in the window, or given to the library.
struct TermsSource {
    std::shared_ptr<const Series> series;

    bool operator==(const TermsSource&) const = default;
};

/// Two sources are equal if they share the same data. Reading a file twice gives unequal sources.
using Source = std::variant<PresetSource, FileSource, VideoSource, TextSource, FormulaSource, DrawnSource, TermsSource>;

/// Reads a file, or standard input for "-". A video is only surveyed.
Source file_source(const Path& path);
/// A file that is not on the disk. Its name is for messages, and its extension helps to recognise the format.
Source source_in_memory(std::string bytes, std::string name);
/// Surveys a video. Throws if the file is anything else.
Source video_source(const Path& path);
Source drawn_source(std::vector<Stroke> strokes);
Source terms_source(Series series);

/// Parses "preset:NAME", "text:WORDS" or "formula:X; Y". Anything else, and any name of an existing file, is a file.
Source parse_source(const std::string& words);
/// The words that parse_source() would take. There are none for a drawing or terms that exist only in memory.
std::optional<std::string> source_words(const Source& source);

/// A short name for messages and titles.
std::string source_label(const Source& source);
/// The name of a file or a video, as the user gave it.
std::optional<std::string> source_file_name(const Source& source);
/// The file from which the source was read, unless it came from a pipe or inside a scene file.
std::optional<Path> path_on_disk(const Source& source);
/// True for a drawing or terms that exist only in memory, and are lost unless the scene is saved.
bool exists_only_in_memory(const Source& source);
/// True for a file that holds a bitmap, such as a JPEG.
bool is_picture(const Source& source);
/// The video, or null for any other source.
const Video* video_of(const Source& source);

} // namespace epi
