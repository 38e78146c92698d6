// Tests that each kind of picture is recognised, and traced in the way that suits it.

#include "export/frames/png.hpp"
#include "support/shapes.hpp"

#include <random>

namespace epi::test {
namespace {

constexpr Size canvas{480, 360};
constexpr Colour white_paper = Colour::hex(0xffffff);

/// In a folder, as a.png. `colour_at` takes points with y up, as they are traced.
template <class Painter>
std::string png_of(const Folder& folder, const Painter& colour_at) {
    Image image{canvas, {}};
    for (int y = 0; y < canvas.height; ++y)
        for (int x = 0; x < canvas.width; ++x) {
            const Colour colour = colour_at(Point(x + 0.5, -y - 0.5));
            image.bytes.insert(image.bytes.end(), {colour.red, colour.green, colour.blue, colour.alpha});
        }
    write_png(folder / "a.png", image.view());
    return read_file(folder / "a.png");
}

/// `depth` is the signed distance into the shape.
Colour over(Colour background, Colour ink, double depth) {
    return mix(background, ink, std::clamp(depth + 0.5, 0.0, 1.0));
}

/// A ring and a line in pen, and a solid disc.
constexpr const char* sketch = "M240-180A80 80 0 0 1 80-180A80 80 0 0 1 240-180M280-80L420-120"
                               "M380-240A30 30 0 0 1 320-240A30 30 0 0 1 380-240";
double in_sketch(Point z) {
    const std::array<Point, 2> line{{{280, -80}, {420, -120}}};
    return std::max({1.6 - std::abs(length(z - Point(160, -180)) - 80), 1.6 - distance_to_line(z, line),
                     30 - length(z - Point(350, -240))});
}

TEST_CASE("Flat colours give every boundary once, in any format") {
    const Folder folder;
    const std::string png = png_of(folder, [](Point z) {
        const Colour face = over(Colour::hex(0xfff0c0), Colour::hex(0x3060c0), z.real() - 240);
        return over(over(white_paper, face, 150 - length(z - Point(240, -180))), Colour::hex(0xe04040),
                    30 - length(z - Point(170, -180)));
    });
    expect_in(warnings_of(png).at(0), "4 flat colours");
    const std::string options =
        GENERATE("b.png", "b.bmp", "-vf gblur=sigma=2.5 b.png", "b.tiff", "-compression_algo lzw b.tiff",
                 "-q:v 2 b.jpg", "-vf 'split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none' b.gif");
    INFO(options);
    const std::string bytes = output_of(folder, "ffmpeg -v error -i a.png " + options + "; cat b.*");
    const Drawing drawing = read_drawing(bytes);
    expect_lines(drawing,
                 "M390-180A150 150 0 0 1 90-180A150 150 0 0 1 390-180M240-30V-330"
                 "M200-180A30 30 0 0 1 140-180A30 30 0 0 1 200-180",
                 1.5);
    CHECK(total_length(drawing) == Approx(tau * 180 + 300).epsilon(0.03));
    const Stroke eye =
        std::ranges::min(drawing.strokes, {}, [](const Stroke& stroke) { return stroke.bounds().size(); });
    CHECK(std::abs(eye.colour.red - 0xe0) + std::abs(eye.colour.blue - 0x40) < 12);
    expect_in(failure_of([&] { read(bytes.substr(0, bytes.size() / 2)); }), "cut off");
}

TEST_CASE("Dithering gives no lines") {
    const Folder folder;
    png_of(folder,
           [](Point z) { return over(white_paper, Colour::hex(0x3060c0), 120 - length(z - Point(240, -180))); });
    expect_lines(read_drawing(output_of(folder, "ffmpeg -v error -i a.png -f gif -")),
                 "M360-180A120 120 0 0 1 120-180A120 120 0 0 1 360-180", 2);
}

TEST_CASE("Line art gives centre lines, and outlines for its solid parts") {
    const Folder folder;
    const std::string png = png_of(folder, [](Point z) { return over(white_paper, Colour::hex(0), in_sketch(z)); });
    expect_in(warnings_of(png).at(0), "line art");
    expect_lines(read_drawing(png), sketch, 2);
    CHECK(read_drawing(png).strokes.size() == 3);
}

TEST_CASE("Of a photographed drawing, the light, the grain and the desk give no lines") {
    const Folder folder;
    std::mt19937 dice(1);
    std::normal_distribution<double> grain(0, 0.015);
    const std::string png = png_of(folder, [&](Point z) {
        const double shadow = 1 - 0.3 / (1 + std::exp((z.imag() - z.real() + 450) / 15));
        const double light =
            (0.95 - z.real() / 2000) * shadow * (1 - 0.6 * std::clamp(in_sketch(z) + 0.5, 0.0, 1.0)) + grain(dice);
        const bool desk = z.real() < 25 - z.imag() / 30 || z.imag() < -335 || z.real() > 460;
        const double wood = 0.4 + 0.1 * std::sin(z.imag()) + grain(dice);
        return desk ? Colour::unit(wood, 0.65 * wood, 0.4 * wood) : Colour::unit(light, 0.97 * light, 0.9 * light);
    });
    expect_in(warnings_of(png).at(0), "a drawing on paper");
    expect_lines(read_drawing(png), sketch, 2.5);
}

TEST_CASE("A photograph gives its clear edges, and not its noise") {
    const Folder folder;
    std::mt19937 dice(1);
    std::normal_distribution<double> noise(0, 0.04);
    const std::string png = png_of(folder, [&](Point z) {
        const double shade = 0.3 + z.real() / 900 + noise(dice);
        return over(Colour::unit(0.2, shade, 0.9 - shade), Colour::unit(shade + 0.3, 0.2, -z.imag() / 700),
                    120 - length(z - Point(240, -180)));
    });
    expect_in(warnings_of(png).at(0), "a photograph");
    expect_lines(read_drawing(png), "M360-180A120 120 0 0 1 120-180A120 120 0 0 1 360-180", 2);
}

} // namespace
} // namespace epi::test
