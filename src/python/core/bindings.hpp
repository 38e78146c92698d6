// The module epicycles._core, which binds the public library almost one to one. The package beside it is its only user.
#pragma once

#include <epicycles/epicycles.hpp>
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/complex.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <memory>
#include <vector>

namespace epicycles::python {

namespace nb = nanobind;
using Complex = std::complex<double>;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// An array that Python passes in. An extent of -1 may be any number.
template <class Scalar, nb::ssize_t... extents>
using Input = nb::ndarray<const Scalar, nb::shape<extents...>, nb::c_contig, nb::device::cpu>;
template <class Scalar>
using Output = nb::ndarray<nb::numpy, Scalar>;

/// Gives a vector's memory to a NumPy array, without copying it. Each item is one or more scalars.
template <class Scalar, class Item>
Output<Scalar> to_array(std::vector<Item> items, std::initializer_list<std::size_t> shape) {
    auto owned = std::make_unique<std::vector<Item>>(std::move(items));
    const nb::capsule owner(owned.get(), [](void* vector) noexcept { delete static_cast<std::vector<Item>*>(vector); });
    return Output<Scalar>(owned.release()->data(), shape, owner);
}

inline Output<Complex> to_array(std::vector<Complex> points) {
    const std::size_t count = points.size();
    return to_array<Complex>(std::move(points), {count});
}

inline Output<double> to_array(std::vector<Vector> points) {
    const std::size_t count = points.size();
    return to_array<double>(std::move(points), {count, 3});
}

/// A message may name a file whose name is not UTF-8.
nb::str to_message(std::string_view text);

/// The callbacks call the methods of a Watcher of _watcher.py, which must outlive the call that they serve.
Callbacks callbacks_of(nb::handle watcher);

/// Returns `work()`, and lets other threads run Python meanwhile.
template <class Work>
auto without_gil(const Work& work) {
    const nb::gil_scoped_release released;
    return work();
}

void bind_scene(nb::module_& module);
void bind_series(nb::module_& module);
void bind_renderer(nb::module_& module);

} // namespace epicycles::python
