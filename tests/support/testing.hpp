// What most tests need: folders, shell scripts, an engine under validation, and quick ways to make scenes and models.
#pragma once

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include "analysis/model.hpp"
#include "base/error.hpp"
#include "base/image.hpp"
#include "base/text.hpp"
#include "presets/presets.hpp"
#include "render/engine.hpp"
#include "scene/scene.hpp"
#include "support/property.hpp"
#include "system/files.hpp"
#include "system/temporary_folder.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi::test {

#ifdef _WIN32
constexpr bool on_windows = true;
#else
constexpr bool on_windows = false;
#endif

/// A temporary folder, which is removed when the test ends.
class Folder : public TemporaryFolder {
public:
    Path operator/(const std::string& name) const { return path() / name; }
    /// The names of its entries, sorted.
    [[nodiscard]] std::vector<std::string> names() const;
};

/// The exit status and the output of a script.
struct Outcome {
    int status = 0;
    std::string out;
    std::string err;
};
/// Runs a shell script in the folder, with no display, and with the program first on the PATH.
Outcome shell(const Folder& folder, const std::string& script);
/// Runs a script as shell() does, and returns its standard output. The test fails unless the script succeeds.
std::string output_of(const Folder& folder, const std::string& script);

/// An engine under the validation layers. Any message from them fails the test.
class Gpu {
public:
    explicit Gpu(EngineOptions options = {});
    ~Gpu();
    Gpu(const Gpu&) = delete;
    Gpu& operator=(const Gpu&) = delete;

    Engine& operator*() const { return *engine_; }
    Engine* operator->() const { return engine_.get(); }

private:
    std::string messages_;
    std::unique_ptr<Engine> engine_;
};

/// Makes the device pose as a discrete GPU, with the chain in shaders, staging buffers and copied
/// pictures. Even small work is split among submissions, splatted by atomics, and transformed on the device.
EngineOptions discrete_options();
/// Makes the device pose as an integrated GPU without shaderFloat64, as most laptops have. All else is the default.
EngineOptions integrated_options();
/// Options that say where the chain is summed.
EngineOptions placed(Placement chain, Splatting splatting = Splatting::off);

/// Normally distributed points, which are the same for the same seed.
std::vector<Point> random_points(std::size_t count, std::uint64_t seed);
/// The norm of the difference, divided by the norm of `exact`. It is infinite if the sizes differ.
double relative_error(std::span<const Point> found, std::span<const Point> exact);
double distance_to_line(Point point, std::span<const Point> polyline);

/// Makes a scene of a source such as "preset:heart". The settings are "name=value", with spaces between them.
Scene scene_of(const std::string& source, std::string_view settings = "");
/// Makes a scene of these terms, with the pen always down.
Scene scene_of(Series series, std::string_view settings = "");
/// Makes a scene of a file that holds `bytes`.
Scene scene_of_file(const std::string& bytes, std::string_view settings);
/// Builds the model with the reference FFT, and so needs no device.
std::shared_ptr<const Model> model_of(const Scene& scene);
/// Throws if the model is in space.
const PlaneGeometry& plane_of(const Model& model);
/// The first chain's coefficient of this frequency, as it is printed. It is 0 if there is no such term.
Point coefficient(const Model& model, int frequency);

/// Draws the scene at its own time and size, with straight alpha.
Image still_of(Engine& engine, const Scene& scene);
Colour pixel_of(const Image& image, int x, int y);

/// Reads a file of any format.
Content read(std::string_view bytes, const ReadOptions& options = {}, std::string_view name = "");
/// These two throw if the file holds another type of content.
Drawing read_drawing(std::string_view bytes, const ReadOptions& options = {}, std::string_view name = "");
Series read_series(std::string_view bytes, const ReadOptions& options = {}, std::string_view name = "");
/// The warnings that reading the file gives.
std::vector<std::string> warnings_of(std::string_view bytes);

/// Returns the message of what `action` throws. It is empty if nothing is thrown.
template <class Action>
std::string failure_of(const Action& action) {
    try {
        action();
    } catch (const std::exception& failure) {
        return failure.what();
    }
    return {};
}

/// Checks that `text` contains `part`, and shows both if it does not.
void expect_in(std::string_view text, std::string_view part);

} // namespace epi::test
