// A clip is anything that can be recorded: a scene, a show or a performance. This writes one to a file.
#pragma once

#include "export/export_request.hpp"
#include "export/frames/recording.hpp"
#include "views/show_frame.hpp"

#include <functional>
#include <optional>

namespace epi {

class Recordable {
public:
    virtual ~Recordable() = default;

    /// The clip's size, rate and number of frames.
    [[nodiscard]] virtual const Recording& recording() const = 0;
    /// What is shown at a frame, which may lie between two. The result depends on nothing else, but it is quickest to
    /// ask for frames in order.
    virtual ShowFrame at(double frame, Job& job) = 0;
    /// Writes the sound, at least as far as `end` seconds, to the WAV file that `scratch_file` names. Returns the track
    /// that begins with the first frame, or nothing if there is no sound.
    virtual std::optional<SoundTrack> sound(double end, const std::function<Path()>& scratch_file, Job& job) = 0;
};

/// If the job is cancelled, this throws Cancelled; or, if the options keep partial files, an Error that names the file.
ExportResult write_clip(Recordable& clip, const Path& path, const Engine& engine, const ExportOptions& options,
                        Job& job);

/// Recordable::sound() for a clip of several scenes. Each frame's scene sounds if its sound is on.
std::optional<SoundTrack> sound_of_scenes(Recordable& clip, std::span<const Scene> scenes,
                                          const std::function<Path()>& scratch_file, Job& job);

/// Fits a clip of these scenes to a format, and makes their backgrounds opaque if it has to. The first scene gives the
/// size, the rate and the motion blur. The caller sets the number of frames.
Recording recording_of_scenes(std::span<Scene> scenes, const FrameFormat& format, const std::string& encoder,
                              Warnings& warnings);

} // namespace epi
