#include "storage/source_json.hpp"

#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/overloaded.hpp"
#include "base/text.hpp"
#include "formats/media/video.hpp"
#include "storage/tables.hpp"

namespace epi {
namespace {

nlohmann::ordered_json kind_and_name(const char* kind, const std::string& name) {
    return {{"kind", kind}, {"name", name}};
}

nlohmann::ordered_json with_table(const char* kind, const std::function<void(TextBuffer&)>& print) {
    std::string table;
    const Writer append = [&table](std::string_view piece) { table += piece; };
    TextBuffer out(append);
    print(out);
    out.flush();
    nlohmann::ordered_json json = kind_and_name(kind, "");
    json["text"] = std::move(table);
    return json;
}

nlohmann::ordered_json file_to_json(const FileSource& file) {
    nlohmann::ordered_json json = kind_and_name("file", file.name);
    const std::string& bytes = *file.bytes;
    if (is_utf8(bytes) && bytes.find('\0') == npos)
        json["text"] = bytes;
    else
        json["base64"] = to_base64(bytes);
    return json;
}

std::string stored_bytes(const Json& json) {
    if (!json.contains("base64")) return json.at("text").get<std::string>();
    std::optional<std::string> bytes = from_base64(json["base64"].get<std::string>());
    if (!bytes) throw Error("a source's base64 is damaged");
    return std::move(*bytes);
}

} // namespace

nlohmann::ordered_json source_to_json(const Source& source) {
    return match(
        source, [](const FileSource& file) { return file_to_json(file); },
        [](const VideoSource& video) { return kind_and_name("video", video.video->path.string()); },
        [](const PresetSource& preset) { return kind_and_name("preset", preset.name); },
        [](const TextSource& text) { return kind_and_name("text", text.text); },
        [](const FormulaSource& formula) { return kind_and_name("formula", formula.formula); },
        [](const DrawnSource& drawn) {
            return with_table("drawn", [&](TextBuffer& out) { print_strokes(drawn.drawing->strokes, 0, out); });
        },
        [](const TermsSource& terms) {
            return with_table("edited", [&](TextBuffer& out) { print_exact_terms(*terms.series, out); });
        });
}

Source source_from_json(const Json& json) {
    const auto kind = json.at("kind").get<std::string>();
    if (kind == "video") return video_source(json.at("name").get<std::string>());
    const std::string name = json.value("name", "");
    if (kind == "file")
        return FileSource{.name = name, .bytes = std::make_shared<const std::string>(stored_bytes(json))};
    if (kind == "preset") return PresetSource{name};
    if (kind == "text") return TextSource{name};
    if (kind == "formula") return FormulaSource{name};
    if (kind == "drawn") return drawn_source(parse_strokes(stored_bytes(json)));
    if (kind == "edited") return terms_source(parse_exact_terms(stored_bytes(json)));
    throw Error("'{}' is not one of file, video, preset, text, formula, drawn, edited", excerpt(kind));
}

} // namespace epi
