#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#if !defined(_WIN32)
#define EPICYCLES_API __attribute__((visibility("default")))
#elif defined(epicycles_EXPORTS)
#define EPICYCLES_API __declspec(dllexport)
#else
#define EPICYCLES_API __declspec(dllimport)
#endif

/// Fourier series of curves in the plane and in space, and pictures of them as chains of circles.
/// Every failure is a std::runtime_error whose message is one line for the user.
/// An object serves one thread at a time.
namespace epicycles {

/// Contributes coefficient * e^(2 pi i frequency time).
struct Term {
    std::int32_t frequency = 0;
    std::complex<double> coefficient;
};

/// x, y and z.
using Vector = std::array<double, 3>;

/// Contributes a cos(2 pi frequency time) + b sin(2 pi frequency time).
struct SpaceTerm {
    std::int32_t frequency = 0;
    Vector a{};
    Vector b{};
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
    /// The line through these points in space, with z up.
    static Scene space_points(const std::vector<Vector>& points);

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

    /// For each chain, the terms that the scene keeps, in the chain's order. In space, these have only their radii.
    std::vector<std::vector<Term>> terms(const Scene& scene);
    /// The same in space. A curve in the plane lies at z = 0.
    std::vector<std::vector<SpaceTerm>> space_terms(const Scene& scene);
    /// The picture at `time` periods, which takes the place of the scene's own time.
    Image frame(const Scene& scene, double time);
    /// A still, a recording or a sound, by the name's ending, as `epicycles render` writes it.
    void write(const Scene& scene, const std::filesystem::path& path);
    /// A table of points or a drawing machine's file, by the name's ending, as `epicycles points` writes it.
    void write_points(const Scene& scene, const std::filesystem::path& path);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace epicycles
