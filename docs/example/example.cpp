// Opens the drawing that is named on the command line, or a heart. It computes the series, and renders a frame.
#include <epicycles/epicycles.hpp>

#include <iostream>

int main(int count, char** words) try {
    auto scene = count > 1 ? epicycles::Scene::open(words[1]) : epicycles::Scene::preset("heart");
    scene.set_terms(200).set_size(640, 480).set_time(0.75);

    epicycles::Renderer renderer;
    const epicycles::Term largest = renderer.terms(scene).at(0).at(1);
    std::cout << "largest circle: frequency " << largest.frequency << ", radius " << abs(largest.coefficient) << '\n';

    const epicycles::Image image = renderer.frame(scene, 0.5);
    std::cout << "frame: " << image.width << 'x' << image.height << ", " << image.rgba.size() << " bytes\n";
    renderer.write(scene, "example.png");
} catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
