// Opening and saving. A document is a scene, a show or a performance as a front end holds it, with what is known of
// where it came from.
#pragma once

#include "scene/performance_log.hpp"
#include "scene/show.hpp"
#include "system/path.hpp"

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace epi {

struct Document {
    /// Of a show or a performance, this is a copy of the first scene that could be read.
    Scene scene;
    /// The absolute path of the scene file, show file or performance log from which it was read, if any.
    std::optional<Path> scene_file;
    /// The settings that the user has given since the scene was opened. See change_setting().
    std::set<std::string, std::less<>> given_settings;
    std::optional<Show> show;
    std::optional<PerformanceLog> performance;
    /// The files that were opened together to make a show.
    std::vector<Path> slide_files;

    /// Calls `change` with `scene`, and with every scene of the show or the performance.
    void for_each_scene(const std::function<void(Scene&)>& change);
};

/// Opens any file that the program reads, or standard input for "-". A scene file, a show file or a performance log
/// gives what it holds. Any other file becomes the source of a scene with default settings. Errors name the file.
Document open_document(const Path& path);
/// The same for a file that has been read, or that exists only in memory.
Document document_of_file(const Source& source);

/// Opens several files as one show, in which a show file gives all its slides. A file that cannot be opened becomes a
/// slide with a fault, and only if none can does this throw. With one path, this is open_document().
Document open_documents(const std::vector<Path>& paths);

/// Throws InputError if every slide has a fault.
Document document_of_show(Show show);
Document lesson_document();

/// The slides of the document's show, or its scene as one slide. Throws for a performance.
std::vector<Slide> slides_of(Document document);

/// Makes the document one slide of its show. `number` counts from 1. Throws if there is no such slide, or it is broken.
void keep_only_slide(Document& document, std::size_t number);

/// Throws UsageError if the document is a performance, which can only be recorded.
void refuse_performance(const Document& document);

/// Throws FileError if `output` is a file that the document was read from: its scene file, a source, or its font.
void refuse_to_overwrite_input(const Document& document, const Path& output);

/// Writes a scene file, whatever the name's extension. This is the only way in which a scene file that was opened can
/// be replaced. It still refuses to write over a source or a font.
void save_scene(const Scene& scene, const Path& path);
/// The same for a show.
void save_show(const Show& show, const Path& path);

} // namespace epi
