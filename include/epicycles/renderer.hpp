// Turns scenes into series, pictures and files.
#pragma once

#include "epicycles/callbacks.hpp"
#include "epicycles/frames.hpp"
#include "epicycles/image.hpp"
#include "epicycles/scene.hpp"
#include "epicycles/series.hpp"
#include "epicycles/show.hpp"
#include "epicycles/visibility.hpp"

#include <complex>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string_view>
#include <vector>

namespace epicycles {

/// Holds the Vulkan device, which is opened when it is first needed, and what was computed for the last scene. Keep one
/// renderer for many frames. It stays usable after a failure.
///
/// It serves one call at a time. A second call, from another thread or from a callback, throws UsageError. So does a
/// call of a renderer that has been moved from.
class EPICYCLES_API Renderer {
public:
    /// `device` is an index or a part of a name, as for --device. If it is empty, the best device is used, and series
    /// need no Vulkan driver. With "reference", they are computed by slow and plain code.
    explicit Renderer(std::string_view device = {});
    ~Renderer();
    Renderer(Renderer&& other) noexcept;
    Renderer& operator=(Renderer&& other) noexcept;

    /// The callbacks serve all later calls. A warning about a curve is given when the curve is analysed, and not again
    /// while the result is reused.
    void set_callbacks(Callbacks callbacks);

    /// The terms that the scene keeps at its own time, after smoothing and morphing.
    Series series(const Scene& scene);
    /// Series::terms() of each chain.
    std::vector<std::vector<Term>> terms(const Scene& scene);
    /// Series::space_terms() of each chain.
    std::vector<std::vector<SpaceTerm>> space_terms(const Scene& scene);

    /// The size of the pictures that frame() gives: the scene's own, or else a default that suits its source.
    static Size frame_size(const Scene& scene);
    /// The picture at `time` periods, which takes the place of the scene's own time.
    Image frame(const Scene& scene, double time);
    /// Puts the same picture into the `byte_count` bytes at `pixels`. Row y starts at `pixels + y * row_stride`, and
    /// the bytes between rows are left as they are. Throws UsageError if the picture does not fit.
    void frame_into(const Scene& scene, double time, std::uint8_t* pixels, std::size_t byte_count,
                    std::size_t row_stride);
    /// Starts on the frames that a recording of the scene has.
    Frames frames(const Scene& scene);
    /// Starts on the pictures that frame() gives for these times.
    Frames frames(const Scene& scene, const std::vector<double>& times);

    /// Where frame() shows the tip of a chain. The result is in pixels from the top left corner, so its y points down.
    std::complex<double> tip_in_frame(const Scene& scene, double time, std::size_t chain = 0);
    /// The same for the joint after each term. Neither function needs a Vulkan driver.
    std::vector<std::complex<double>> joints_in_frame(const Scene& scene, double time, std::size_t chain = 0);

    // These choose the format by the name's extension. They throw FileError rather than write over a file that
    // the scene was read from.

    /// Writes a still, a recording, a sound or a web page, as `epicycles render` does.
    void write(const Scene& scene, const std::filesystem::path& path);
    /// Records a show as one clip. A slide that is broken is left out, with a warning.
    void write(const Show& show, const std::filesystem::path& path);
    /// Writes a table of points or a drawing machine's file, as `epicycles points` does.
    void write_points(const Scene& scene, const std::filesystem::path& path);
    /// Writes the terms as CSV, as JSON (.json) or as a formula for Desmos (.tex), as `epicycles terms` does.
    void write_terms(const Scene& scene, const std::filesystem::path& path);

private:
    struct State;
    State& state();

    std::unique_ptr<State> state_;
};

} // namespace epicycles
