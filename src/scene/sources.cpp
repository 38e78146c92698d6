#include "scene/sources.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/formula.hpp"
#include "formats/media/video.hpp"
#include "tracing/tracing.hpp"
#include "vector/typesetting.hpp"

#include <array>
#include <memory>
#include <vector>

namespace epi {
namespace {

using Kind = Source::Kind;
constexpr std::array<std::pair<std::string_view, Kind>, 3> prefixes{
    {{"preset:", Kind::preset}, {"text:", Kind::text}, {"formula:", Kind::formula}}};

Content content_of(const Source& source, const CurveSettings& analysis, Job& job) {
    if (source.made) return *source.made;
    if (source.film) {
        if (analysis.reading.page > source.film->frames) throw Error("it has only {} frames", source.film->frames);
        return {
            trace_picture({VideoReader(*source.film, analysis.reading.page - 1).next()}, analysis.reading.trace, job)};
    }
    if (source.bytes) return read_content(*source.bytes, analysis.reading, job, source.name);
    if (source.kind == Kind::text)
        return {.drawing = set_text(source.name, analysis.font, job, analysis.reading.hidden)};
    if (analysis.range.real() == analysis.range.imag()) throw UsageError("--range: the two ends must differ");
    return {.formula = parse_formula(source.name, analysis.range.real(), analysis.range.imag())};
}

} // namespace

std::string Source::label() const {
    if (kind == Kind::file) return name == "-" ? "standard input" : name;
    if (kind == Kind::drawn) return "your drawing";
    if (kind == Kind::edited) return "your terms";
    return kind == Kind::preset ? name
                                : fmt::format("{} \"{}\"", kind == Kind::text ? "text" : "formula", excerpt(name));
}

Source film_source(const Path& path) try {
    if (!is_video_file(path)) throw Error("there is no video of this name");
    return {.kind = Kind::file, .name = path.string(), .film = std::make_shared<const Video>(path)};
} catch (const Error& fault) {
    throw Error("{}: {}", path.string(), fault.what());
}

Source file_source(const Path& path) {
    if (is_video_file(path)) return film_source(path);
    return {Kind::file, path.string(), std::make_shared<const std::string>(read_file(path))};
}

Source parse_source(const std::string& words) {
    for (const auto& [prefix, kind] : prefixes)
        if (words.starts_with(prefix) && !facts_of(words).exists()) return {kind, words.substr(prefix.size())};
    return file_source(words);
}

std::string describe_source(const Source& source) {
    for (const auto& [prefix, kind] : prefixes)
        if (source.kind == kind) return std::string(prefix) + source.name;
    return source.name;
}

Subject load_subject(const Source& source, const CurveSettings& analysis, Job& job) {
    if (source.kind == Kind::preset) return make_preset(source.name);
    const std::vector<std::string> earlier = job.warnings.take();
    Subject subject;
    try {
        subject.content = content_of(source, analysis, job);
        check_content(subject.content);
    } catch (const UsageError&) {
        throw;
    } catch (const Error& fault) {
        throw Error("{}: {}", source.label(), fault.what());
    }
    const std::vector<std::string> fresh = job.warnings.take();
    for (const std::string& warning : earlier) job.warnings.add(warning);
    for (const std::string& warning : fresh) job.warnings.add(source.label() + ": " + warning);
    return subject;
}

} // namespace epi
