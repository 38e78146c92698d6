// Binds Scene. The functions that change one return a changed copy.
#include "python/core/bindings.hpp"

#include <algorithm>

namespace epicycles::python {
namespace {

std::vector<Complex> points_of(const Input<Complex, -1>& array) {
    return {array.data(), array.data() + array.size()};
}

std::vector<Vector> space_points_of(const Input<double, -1, 3>& array) {
    std::vector<Vector> points(array.shape(0));
    for (std::size_t row = 0; row < points.size(); ++row) points[row] = {array(row, 0), array(row, 1), array(row, 2)};
    return points;
}

Scene scene_of_strokes(const std::vector<Input<Complex, -1>>& arrays) {
    std::vector<std::vector<Complex>> strokes(arrays.size());
    std::ranges::transform(arrays, strokes.begin(), points_of);
    return Scene::strokes(strokes);
}

Scene scene_of_space_strokes(const std::vector<Input<double, -1, 3>>& arrays) {
    std::vector<std::vector<Vector>> strokes(arrays.size());
    std::ranges::transform(arrays, strokes.begin(), space_points_of);
    return Scene::space_strokes(strokes);
}

Scene scene_of_picture(const Input<std::uint8_t, -1, -1, 4>& pixels) {
    return Scene::picture({.width = static_cast<int>(pixels.shape(1)),
                           .height = static_cast<int>(pixels.shape(0)),
                           .rgba = {pixels.data(), pixels.data() + pixels.size()}});
}

void check_term_counts(std::size_t frequencies, std::size_t coefficients) {
    if (frequencies != coefficients) throw UsageError("there must be one coefficient for each frequency");
}

Scene scene_of_chains(const std::vector<std::pair<Input<std::int32_t, -1>, Input<Complex, -1>>>& arrays) {
    std::vector<std::vector<Term>> chains;
    chains.reserve(arrays.size());
    for (const auto& [frequencies, coefficients] : arrays) {
        check_term_counts(frequencies.size(), coefficients.size());
        std::vector<Term>& terms = chains.emplace_back(frequencies.size());
        for (std::size_t index = 0; index < terms.size(); ++index)
            terms[index] = {frequencies(index), coefficients(index)};
    }
    return Scene::from_chains(chains);
}

/// A coefficient in space is a - ib.
Scene scene_of_space_terms(const Input<std::int32_t, -1>& frequencies, const Input<Complex, -1, 3>& coefficients) {
    check_term_counts(frequencies.size(), coefficients.shape(0));
    std::vector<SpaceTerm> terms(frequencies.size());
    for (std::size_t index = 0; index < terms.size(); ++index) {
        terms[index].frequency = frequencies(index);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            terms[index].a.at(axis) = coefficients(index, axis).real();
            terms[index].b.at(axis) = -coefficients(index, axis).imag();
        }
    }
    return Scene::from_space_terms(terms);
}

Scene scene_of_bytes(const nb::bytes& bytes, std::string_view name) {
    std::string copy(bytes.c_str(), bytes.size());
    return without_gil([&] { return Scene::from_bytes(std::move(copy), name); });
}

nb::bytes bytes_of_scene(const Scene& scene) {
    const std::string bytes = without_gil([&] { return scene.to_bytes(); });
    return nb::bytes(bytes.data(), bytes.size());
}

} // namespace

void bind_scene(nb::module_& module) {
    nb::enum_<Easing>(module, "Easing")
        .value("SMOOTH", Easing::smooth)
        .value("LINEAR", Easing::linear)
        .value("IN", Easing::in)
        .value("OUT", Easing::out)
        .value("STEP", Easing::step);
    nb::class_<Keyframe>(module, "Keyframe").def(nb::init<double, std::map<std::string, double>, Easing, bool>());

    nb::class_<Scene>(module, "Scene")
        .def_static("open", &Scene::open, WithoutGil())
        .def_static("from_bytes", scene_of_bytes)
        .def_static("preset", &Scene::preset)
        .def_static("text", &Scene::text)
        .def_static("formula", nb::overload_cast<std::string_view>(&Scene::formula))
        .def_static("strokes", scene_of_strokes, WithoutGil())
        .def_static("space_strokes", scene_of_space_strokes, WithoutGil())
        .def_static("picture", scene_of_picture, WithoutGil())
        .def_static("from_chains", scene_of_chains, WithoutGil())
        .def_static("from_space_terms", scene_of_space_terms, WithoutGil())
        .def("set",
             [](Scene scene, std::string_view name, std::string_view value) { return Scene(scene.set(name, value)); })
        .def("reset", [](Scene scene, std::string_view name) { return Scene(scene.reset(name)); })
        .def("get", [](const Scene& scene, std::string_view name) { return to_message(scene.get(name)); })
        .def("set_keyframes",
             [](Scene scene, const std::vector<Keyframe>& list) { return Scene(scene.set_keyframes(list)); })
        .def_prop_ro("has_keyframes", [](const Scene& scene) { return !scene.keyframes().empty(); })
        .def("morph", [](Scene scene, const Scene& other) { return Scene(scene.morph(other)); })
        .def("convolve", [](Scene scene, const Scene& other) { return Scene(scene.convolve(other)); })
        .def("add", [](Scene scene, const Scene& other) { return Scene(scene.add(other)); })
        .def("frame_size",
             [](const Scene& scene) {
                 const Size size = Renderer::frame_size(scene);
                 return std::pair(size.width, size.height);
             })
        .def("save", &Scene::save, WithoutGil())
        .def("to_bytes", bytes_of_scene);
}

} // namespace epicycles::python
