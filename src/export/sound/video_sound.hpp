// Takes the sound of a video that is redrawn.
#pragma once

#include "export/export_request.hpp"
#include "export/frames/frame_format.hpp"
#include "formats/media/video.hpp"

namespace epi {

/// Decodes the video's sound into the WAV file `scratch`, as far as `end` seconds after the first frame. Returns the
/// track that begins with the first frame, or nothing if there is no sound that can be decoded. A flaw in the sound
/// gives a warning, and so do more than `most_channels` channels, which are mixed down to stereo.
std::optional<SoundTrack> extract_sound(const Video& video, double end, int most_channels, const Path& scratch,
                                        Job& job);

/// Writes the sound of the scene's video as a WAV file, from its first frame to its last. Throws Error if it has none.
ExportResult write_video_sound(const ExportRequest& request);

} // namespace epi
