#pragma once

#include "export/pixels.hpp"
#include "export/sinks.hpp"
#include "render/offscreen.hpp"
#include "views/composer.hpp"

#include <memory>

namespace epi {

/// A scene fitted to what a format can hold.
struct Recording {
    /// What had to be changed is told through `progress`.
    Recording(Scene wanted, Format format, Job& job, std::string encoder = {});

    Scene scene;
    Stream stream;
    std::size_t frames = 1;
};

struct FrameRange {
    std::size_t first = 0;
    std::size_t end = SIZE_MAX;
};

/// Renders scenes at one size, keeping its pipelines and buffers between them. Pictures have straight alpha.
class Recorder {
public:
    Recorder(const Engine& engine, Size size)
        : size_(size), fft_(engine.table_fft()), composer_(engine.table_fft()), offscreen_(engine, size) {}

    [[nodiscard]] Size size() const { return size_; }
    /// Writes frames to the sink while later ones are being drawn, and gives their number. Once `progress` is
    /// cancelled it stops early, and throws only while seeking in a film. If drawing fails, the sink's partial file is
    /// kept.
    std::size_t record(const Recording& recording, const std::shared_ptr<const Model>& model, FrameRange range,
                       FrameSink& sink, Job& job);
    /// At the scene's time.
    Image still(const Scene& scene, const std::shared_ptr<const Model>& model);

private:
    std::size_t draw_frames(const Recording& recording, const std::shared_ptr<const Model>& model, FrameRange range,
                            FrameSink& sink, Job& job);

    Size size_;
    Fft& fft_;
    Composer composer_;
    Offscreen offscreen_;
};

/// A recording's file, with the film's own sound or that of the series.
class RecordingFile {
public:
    RecordingFile(const Path& path, const Recording& recording, const std::shared_ptr<const Model>& model,
                  FrameRange range, Job& job);
    [[nodiscard]] FrameSink& sink() const { return *sink_; }

private:
    std::optional<PendingFile> sound_;
    std::unique_ptr<FrameSink> sink_;
};

/// The scene's own; or that which suits the format and the source.
Size picture_size(const Scene& scene, Format format = Format::png);

/// The picture at the scene's time, as a PNG or SVG file.
void write_still(const Path& path, const Scene& scene, const std::shared_ptr<const Model>& model, const Engine& engine);

} // namespace epi
