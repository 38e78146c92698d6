#include "scene/source.hpp"

#include "base/error.hpp"
#include "base/overloaded.hpp"
#include "base/text.hpp"
#include "formats/media/video.hpp"
#include "formats/pictures/decoding.hpp"
#include "system/files.hpp"

namespace epi {
namespace {

constexpr std::string_view preset_prefix = "preset:";
constexpr std::string_view text_prefix = "text:";
constexpr std::string_view formula_prefix = "formula:";

Source survey_video(const Path& path) {
    try {
        return VideoSource{std::make_shared<const Video>(path)};
    } catch (Error& fault) {
        fault.add_subject(path.string());
        throw;
    }
}

} // namespace

Source file_source(const Path& path) {
    if (is_video_file(path)) return survey_video(path);
    FileSource file{.name = path.string(), .bytes = std::make_shared<const std::string>(read_file(path))};
    if (path != "-") file.read_from = absolute_path(path);
    return file;
}

Source source_in_memory(std::string bytes, std::string name) {
    return FileSource{.name = std::move(name), .bytes = std::make_shared<const std::string>(std::move(bytes))};
}

Source video_source(const Path& path) {
    if (!is_video_file(path)) throw FileError("{}: there is no video of this name", path.string());
    return survey_video(path);
}

Source drawn_source(std::vector<Stroke> strokes) {
    return DrawnSource{std::make_shared<const Drawing>(listed_drawing(std::move(strokes)))};
}

Source terms_source(Series series) {
    return TermsSource{std::make_shared<const Series>(std::move(series))};
}

Source parse_source(const std::string& words) {
    const auto has_prefix = [&](std::string_view prefix) {
        return words.starts_with(prefix) && !file_info(words).exists();
    };
    if (has_prefix(preset_prefix)) return PresetSource{words.substr(preset_prefix.size())};
    if (has_prefix(text_prefix)) return TextSource{words.substr(text_prefix.size())};
    if (has_prefix(formula_prefix)) return FormulaSource{words.substr(formula_prefix.size())};
    return file_source(words);
}

std::optional<std::string> source_words(const Source& source) {
    using Words = std::optional<std::string>;
    return match(
        source, [](const PresetSource& preset) -> Words { return std::string(preset_prefix) + preset.name; },
        [](const TextSource& text) -> Words { return std::string(text_prefix) + text.text; },
        [](const FormulaSource& formula) -> Words { return std::string(formula_prefix) + formula.formula; },
        [&](const auto& /*other*/) { return source_file_name(source); });
}

std::string source_label(const Source& source) {
    return match(
        source, [](const PresetSource& preset) { return preset.name; },
        [](const FileSource& file) { return file.name == "-" ? "standard input" : file.name; },
        [](const VideoSource& video) { return video.video->path.string(); },
        [](const TextSource& text) { return fmt::format("text \"{}\"", excerpt(text.text)); },
        [](const FormulaSource& formula) { return fmt::format("formula \"{}\"", excerpt(formula.formula)); },
        [](const DrawnSource& /*drawn*/) { return std::string("your drawing"); },
        [](const TermsSource& /*terms*/) { return std::string("your terms"); });
}

std::optional<std::string> source_file_name(const Source& source) {
    if (const auto* file = std::get_if<FileSource>(&source)) return file->name;
    if (const Video* video = video_of(source)) return video->path.string();
    return std::nullopt;
}

std::optional<Path> path_on_disk(const Source& source) {
    if (const auto* file = std::get_if<FileSource>(&source)) return file->read_from;
    if (const Video* video = video_of(source)) return video->path;
    return std::nullopt;
}

bool exists_only_in_memory(const Source& source) {
    return std::holds_alternative<DrawnSource>(source) || std::holds_alternative<TermsSource>(source);
}

bool is_picture(const Source& source) {
    const auto* const file = std::get_if<FileSource>(&source);
    return file != nullptr && file->bytes && is_raster(*file->bytes);
}

const Video* video_of(const Source& source) {
    const auto* video = std::get_if<VideoSource>(&source);
    return video != nullptr ? video->video.get() : nullptr;
}

} // namespace epi
