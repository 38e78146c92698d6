// Tests that a photograph becomes one line with the right tones, and when that is chosen.

#include "analysis/analysis_settings.hpp"
#include "analysis/dense_line.hpp"
#include "app/session.hpp"
#include "curve/dense_style.hpp"
#include "curve/sampling.hpp"
#include "editor/crop_box.hpp"
#include "editor/test_editor.hpp"
#include "export/frames/png.hpp"
#include "storage/scene_file.hpp"
#include "tracing/continuous_tone.hpp"
#include "tracing/stippling.hpp"
#include "tracing/traced_picture.hpp"
#include "tracing/tracing.hpp"

#include <algorithm>
#include <cmath>

namespace epi::test {
namespace {

constexpr Size photo_size{256, 200};

template <class ColourAt>
Image picture_from(const ColourAt& colour_at, Size size = photo_size) {
    Image image{.size = size};
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x) {
            const Colour colour = colour_at(Point(x + 0.5, y + 0.5));
            image.bytes.insert(image.bytes.end(), {colour.red, colour.green, colour.blue, colour.alpha});
        }
    return image;
}

Colour grey_of(double tone) {
    return Colour::unit(tone, tone, tone);
}

/// A texture of waves at several sizes, from -1 to 1.
double fur_at(Point point) {
    const double x = point.real();
    const double y = point.imag();
    return (std::sin(0.31 * x + 2 * std::sin(0.13 * y)) + std::sin(0.37 * y + 3 * std::sin(0.17 * x)) +
            std::sin(0.05 * (x + y))) /
           3;
}

Colour shaded_at(Point point) {
    return grey_of(0.5 + 0.4 * fur_at(point));
}

std::string ramp_png() {
    return encode_png(picture_from([](Point point) { return grey_of(point.real() / photo_size.width); }).view());
}

Tracing tracing_of(const Model& model) {
    return plane_of(model).source.artwork.picture->method;
}

TEST_CASE("Stipples follow the density and keep their distance") {
    constexpr std::size_t count = 5000;
    Field density({90, 60});
    for (int y = 0; y < 60; ++y)
        for (int x = 0; x < 60; ++x) density(x, y) = x < 30 ? 4 : 1;
    const std::vector<glm::vec2> points = stipple(density, count, {});
    const auto count_below = [&](float x) {
        return std::ranges::count_if(points, [x](glm::vec2 point) { return point.x < x; });
    };
    CHECK(static_cast<double>(count_below(30)) == Approx(0.8 * count).epsilon(0.03));
    CHECK(count_below(60) == 5000);

    // In a random scatter, more than half of the points would have a neighbour this near.
    const double spacing = std::sqrt(30 * 60 / (0.8 * count));
    const auto is_crowded = [&](const glm::vec2& point) {
        return std::ranges::any_of(points, [&](const glm::vec2& other) {
            return &other != &point && glm::distance(point, other) < spacing / 2;
        });
    };
    CHECK(std::ranges::count_if(points, is_crowded) < 100);
}

TEST_CASE("A tour gives the picture's greys at any size and on both backgrounds") {
    const bool on_paper = GENERATE(false, true);
    const Gpu gpu;
    Scene scene = scene_of_file(ramp_png(), "trace=tour detail=6000 time=1 layers=trail center=128,-100 span=200");
    scene.look.background = grey_of(on_paper ? 1 : 0);
    for (const int height : {25, 100, 400}) {
        scene.size = Size{height * 32 / 25, height};
        const Image image = still_of(*gpu, scene);
        for (const double tone : {0.35, 0.5, 0.7}) {
            double light = 0;
            double pixels = 0;
            for (int y = height / 10; y < height * 9 / 10; ++y)
                for (int x = 0; x < image.size.width; ++x) {
                    if (std::abs((x + 0.5) / image.size.width - tone) > 0.05) continue;
                    light += std::pow(pixel_of(image, x, y).luma(), 2);
                    ++pixels;
                }
            CAPTURE(on_paper, height, tone);
            CHECK(std::sqrt(light / pixels) == Approx(tone).margin(0.06));
        }
    }
}

TEST_CASE("A tour is dense where the flag says and is coloured only as a positive") {
    const auto [settings, leans_right, is_coloured] =
        GENERATE(table<std::string, bool, bool>({{"", true, true},
                                                 {"theme=paper", false, true},
                                                 {"dense-where=dark", false, false},
                                                 {"theme=paper dense-where=bright", true, false}}));
    CAPTURE(settings);
    const auto model = model_of(scene_of_file(ramp_png(), "trace=tour detail=1000 " + settings));
    CHECK((coefficient(*model, 0).real() > 128) == leans_right);
    CHECK((model->dense_line()->pen != nullptr) == is_coloured);
    REQUIRE(plane_of(*model).source.strokes.size() == 1);
    CHECK(plane_of(*model).source.strokes[0].closed());
}

TEST_CASE("A tour has the picture's colours unless the trail has its own") {
    const auto two_hues = [](Point point) {
        return point.real() < 128 ? Colour::hex(0xe04030) : Colour::hex(0x60c0f0);
    };
    const std::string png = encode_png(picture_from(two_hues).view());
    const std::string view = "trace=tour detail=3000 time=1 layers=trail size=16x12 center=128,-100 span=200 ";
    const Gpu gpu;
    const Image own = still_of(*gpu, scene_of_file(png, view + "theme=paper"));
    CHECK(pixel_of(own, 4, 6).red > pixel_of(own, 4, 6).blue + 30);
    CHECK(pixel_of(own, 12, 6).blue > pixel_of(own, 12, 6).red + 30);
    const Image green = still_of(*gpu, scene_of_file(png, view + "trail-colour=#00ff00"));
    CHECK(pixel_of(green, 12, 6).green > pixel_of(green, 12, 6).blue + 60);
}

TEST_CASE("Transparent parts and the outside of a vignette get no line") {
    Job job;
    const auto two_islands = [](Point point) {
        return std::abs(point.real() - 128) < 40 ? Colour() : shaded_at(point);
    };
    const Drawing islands = trace_picture({picture_from(two_islands)}, {.method = Tracing::tour, .detail = 2000}, job);
    CHECK(islands.strokes.size() >= 2);
    for (const Stroke& stroke : islands.strokes)
        CHECK_FALSE(stroke.bounds().overlaps({.low = {92, -200}, .high = {164, 0}}, 0));

    const Drawing oval =
        trace_picture({picture_from(shaded_at)}, {.method = Tracing::tour, .detail = 2000, .vignette = true}, job);
    const auto is_inside = [](Point point) { return std::hypot(point.real() / 128 - 1, point.imag() / 100 + 1) < 1; };
    REQUIRE(oval.strokes.size() == 1);
    CHECK(std::ranges::all_of(oval.strokes[0].points, is_inside));
}

TEST_CASE("A crop is measured on the upright picture and keeps its coordinates") {
    const Raster raster{.image = picture_from(shaded_at), .orientation = GENERATE(1, 2, 3, 6, 7)};
    const Tracing method = GENERATE(Tracing::tour, Tracing::outline);
    Job job;
    const Crop crop{.left = 20, .top = 70, .width = 100, .height = 120};
    const Box box = trace_picture(raster, {.method = method, .crop = crop, .detail = 2000}, job).bounds();
    const Box frame = picture_bounds(raster);
    CHECK(length(box.low - Point(frame.low.real() + 20, frame.high.imag() - 190)) < 6);
    CHECK(length(box.high - Point(frame.low.real() + 120, frame.high.imag() - 70)) < 6);
}

TEST_CASE("A blank picture and a wrong crop or detail are refused") {
    const auto refusal = [](const std::string& png, const char* settings) {
        return failure_of([&] { model_of(scene_of_file(png, settings)); });
    };
    expect_in(refusal(encode_png(picture_from([](Point) { return grey_of(0.5); }).view()), "trace=tour"), "is blank");
    expect_in(refusal(encode_png(picture_from([](Point) { return Colour(); }).view()), "trace=tour"), "transparent");
    expect_in(refusal(ramp_png(), "crop=200,0,57,10"), "outside the picture, which is 256 by 200 pixels");
    expect_in(refusal(ramp_png(), "crop=1,2,0,4"), "--crop");
    expect_in(refusal(ramp_png(), "detail=1000001"), "--detail");
}

TEST_CASE("Animals on white or on grass are photographs and drawings are not") {
    const auto is_on_animal = [](Point point) { return std::abs(point - Point(128, 100)) < 75; };
    const auto on_white = [&](Point point) { return is_on_animal(point) ? shaded_at(point) : grey_of(1); };
    const auto on_grass = [&](Point point) {
        return is_on_animal(point) ? grey_of(0.87 + 0.1 * fur_at(point))
                                   : Colour::unit(0.2, 0.5 + 0.2 * fur_at(3.0 * point), 0.1);
    };
    const auto unevenly_lit_drawing = [](Point point) {
        return grey_of((std::abs(fur_at(point / 2.0)) < 0.05 ? 0.3 : 1) * (0.25 + point.real() / 350));
    };
    const auto flat = [](Point point) { return grey_of(std::floor(2 * fur_at(point / 2.0) + 2) / 4); };
    CHECK(has_continuous_tones(picture_from(on_white)));
    CHECK(has_continuous_tones(picture_from(on_grass)));
    CHECK_FALSE(has_continuous_tones(picture_from(unevenly_lit_drawing)));
    CHECK_FALSE(has_continuous_tones(picture_from(flat)));

    const std::vector<Point> noise = random_points(std::size_t{300} * 300, 1);
    const auto grainy_paper = [&](Point point) {
        const auto grain =
            static_cast<std::size_t>(point.imag() / 3) * 300 + static_cast<std::size_t>(point.real() / 3);
        return grey_of(0.8 + 0.015 * noise[grain].real());
    };
    CHECK_FALSE(has_continuous_tones(picture_from(grainy_paper, {900, 900})));
}

TEST_CASE("A photograph keeps its edges for settings that suit only those") {
    const std::string png = encode_png(picture_from(shaded_at).view());
    const auto allows_tour = [&](const char* settings) {
        return AnalysisSettings(scene_of_file(png, settings)).curve.reading.trace.context.is_allowed;
    };
    for (const char* settings : {"", "terms=16384", "terms=all", "rise=true", "terms=300 detail=2000"})
        CHECK(allows_tour(settings));
    for (const char* settings :
         {"terms=16383", "split=true", "threshold=0.4", "speck=3", "samples=1000", "morph=preset:heart"})
        CHECK_FALSE(allows_tour(settings));
    CHECK(tracing_of(*model_of(scene_of_file(png, "terms=500"))) == Tracing::photo);

    std::string saved = write_scene(scene_of_file(png, ""));
    CHECK(read_scene(saved).curve.reading.trace.method == Tracing::automatic);
    const std::string version = "\"version\": ";
    saved[saved.find(version) + version.size()] = '2';
    CHECK(tracing_of(*model_of(read_scene(saved))) == Tracing::photo);
}

TEST_CASE("The window refines a draft of a tour and keeps its tracing when N changes") {
    const std::string png = encode_png(picture_from(shaded_at).view());
    const auto [first_terms, later_terms, tracing] = GENERATE(
        table<std::size_t, std::size_t, Tracing>({{20'000, 300, Tracing::tour}, {300, 20'000, Tracing::photo}}));
    TestEditor editor(scene_of_file(png, fmt::format("terms={}", first_terms)));
    CHECK(tracing_of(*editor->model()) == tracing);
    editor->scene.terms = Count(later_terms);
    editor.settle();
    CHECK(tracing_of(*editor->model()) == tracing);
    if (tracing == Tracing::tour) CHECK(editor->model()->default_terms > 20'000);
}

TEST_CASE("A plotter's tour is dense where the picture is dark and covers it at the pen's width") {
    const Folder folder;
    Engine engine({.device = {.choice = "reference"}});
    Job job;
    const Scene scene = scene_of_file(ramp_png(), "trace=tour paper=148x120 pen-width=1.5");
    Session(engine).write({.scene = scene}, {.kind = OutputKind::points, .path = folder / "a.gcode"}, job);
    const Drawing plotted = read_drawing(read_file(folder / "a.gcode"), {}, "a.gcode");
    REQUIRE(plotted.strokes.size() == 1);
    // The mean of 0.85 (1 - t^2) is 0.57, and the overlaps of the line add a fifth to that.
    CHECK(arc_length(plotted.strokes[0]) * 1.5 / (128 * 100) == Approx(0.675).epsilon(0.06));
    const std::vector<Point>& points = plotted.strokes[0].points;
    CHECK(std::ranges::count_if(points, [](Point point) { return point.real() < 74; }) > std::ssize(points) * 2 / 3);
}

TEST_CASE("A crop box is drawn and resized and moved inside its picture") {
    const Crop whole{.width = 200, .height = 100};
    const Crop box{.left = 50, .top = 20, .width = 60, .height = 40};
    const auto dragged = [](const Crop& from, Point start, Point end) {
        return CropDrag(from, {200, 100}, start, 3).box_at(end);
    };
    CHECK(dragged(whole, {110, 60}, {50, 20}) == box);
    CHECK(dragged(box, {111, 59}, {301, 69}) == Crop{50, 20, 150, 50});
    CHECK(dragged(box, {80, 40}, {0, 50}) == Crop{0, 30, 60, 40});
    CHECK(dragged(box, {199, 99}, {400, 400}) == Crop{192, 92, 8, 8});
}

} // namespace

} // namespace epi::test
