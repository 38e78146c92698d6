// Tests that checkerboards and the ruling of paper are removed, and that drawings and photographs of such things stay.

#include "export/frames/png.hpp"
#include "support/jpeg.hpp"
#include "support/shapes.hpp"
#include "tracing/checkerboard.hpp"
#include "tracing/ruling.hpp"

#include <functional>
#include <random>

namespace epi::test {
namespace {

using Backdrop = std::function<Colour(Point)>;

constexpr Size backdrop_size{400, 320};
constexpr Point subject_centre{200, 160};
constexpr const char* subject_circle = "M300-160A100 100 0 0 1 100-160A100 100 0 0 1 300-160";

/// `colour_at` takes points with y down. Each pixel is the mean of four samples.
Image sampled_picture(const Backdrop& colour_at, Size size = backdrop_size) {
    Image image{.size = size};
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x) {
            const auto row = [&](double at) { return mix(colour_at({x + 0.25, at}), colour_at({x + 0.75, at}), 0.5); };
            const Colour colour = mix(row(y + 0.25), row(y + 0.75), 0.5);
            image.bytes.insert(image.bytes.end(), {colour.red, colour.green, colour.blue, 255});
        }
    return image;
}

std::string png_file_of(const Image& image) {
    const Folder folder;
    write_png(folder / "a.png", image.view());
    return read_file(folder / "a.png");
}

Backdrop checkers(double size, std::uint32_t dark, std::uint32_t light, Point origin = {}) {
    return [=](Point z) {
        const Point square = (z - origin) / size;
        return Colour::hex(std::lround(std::floor(square.real()) + std::floor(square.imag())) % 2 == 0 ? light : dark);
    };
}

/// Paints a circle over a backdrop. A colour that is not visible paints nothing.
Backdrop with_circle(const Backdrop& backdrop, Colour fill, Colour pen) {
    return [=](Point z) {
        const double distance = length(z - subject_centre) - 100;
        if (pen.visible() && std::abs(distance) < 1.6) return pen;
        return fill.visible() && distance < 0 ? fill : backdrop(z);
    };
}

struct RuledPaper {
    double spacing = 22;
    double degrees = 0;
    bool squared = false;
    double perspective = 0;
    std::uint32_t colour = 0x96afdc;

    Colour operator()(Point z) const {
        Point on_sheet = (z - subject_centre) * std::polar(1.0, degrees * pi / 180);
        on_sheet /= 1 + perspective * on_sheet.imag() / backdrop_size.height;
        const auto is_line = [&](double at) { return std::abs(std::remainder(at - 5, spacing)) < 0.75; };
        if (!squared && std::abs(on_sheet.real() + 150) < 0.75) return Colour::hex(0xe0808c);
        return Colour::hex(is_line(on_sheet.imag()) || (squared && is_line(on_sheet.real())) ? colour : 0xf8f6f0);
    }
};

/// Adds uneven light and grain.
Image photographed(Image image) {
    std::mt19937 dice(1);
    for (std::size_t i = 0; i < image.size.area(); ++i) {
        const double grain = static_cast<double>(dice() % 100) / 4000;
        const double light = 0.95 - 0.2 * static_cast<double>(i % image.size.width) / image.size.width + grain;
        for (std::size_t at = 4 * i; at < 4 * i + 3; ++at)
            image.bytes[at] = static_cast<std::uint8_t>(image.bytes[at] * light);
    }
    return image;
}

TEST_CASE("A checkerboard behind a drawing gives no lines") {
    const Colour red = Colour::hex(0xd03020);
    const Colour white = Colour::hex(0xffffff);
    const Colour black = Colour::hex(0);
    const std::vector<std::string> files{
        png_file_of(sampled_picture(with_circle(checkers(8, 0xcccccc, 0xffffff), red, {}))),
        png_file_of(sampled_picture(with_circle(checkers(16, 0xcccccc, 0xffffff), white, black))),
        png_file_of(sampled_picture(with_circle(checkers(10, 0x666666, 0x999999), white, {}))),
        jpeg_of(sampled_picture(with_circle(checkers(12.7, 0xe6e6e6, 0xffffff, {3, 7}), {}, black)), 80, {2, 2}),
        jpeg_of(sampled_picture(with_circle(checkers(25, 0xffffff, 0xbfbfbf, {9, 2}), red, {})), 80, {2, 2}),
    };
    for (const std::string& file : files) {
        CAPTURE(&file - files.data());
        expect_lines(read_drawing(file), subject_circle, 2);
    }
    expect_in(warnings_of(files[0]).at(0), "checkerboard");
    CHECK(total_length(read_drawing(files[0], {.trace = {.method = Tracing::outline, .threshold = 0.05}})) > 5000);
}

TEST_CASE("A drawing of a board keeps its squares") {
    const Colour red = Colour::hex(0xd03020);
    const Backdrop grey = checkers(16, 0xcccccc, 0xffffff);
    const Backdrop framed = [&](Point z) { return length(z - subject_centre) < 150 ? grey(z) : Colour::hex(0xffffff); };
    std::vector<Image> boards{
        sampled_picture(with_circle(checkers(40, 0xcccccc, 0xffffff), red, {}), {320, 320}),
        sampled_picture(with_circle(checkers(16, 0, 0xffffff), red, {})),
        sampled_picture(with_circle(checkers(16, 0xb58863, 0xf0d9b5), red, {})),
        sampled_picture(with_circle(framed, red, {})),
        sampled_picture(grey),
    };
    for (Image& board : boards) CHECK(!erase_checkerboard(board, {}));
}

TEST_CASE("The ruling of paper gives no lines") {
    const auto [paper, pen] = GENERATE(table<RuledPaper, std::uint32_t>({
        {{.degrees = 2}, 0x141428},
        {{.degrees = 85}, 0x6e6e73},
        {{.degrees = -20, .squared = true}, 0x1e32a0},
        {{.degrees = 3, .squared = true, .perspective = 0.15, .colour = 0xb4b4b4}, 0x141428},
    }));
    CAPTURE(paper.degrees);
    const Image image = photographed(sampled_picture(with_circle(paper, {}, Colour::hex(pen))));
    expect_lines(read_drawing(jpeg_of(image, 90, {2, 2})), subject_circle, 2.5);
}

TEST_CASE("Ink that runs along the ruling stays") {
    const std::string file = png_file_of(sampled_picture([](Point z) {
        const Point offset = z - subject_centre - Point(5, 5);
        const bool is_ink = std::abs(std::max(std::abs(offset.real()), std::abs(offset.imag())) - 88) < 1.5;
        return is_ink ? Colour::hex(0x202020) : RuledPaper{.squared = true}(z);
    }));
    expect_lines(read_drawing(file), "M117-77H293V-253H117z", 2.5);
    expect_in(warnings_of(file).at(0), "ruling");
}

TEST_CASE("A drawn grid and a photograph of slats keep their lines") {
    const Colour ink = Colour::hex(0x141428);
    const Backdrop chart = [](Point z) {
        return std::abs(z.real() - 200) < 130 ? RuledPaper{.spacing = 35}(z) : Colour::hex(0xf8f6f0);
    };
    const Backdrop slats = [](Point z) {
        const double phase = std::fmod(z.imag(), 20);
        const double grey = phase < 2 ? 0.55 : 0.95 - phase / 70;
        return Colour::unit(grey, grey, grey);
    };
    std::vector<Image> pictures{
        sampled_picture(with_circle(RuledPaper{.squared = true, .colour = 0x141428}, {}, ink)),
        sampled_picture(with_circle(RuledPaper{.spacing = 44, .squared = true}, {}, ink)),
        sampled_picture(RuledPaper{.squared = true}),
        sampled_picture(with_circle(chart, {}, ink)),
        photographed(sampled_picture(with_circle(slats, Colour::hex(0x306020), {}))),
    };
    for (Image& picture : pictures) {
        CAPTURE(&picture - pictures.data());
        CHECK(!erase_ruling(picture, {}));
    }
}

} // namespace

} // namespace epi::test
