// The examples of docs/library.md, in its order. It writes a few small files into the current folder.
#include <epicycles/epicycles.hpp>

#include <chrono>
#include <iostream>

using namespace epicycles;

namespace {

void first_picture() {
    Scene scene = Scene::preset("heart");
    scene.set_terms(5).set_size(640, 480).set_time(0.75);
    Renderer renderer;
    renderer.write(scene, "heart.png");
}

void sources(Renderer& renderer) {
    const Scene word = Scene::text("Fourier");
    const Scene astroid = Scene::formula("cos(t)^3; sin(t)^3");
    const Scene triangle = Scene::points({{0, 0}, {2, 0}, {1, 2}});
    const Scene star = Scene::from_terms({{2, 50}, {-3, 25}});
    for (const Scene& scene : {word, astroid, triangle, star})
        std::cout << renderer.series(scene).term_count() << " terms\n";
}

void second_curve(Renderer& renderer) {
    Scene scene = Scene::preset("heart").morph(Scene::preset("square"));
    scene.set("blend", "0.5");
    renderer.write(scene, "morph.svg");
}

void settings(Scene& scene) {
    scene.set("smoothing", "lanczos").set("background", "navy");
    scene.set_zoom(2.5).set_follow(true).set_layers({Layer::circles, Layer::trail});
    std::cout << scene.get("layers") << ' ' << scene.zoom() << '\n'; // circles,trail 2.5
    scene.reset("zoom");

    for (const SettingInfo& setting : all_settings())
        if (setting.group == "Sound") std::cout << setting.name << ": " << setting.help << '\n';
}

void keyframes(Scene& scene) {
    const Keyframe start{0, {{"zoom", 1}}};
    const Keyframe end{10, {{"zoom", 1000}, {"follow", 1}}, Easing::linear};
    scene.set_keyframes({start, end});
}

void evaluating(Renderer& renderer) {
    const Series series = renderer.series(Scene::preset("heart").set_terms(5));
    for (const Term& term : series.terms()) std::cout << term.frequency << ' ' << abs(term.coefficient) << '\n';
    const std::complex<double> tip = series.point(0.25);
    const std::vector<std::complex<double>> joints = series.joints(0.25);
    const std::vector<std::complex<double>> outline = series.points({0, 0.25, 0.5, 0.75});
    std::cout << tip << ' ' << joints.back() << ' ' << outline[1] << '\n';
}

void frames(Renderer& renderer, const Scene& scene) {
    const Image image = renderer.frame(scene, 0.5);
    std::cout << image.width << 'x' << image.height << '\n';

    const Size size = Renderer::frame_size(scene);
    const std::size_t row_stride = 4 * size.width;
    std::vector<std::uint8_t> pixels(row_stride * size.height);
    renderer.frame_into(scene, 0.5, pixels.data(), pixels.size(), row_stride);

    Frames frames = renderer.frames(scene, {0.25, 0.5, 0.75});
    while (const std::optional<Image> next = frames.next()) std::cout << next->width << '\n';
}

void files(Renderer& renderer, const Scene& scene) {
    renderer.write(scene, "picture.svg");
    renderer.write_points(scene, "plot.gcode");
    renderer.write_terms(scene, "terms.csv");
    scene.save("scene.json");
}

void shows(Renderer& renderer, const Scene& scene) {
    Show show;
    show.add(scene, AtEnd::next).add(Scene::preset("square").set_duration(0.1)).set_transition(0.1);
    show.save("talk.json");
    renderer.write(Show::open("talk.json"), "talk.mp4");
}

void following_work(Renderer& renderer) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    Callbacks callbacks;
    callbacks.on_progress = [](std::string_view stage, double done) { std::cout << stage << ' ' << done << '\n'; };
    callbacks.on_warning = [](std::string_view message) { std::cerr << "warning: " << message << '\n'; };
    callbacks.should_cancel = [deadline] { return std::chrono::steady_clock::now() > deadline; };
    renderer.set_callbacks(callbacks);
}

void errors(Renderer& renderer) {
    try {
        renderer.terms(Scene::open("missing.svg"));
    } catch (const FileError& failure) {
        std::cerr << failure.what() << '\n';
    }
}

} // namespace

int main() try {
    first_picture();
    Renderer renderer;
    sources(renderer);
    second_curve(renderer);
    Scene scene = Scene::preset("heart").set_size(320, 240);
    settings(scene);
    keyframes(scene);
    evaluating(renderer);
    frames(renderer, scene);
    files(renderer, scene);
    shows(renderer, Scene::preset("heart").set_size(64, 48).set_duration(0.1));
    following_work(renderer);
    renderer.write(scene, "followed.png");
    errors(renderer);
} catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
