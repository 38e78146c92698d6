// Writes a scene or a show as one interactive web page. docs/web.md describes the page, and src/web holds its player.
#pragma once

#include "export/export_request.hpp"
#include "scene/show.hpp"

namespace epi {

/// Whatever the player cannot draw gets a warning. Throws UsageError for a curve in space or a video.
ExportResult write_page(const ExportRequest& request);

/// A slide that the player cannot show is left out, with a warning. Throws InputError if none is left.
void write_show_page(const Show& show, const Path& path, Engine& engine, Job& job);

} // namespace epi
