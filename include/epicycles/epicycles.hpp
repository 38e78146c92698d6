#pragma once

#include <complex>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#define EPICYCLES_API __attribute__((visibility("default")))

/// Fourier series of 2D curves, and pictures of them as chains of circles.
/// Every failure is a std::runtime_error whose message is one line for the user.
/// An object serves one thread at a time.
namespace epicycles {

/// Contributes coefficient * e^(2 pi i frequency time).
struct Term {
    std::int32_t frequency = 0;
    std::complex<double> coefficient;
};

/// Rows of red, green, blue and straight alpha bytes, from the top.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgba;
};

/// A curve, and every setting of how it is analysed and shown. Copies are cheap and independent.
class EPICYCLES_API Scene {
public:
    /// Any file that the program reads, scene files included.
    static Scene open(const std::filesystem::path& path);
    /// As for --preset.
    static Scene preset(std::string_view name);
    /// The line through these points, with y up.
    static Scene points(const std::vector<std::complex<double>>& points);

    /// Takes the names and values of the program's flags: set("terms", "1000"), set("follow", "true").
    Scene& set(std::string_view name, std::string_view value);

private:
    friend class Renderer;
    struct State;
    explicit Scene(State state);

    std::shared_ptr<const State> state_;
};

/// Holds the Vulkan device, which is opened when first needed, and what was computed for the last scene.
class EPICYCLES_API Renderer {
public:
    /// As for --device. Empty picks the best; with "reference", terms() needs no Vulkan.
    explicit Renderer(std::string_view device = {});
    ~Renderer();
    Renderer(Renderer&& other) noexcept;
    Renderer& operator=(Renderer&& other) noexcept;

    /// For each chain, the terms that the scene keeps, in the chain's order.
    std::vector<std::vector<Term>> terms(const Scene& scene);
    /// The picture at `time` periods, which takes the place of the scene's own time.
    Image frame(const Scene& scene, double time);
    /// A still or a recording, by the name's ending, as `epicycles render` writes it.
    void write(const Scene& scene, const std::filesystem::path& path);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace epicycles
