#include "storage/migration.hpp"

#include "base/error.hpp"
#include "formats/readers.hpp"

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
}

} // namespace epi
