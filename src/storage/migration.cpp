#include "storage/migration.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/readers.hpp"
#include "formats/tables/table_dialect.hpp"

#include <algorithm>

namespace epi {
namespace {

bool is_file_or_text(const Source* source) {
    return std::holds_alternative<FileSource>(*source) || std::holds_alternative<TextSource>(*source);
}

/// True if a reader that version 1 did not have would take the file today.
bool has_newer_reader(const Source* source) {
    const auto* file = std::get_if<FileSource>(source);
    if (file == nullptr) return false;
    try {
        return !reader_for(InputFile(*file->bytes, file->name)).traits.is_generic;
    } catch (const Error&) {
        return false; // Reading the file will report the fault.
    }
}

/// Version 1 drew every outline, traced at one threshold, kept degrees unprojected, and had only the generic readers.
void migrate_reading(CurveSettings& curve, const Json& stored) {
    std::vector<const Source*> sources{&curve.source};
    if (curve.second) sources.push_back(&curve.second->source);
    if (std::ranges::none_of(sources, is_file_or_text)) return;
    ReadOptions& reading = curve.reading;
    if (reading.trace.method == Tracing::automatic) reading.trace.method = Tracing::classic;
    if (!stored.contains("hidden")) reading.hidden = Hidden::keep;
    if (!stored.contains("projection")) reading.projection = Projection::none;
    if (!stored.contains("read-as") && std::ranges::any_of(sources, has_newer_reader)) reading.read_as = "generic";
}

/// The values of a table with one column, one on each line, as version 2 read them. It passed over titles, blank lines
/// and brackets. There are none for any other text.
std::optional<std::string> column_as_version_2_read_it(std::string_view text) {
    std::string values;
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        if (line.empty() || is_comment(line)) continue;
        const std::vector<std::string_view> cells = words(line, " \t,;|()[]{}\"'");
        const bool is_title = values.empty() && !cells.empty() && is_letter(cells.front().front());
        if (is_title) continue;
        if (cells.size() != 1 || !parse_number(cells.front())) return std::nullopt;
        values.append(cells.front()).push_back('\n');
    }
    return values.empty() ? std::nullopt : std::optional(values);
}

bool is_refused(const FileSource& file, const ReadOptions& options) {
    try {
        Job unheard;
        read_content(*file.bytes, options, unheard, file.name);
        return false;
    } catch (const Error&) {
        return true;
    }
}

/// Version 2 guessed at some tables and JSON files that are refused today. A scene that holds one must still open.
void keep_guesses_of_version_2(Source& source, ReadOptions& reading) try {
    auto* const file = std::get_if<FileSource>(&source);
    if (file == nullptr) return;
    const InputFile input(*file->bytes, file->name);
    const std::string_view reader = reader_for(input, reading.read_as).name;
    if (reader == "json" && reading.read_as == "auto" && is_refused(*file, reading)) reading.read_as = "generic";
    std::optional<std::string> column = reader == "table" ? column_as_version_2_read_it(input.text()) : std::nullopt;
    if (column && is_refused(*file, reading)) file->bytes = std::make_shared<const std::string>(std::move(*column));
} catch (const Error&) {
    return; // Reading the file will report the fault.
}

} // namespace

void migrate_from_version_1(Scene& scene, const Json& stored) {
    migrate_reading(scene.curve, stored);
    if (!stored.contains("show-jumps")) scene.look.show_jumps = true;
    if (!stored.contains("style")) scene.look.style = Styling::plain;
    if (!stored.contains("caption")) scene.look.caption = "none";
}

void migrate_from_version_2(Scene& scene) {
    CurveSettings& curve = scene.curve;
    const bool has_picture = is_picture(curve.source) || (curve.second && is_picture(curve.second->source));
    Tracing& method = curve.reading.trace.method;
    if (has_picture && method == Tracing::automatic) method = Tracing::shapes;
    keep_guesses_of_version_2(curve.source, curve.reading);
    if (curve.second) keep_guesses_of_version_2(curve.second->source, curve.reading);
}

} // namespace epi
