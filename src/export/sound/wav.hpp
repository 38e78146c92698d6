// Writes the sound of a scene as a WAV file, in 16-bit stereo.
#pragma once

#include "export/export_request.hpp"

namespace epi {

/// The sound follows the scene's timeline, which is spread over so many seconds.
void write_wav(const Path& path, const Scene& scene, const std::shared_ptr<const Model>& model, double seconds,
               Job& job);

/// The writer for the table of formats. The sound lasts the scene's duration.
ExportResult write_sound(const ExportRequest& request);

} // namespace epi
