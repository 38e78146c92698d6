#include "app/document.hpp"

#include "base/error.hpp"
#include "storage/performance_file.hpp"
#include "storage/scene_file.hpp"
#include "storage/show_file.hpp"
#include "system/files.hpp"

#include <algorithm>

namespace epi {
namespace {

/// True if `path` is the file that the source was read from.
bool is_file_of(const Source& source, const Path& path) {
    if (const std::optional<Path> original = path_on_disk(source)) return same_file(*original, path);
    const auto* const file = std::get_if<FileSource>(&source);
    if (file == nullptr) return false;
    // This source came inside a scene file. A file of its name is its original only if the bytes are the same.
    return file->name != "-" && same_file(file->name, path) && file_info(path).size == file->bytes->size() &&
           read_file(path) == *file->bytes;
}

bool is_input_of(const Scene& scene, const Path& path) {
    const CurveSettings& curve = scene.curve;
    return is_file_of(curve.source, path) || (curve.second && is_file_of(curve.second->source, path)) ||
           same_file(curve.font, path);
}

/// Returns nothing unless the bytes are one of the program's own kinds of file.
std::optional<Document> read_stored_document(std::string_view bytes) {
    if (is_performance(bytes)) {
        PerformanceLog log = read_performance(bytes);
        return Document{.scene = log.scenes.front(), .performance = std::move(log)};
    }
    if (is_show(bytes)) return document_of_show(read_show(bytes));
    if (is_scene(bytes)) return Document{.scene = read_scene(bytes)};
    return std::nullopt;
}

std::vector<Slide> slides_in_file(const Path& path) {
    try {
        return slides_of(open_document(path));
    } catch (const Error& fault) {
        return {Slide{.fault = SlideFault{.reason = fault.what()}}};
    }
}

} // namespace

void Document::for_each_scene(const std::function<void(Scene&)>& change) {
    change(scene);
    if (show)
        for (Slide& slide : show->slides) change(slide.scene);
    if (performance)
        for (Scene& logged : performance->scenes) change(logged);
}

Document open_document(const Path& path) {
    return document_of_file(file_source(path));
}

Document document_of_file(const Source& source) {
    const auto* const file = std::get_if<FileSource>(&source);
    try {
        std::optional<Document> stored = file != nullptr ? read_stored_document(*file->bytes) : std::nullopt;
        if (!stored) return {.scene = scene_with_source(source)};
        stored->scene_file = file->read_from;
        return std::move(*stored);
    } catch (FileError& fault) {
        fault.add_subject(source_label(source));
        throw;
    } catch (const Error& fault) {
        // Even a wrong value of a setting is the file's fault here, and not wrong usage.
        throw InputError("{}: {}", source_label(source), fault.what());
    }
}

Document open_documents(const std::vector<Path>& paths) {
    if (paths.size() == 1) return open_document(paths.front());
    Show show;
    for (const Path& path : paths) {
        std::ranges::move(slides_in_file(path), std::back_inserter(show.slides));
        check_slide_count(show.slides.size());
    }
    Document document = document_of_show(std::move(show));
    for (const Path& path : paths) document.slide_files.push_back(absolute_path(path));
    return document;
}

Document document_of_show(Show show) {
    if (show.slides.empty()) throw InputError("the show has no slides");
    const auto first = std::ranges::find_if(show.slides, [](const Slide& slide) { return !slide.fault; });
    if (first == show.slides.end())
        throw InputError("no slide of the show can be read; the first: {}", show.slides.front().fault.value().reason);
    return {.scene = first->scene, .show = std::move(show)};
}

Document lesson_document() {
    return document_of_show(lesson_show());
}

std::vector<Slide> slides_of(Document document) {
    refuse_performance(document);
    if (document.show) return std::move(document.show->slides);
    return {Slide{.scene = std::move(document.scene)}};
}

void keep_only_slide(Document& document, std::size_t number) {
    const std::size_t count = document.show ? document.show->slides.size() : 1;
    if (number < 1 || number > count) throw UsageError("there is no slide {}; the last is {}", number, count);
    if (!document.show) return;
    const Slide& slide = document.show->slides[number - 1];
    if (slide.fault) throw InputError("slide {}: {}", number, slide.fault->reason);
    document.scene = slide.scene;
    document.show.reset();
}

void refuse_performance(const Document& document) {
    if (!document.performance) return;
    const std::string name = document.scene_file ? document.scene_file->filename().string() : "standard input";
    throw UsageError("{}: this is the log of a performance; 'epicycles render' makes a clip of it, such as an MP4",
                     name);
}

void refuse_to_overwrite_input(const Document& document, const Path& output) {
    if (output == "-" || !file_info(output).exists()) return;
    const auto is_output = [&](const Path& path) { return same_file(path, output); };
    const auto reads_output = [&](const Scene& scene) { return is_input_of(scene, output); };
    const bool is_input = reads_output(document.scene) || (document.scene_file && is_output(*document.scene_file)) ||
                          std::ranges::any_of(document.slide_files, is_output) ||
                          (document.show && std::ranges::any_of(document.show->slides, reads_output, &Slide::scene)) ||
                          (document.performance && std::ranges::any_of(document.performance->scenes, reads_output));
    if (is_input) throw FileError("{}: this is the input; choose another name for the output", output.string());
}

void save_scene(const Scene& scene, const Path& path) {
    refuse_to_overwrite_input({.scene = scene}, path);
    write_file(path, write_scene(scene));
}

void save_show(const Show& show, const Path& path) {
    refuse_to_overwrite_input({.show = show}, path);
    write_file(path, write_show(show));
}

} // namespace epi
