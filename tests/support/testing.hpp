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

class Folder : public TemporaryFolder {
public:
    Path operator/(const std::string& name) const { return path() / name; }
    [[nodiscard]] std::vector<std::string> names() const;
};

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;
};
/// Runs a shell script in the folder, with no display, and with the program first on the PATH.
Outcome shell(const Folder& folder, const std::string& script);
/// The same, requiring success. Gives standard output.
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

/// As a discrete GPU would be driven: interleaved terms, workgroup scans, staging buffers, copied pictures,
/// work split among submissions, splatting by atomics, and transforms on the device.
EngineOptions discrete_options();
EngineOptions placed(Placement chain, Splatting splatting = Splatting::off);

std::vector<Point> random_points(std::size_t count, std::uint64_t seed);
double relative_error(std::span<const Point> found, std::span<const Point> exact);
double distance_to_line(Point point, std::span<const Point> polyline);

/// "preset:heart" or the like, and settings as "name=value" with spaces between.
Scene scene_of(const std::string& source, std::string_view settings = "");
Scene scene_of(Series series, std::string_view settings = "");
Scene scene_of_file(const std::string& bytes, std::string_view settings);
std::shared_ptr<const Model> model_of(const Scene& scene);
Point coefficient(const Model& model, int frequency);

Colour pixel_of(const Image& image, int x, int y);

Content read(std::string_view bytes, const ReadOptions& options = {}, std::string_view name = "");
std::vector<std::string> warnings_of(std::string_view bytes);

/// The message of what `action` throws, or nothing.
template <class Action>
std::string failure_of(const Action& action) {
    try {
        action();
    } catch (const std::exception& failure) {
        return failure.what();
    }
    return {};
}

/// A check that shows both texts when it fails.
void expect_in(std::string_view text, std::string_view part);

} // namespace epi::test
