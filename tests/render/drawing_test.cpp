// Tests that the renderer puts circles, links and trails on the right pixels, in the right colours.

#include "analysis/snapshot.hpp"
#include "export/frames/recorder.hpp"
#include "presets/demos.hpp"
#include "series/reference.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>
#include <vector>

namespace epi::test {
namespace {

constexpr Size frame_size{240, 180};
constexpr std::string_view plain_settings =
    "size=240x180 background=black line-width=2 fade=0 circles-colour=white chain-colour=white trail-colour=white ";

std::string plainly(std::string_view settings) {
    return std::string(plain_settings).append(settings);
}

int brightness(const Image& image, int x, int y) {
    return image.bytes[4 * static_cast<std::size_t>(y * image.size.width + x) + 1];
}
Point centre_of_pixel(int x, int y) {
    return {x + 0.5 - frame_size.width / 2.0, frame_size.height / 2.0 - 0.5 - y};
}

/// Each pixel tells how far it is from a white line 2 pixels wide on black. That must be near the true distance.
template <class Distance>
void expect_geometry(const Image& image, double tolerance, const Distance& distance) {
    double worst = 0;
    int lit = 0;
    for (int y = 0; y < frame_size.height; ++y)
        for (int x = 0; x < frame_size.width; ++x) {
            const double shown = 1.5 - std::pow(brightness(image, x, y) / 255.0, 2);
            worst = std::max(worst, std::abs(shown - std::clamp(distance(centre_of_pixel(x, y)), 0.5, 1.5)));
            lit += shown < 1 ? 1 : 0;
        }
    CHECK(lit > 100);
    CHECK(worst < tolerance);
}

/// Radii that fall by a fixed ratio, so that there is something to see at every zoom.
Series ladder() {
    Chain chain{{Term{}}};
    for (int j = 0; j < 46; ++j)
        chain.terms.push_back({(static_cast<int>(std::pow(1.35, j)) + j) * (j % 2 == 0 ? 1 : -1),
                               {},
                               std::polar(std::pow(0.6, j), 2.4 * j * j)});
    return {{chain}};
}

std::vector<Point> joints_about(std::span<const Term> terms, double time, std::size_t followed, double scale) {
    std::vector<Point> joints(terms.size());
    const auto link = [&](std::size_t j) {
        return terms[j].coefficient * rotor(terms[j].frequency, to_turn(time)) * scale;
    };
    for (std::size_t j = followed; j > 0; --j) joints[j - 1] = joints[j] - link(j);
    for (std::size_t j = followed + 1; j < terms.size(); ++j) joints[j] = joints[j - 1] + link(j);
    return joints;
}

TEST_CASE("Circles and links and the trail stand where they should at any zoom") {
    const Gpu gpu(GENERATE(placed(Placement::device), discrete_options(), placed(Placement::cpu),
                           placed(Placement::cpu, Splatting::on)));
    const auto [span, joint] =
        GENERATE(std::pair{5.0, 47U}, std::pair{1e-4, 47U}, std::pair{2e-9, 47U}, std::pair{2e-9, 3U});
    CAPTURE(span, joint);
    const Series series = ladder();
    const std::vector<Term>& terms = series.curves[0].terms;
    const double scale = frame_size.height / span;
    const auto joints = joints_about(terms, 0.37, joint - 1, scale);
    const auto layer = [&, view = fmt::format("time=0.37 follow=true joint={} span={} ", joint, span)](
                           const std::string& more) { return still_of(*gpu, scene_of(series, plainly(view + more))); };
    expect_geometry(layer("layers=chain"), 0.3, [&](Point pixel) { return distance_to_line(pixel, joints); });

    const Image circles = layer("layers=circles");
    expect_geometry(circles, 0.15, [&](Point pixel) {
        double least = infinity;
        for (std::size_t j = 1; j < terms.size(); ++j) {
            const double radius = length(terms[j].coefficient) * scale;
            // The smallest fade out, so there only what is shown can be compared.
            if (radius < 2 && length(pixel - joints[j - 1]) < 4)
                return 1.5 - std::pow(brightness(circles, static_cast<int>(pixel.real() + frame_size.width / 2.0),
                                                 static_cast<int>(frame_size.height / 2.0 - pixel.imag())) /
                                          255.0,
                                      2);
            least = std::min(least, std::abs(length(pixel - joints[j - 1]) - radius));
        }
        return least;
    });

    if (joint != terms.size()) return;
    const double duration = std::min(0.1, span);
    std::vector<Point> trail;
    for (int step = 0; step <= 1000; ++step)
        trail.push_back((evaluate(terms, 0.37 - duration * step / 1000) - evaluate(terms, 0.37)) * scale);
    expect_geometry(layer(fmt::format("layers=trail trail={}", duration)), 0.35,
                    [&](Point pixel) { return distance_to_line(pixel, trail); });
}

TEST_CASE("Culling changes the picture by under a quarter pixel") {
    const Scene scene = scene_of(rough_series(1U << 18U), plainly("layers=chain center=0,0 span=5 time=0.3"));
    const Image culled =
        still_of(*Gpu(GENERATE(placed(Placement::device), placed(Placement::cpu, Splatting::on))), scene);
    const Image whole = still_of(*Gpu({.render = {.culling = false}}), scene);
    expect_geometry(culled, 0.25, [&](Point pixel) {
        return 1.5 - std::pow(brightness(whole, static_cast<int>(pixel.real() + frame_size.width / 2.0),
                                         static_cast<int>(frame_size.height / 2.0 - pixel.imag())) /
                                  255.0,
                              2);
    });
}

TEST_CASE("A trail has its length and fade and wraps round") {
    const Gpu gpu;
    const auto at_angle = [](const Image& image, double turns) {
        const Point z = std::polar(60.0, tau * turns);
        return brightness(image, static_cast<int>(120 + z.real()), static_cast<int>(90 - z.imag()));
    };
    const auto trail = [&](const std::string& settings) {
        return still_of(*gpu, scene_of({{{{Term{}, {1, {}, 1}}}}},
                                       plainly("line-width=4 layers=trail center=0,0 span=3 " + settings)));
    };
    const Image early = trail("time=0.1 trail=0.4");
    CHECK(at_angle(early, 0.05) == 255);
    CHECK(at_angle(early, 0.9) == 0);
    const Image later = trail("time=1.1 trail=0.4 fade=2");
    CHECK(at_angle(later, 0.9) == Approx(255 * 0.25).margin(4));
    CHECK(at_angle(later, 0.0) == Approx(255 * 0.75 * 0.75).margin(4));
    CHECK(at_angle(later, 0.65) == 0);
    CHECK(at_angle(later, 0.15) == 0);
}

TEST_CASE("Translucent lines have no beads on any background") {
    const Gpu gpu;
    const auto [background, expected] =
        GENERATE(std::pair{"black", 64}, std::pair{"white", 191}, std::pair{"#404040", 96});
    const Image image = still_of(
        *gpu, scene_of("preset:circle",
                       plainly(fmt::format(
                           "layers=trail time=1 line-width=6 trail-colour=#ff800080 center=0,0 span=3 background={}",
                           background))));
    for (int step = 0; step < 300; ++step) {
        const Point z = std::polar(60.0, tau * step / 300);
        REQUIRE(brightness(image, static_cast<int>(120 + z.real()), static_cast<int>(90 - z.imag())) ==
                Approx(expected).margin(1));
    }
}

TEST_CASE("Transparent edges keep the colour of their line") {
    const Image image = still_of(
        *Gpu(), scene_of("preset:heart", plainly("layers=trail time=1 trail-colour=#ffc060 background=transparent")));
    int edges = 0;
    for (std::size_t at = 0; at < image.bytes.size(); at += 4) {
        if (image.bytes[at + 3] < 32 || image.bytes[at + 3] == 255) continue;
        ++edges;
        // Two pieces may each be rounded to a byte there.
        REQUIRE(std::abs(image.bytes[at + 1] - 0xc0) * image.bytes[at + 3] < 2 * 255);
    }
    CHECK(edges > 200);
    CHECK(image.bytes[3] == 0);
}

TEST_CASE("The pen lifts between strokes unless travel is shown") {
    const Gpu gpu;
    const Folder folder;
    write_file(folder / "bars.csv", "stroke,x,y\n0,-1,-1\n0,-1,1\n1,1,-1\n1,1,1\n");
    const auto lit_between = [&](const std::string& settings) {
        const Image image =
            still_of(*gpu, scene_of((folder / "bars.csv").string(), plainly("layers=trail,series time=1 " + settings)));
        int lit = 0;
        for (int y = 0; y < frame_size.height; ++y) lit += brightness(image, 120, y) > 0 ? 1 : 0;
        return lit;
    };
    CHECK(lit_between("") == 0);
    CHECK(lit_between("split=true") == 0);
    CHECK(lit_between("show-travel=true") >= 4);
}

TEST_CASE("Huge and tiny and distant drawings look like any other") {
    const Gpu gpu;
    const auto picture = [&](double factor, double shift) {
        std::string table;
        for (const Point z : {Point(0, 0), Point(4, 1), Point(1, 2), Point(3, 4), Point(0, 0)})
            table += fmt::format("{},{}\n", z.real() * factor + shift, z.imag() * factor + shift);
        Scene scene = scene_of("preset:circle", plainly("time=0.8 terms=200"));
        scene.curve.source = FileSource{.name = "shape", .bytes = std::make_shared<const std::string>(table)};
        return still_of(*gpu, scene);
    };
    const Image usual = picture(1, 0);
    const auto [factor, shift] = GENERATE(std::pair{1e200, 0.0}, std::pair{1e-200, 0.0}, std::pair{1.0, 1e11});
    const Image other = picture(factor, shift);
    double worst = 0;
    for (std::size_t at = 0; at < usual.bytes.size(); ++at)
        worst = std::max(worst, std::abs(std::pow(usual.bytes[at] / 255.0, 2) - std::pow(other.bytes[at] / 255.0, 2)));
    CHECK(worst < 0.35);
}

TEST_CASE("A frame does not depend on those before it") {
    const Gpu gpu(GENERATE(placed(Placement::device), discrete_options(), placed(Placement::cpu),
                           placed(Placement::cpu, Splatting::on)));
    const std::string common = "size=240x180 layers=source,series,circles,chain,trail,tip,spectrum ";
    const std::vector scenes{scene_of("preset:heart", common + "morph=preset:square time=0.3"),
                             scene_of("preset:heart", common + "convolve=preset:star5 theme=paper time=0.6"),
                             scene_of("preset:ell", common + "two-chains=true background=teal"),
                             scene_of("text:ab", common + "split=true follow=true zoom=1e6 time=0.2")};
    Recorder used(*gpu, frame_size);
    const auto draw_with_used = [&](const Scene& scene, const std::shared_ptr<const Model>& model) {
        FixedModel models(model);
        Job job;
        Image image{frame_size};
        used.draw_still(
            scene, models, [&](ImageView view) { image.bytes.assign(view.bytes.begin(), view.bytes.end()); }, job);
        return image;
    };
    for (const Scene& scene : scenes) {
        const auto model = model_of(scene);
        Scene earlier = scene;
        earlier.terms = Count(3);
        earlier.camera.zoom = 7;
        const Image before = draw_with_used(earlier, model);
        const Image after = draw_with_used(scene, model);
        CHECK((after.bytes != before.bytes));
        CHECK((after.bytes == still_of(*gpu, scene).bytes));
    }
}

TEST_CASE("Splats look as triangles do on any background") {
    const std::string background = GENERATE("#0b0e17", "white", "transparent");
    const Scene scene =
        scene_of("preset:garden:curves=9,terms=300", "size=250x170 time=1.3 line-width=1.5 background=" + background);
    const Image drawn = still_of(*Gpu(placed(Placement::device)), scene);
    for (const Placement chain : {Placement::device, Placement::cpu}) {
        const Image splatted = still_of(*Gpu(placed(chain, Splatting::on)), scene);
        double ink = 0;
        double difference = 0;
        for (std::size_t at = 0; at < drawn.bytes.size(); ++at) {
            const auto shown = [at](const Image& image) { return image.bytes[at] * image.bytes[at | 3U]; };
            ink += std::abs(shown(drawn) - drawn.bytes[at % 4] * drawn.bytes[3]);
            difference += std::abs(shown(drawn) - shown(splatted));
        }
        CHECK(difference > 0);
        CHECK(difference < 0.08 * ink);
    }
}

TEST_CASE("A morph's trail is that of its blended terms") {
    const Gpu gpu(GENERATE(placed(Placement::device), placed(Placement::cpu, Splatting::on)));
    const std::string view = plainly(GENERATE("center=0,0 span=40 ", "follow=true span=0.01 ") +
                                     std::string("layers=trail,chain time=1.3 "));
    const Scene scene = scene_of("preset:heart", view + "morph=preset:circle terms=200 blend=0.43");
    Series blended = *truncated_series(*model_of(scene), {.terms = 200, .blend = 0.43}).circles();
    const Image exact = still_of(*gpu, scene_of(std::move(blended), view));
    expect_geometry(still_of(*gpu, scene), 0.3, [&](Point pixel) {
        return 1.5 - std::pow(brightness(exact, static_cast<int>(pixel.real() + frame_size.width / 2.0),
                                         static_cast<int>(frame_size.height / 2.0 - pixel.imag())) /
                                  255.0,
                              2);
    });
}

TEST_CASE("A term has its own colour") {
    const Image image = still_of(
        *Gpu(), scene_of({{{{Term{}, {1, Colour::hex(0x00ff00), 1}}}}}, plainly("layers=circles center=0,0 span=3")));
    const std::size_t on_circle = 4 * std::size_t{90 * 240 + 180};
    CHECK(image.bytes[on_circle] < 4);
    CHECK(image.bytes[on_circle + 1] > 240);
}

TEST_CASE("Heavy work is split among submissions and gives the same picture") {
    const Scene scene = scene_of(rough_series(1U << 16U), "size=240x180 follow=true zoom=300 time=1.2 background=teal");
    const auto model = model_of(scene);
    NativeFft fft;
    const DisplayList list = Composer(fft).compose(snapshot_of(scene, model), frame_size).list;
    const RenderOptions options = GENERATE(placed(Placement::device), placed(Placement::device, Splatting::on)).render;
    const auto render = [&](double seconds) {
        const Gpu gpu({.device = {.always_stage = true, .submission_seconds = seconds}, .render = options});
        Offscreen offscreen(*gpu, frame_size, true);
        const RenderedFrame frame = offscreen.render(list);
        return std::pair(frame.work, std::vector(frame.image.bytes.begin(), frame.image.bytes.end()));
    };
    const auto [whole, whole_pixels] = render(1e3);
    const auto [parts, parts_pixels] = render(5e-4);
    CHECK(whole.submissions == 1);
    CHECK(parts.submissions > 20);
    CHECK(parts.circles == whole.circles);
    CHECK(parts.links == whole.links);
    CHECK((parts_pixels == whole_pixels));
}

} // namespace
} // namespace epi::test
