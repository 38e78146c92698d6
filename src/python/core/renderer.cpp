// Binds Renderer and Frames. A renderer keeps the callbacks of the last watcher that it was given.
#include "python/core/bindings.hpp"

namespace epicycles::python {
namespace {

/// Frames are drawn straight into memory that NumPy owns.
using Pixels = nb::ndarray<std::uint8_t, nb::shape<-1, -1, 4>, nb::c_contig, nb::device::cpu>;

void draw_frame(Renderer& renderer, const Scene& scene, double time, const Pixels& pixels) {
    renderer.frame_into(scene, time, pixels.data(), pixels.nbytes(), 4 * pixels.shape(1));
}

bool take_frame(Frames& frames, const Pixels& pixels) {
    return frames.next_into(pixels.data(), pixels.nbytes(), 4 * pixels.shape(1));
}

Frames start_frames(Renderer& renderer, const Scene& scene, const std::optional<std::vector<double>>& times) {
    return times ? renderer.frames(scene, *times) : renderer.frames(scene);
}

Output<Complex> locate_joints(Renderer& renderer, const Scene& scene, double time, std::size_t chain) {
    return to_array(without_gil([&] { return renderer.joints_in_frame(scene, time, chain); }));
}

} // namespace

void bind_renderer(nb::module_& module) {
    nb::class_<Frames>(module, "Frames", nb::is_weak_referenceable())
        .def_prop_ro("remaining", &Frames::remaining)
        .def("next_into", take_frame, WithoutGil());

    nb::class_<Renderer>(module, "Renderer", nb::is_weak_referenceable())
        .def(nb::init<std::string_view>())
        .def("watch", [](Renderer& renderer, nb::handle watcher) { renderer.set_callbacks(callbacks_of(watcher)); })
        .def("series", &Renderer::series, WithoutGil())
        .def("frame_into", draw_frame, WithoutGil())
        .def("frames", start_frames, nb::arg("scene"), nb::arg("times").none(), WithoutGil())
        .def("tip_in_frame", &Renderer::tip_in_frame, WithoutGil())
        .def("joints_in_frame", locate_joints)
        .def("write", nb::overload_cast<const Scene&, const std::filesystem::path&>(&Renderer::write), WithoutGil())
        .def("write_points", &Renderer::write_points, WithoutGil())
        .def("write_terms", &Renderer::write_terms, WithoutGil());
}

} // namespace epicycles::python
