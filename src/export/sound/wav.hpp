// Writes the sound of a scene as a WAV file, in 16-bit stereo.
#pragma once

#include "export/export_request.hpp"

#include <functional>

namespace epi {

/// Gives what sounds `share` of the way through a file, or null for silence. The result is valid until the next call.
using SoundSource = std::function<const Snapshot*(double share)>;

void write_wav(const Path& path, const SoundSource& source, double seconds, Job& job);

/// The sound follows the scene's timeline, which is spread over so many seconds.
void write_wav(const Path& path, const Scene& scene, const std::shared_ptr<const Model>& model, double seconds,
               Job& job);

/// The writer for the table of formats. The sound lasts the scene's duration.
ExportResult write_sound(const ExportRequest& request);

} // namespace epi
