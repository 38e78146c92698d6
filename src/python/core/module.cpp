#include "python/core/bindings.hpp"

#include <cstdio>
#include <cstdlib>

namespace epicycles::python {
namespace {

void raise_as_python(const std::exception_ptr& failure, void* /*payload*/) {
    const auto raise = [](PyObject* type, const Error& error) {
        PyErr_SetObject(type, to_message(error.what()).ptr());
    };
    try {
        std::rethrow_exception(failure);
    } catch (const UsageError& error) {
        raise(PyExc_ValueError, error);
    } catch (const InputError& error) {
        raise(PyExc_ValueError, error);
    } catch (const FileError& error) {
        raise(PyExc_OSError, error);
    } catch (const Error& error) {
        raise(PyExc_RuntimeError, error);
    }
}

/// A driver's exit handler joins its threads, which crashes a forked process. The latest handler runs first, and by
/// then Python has finished its own clean-up. So this one ends the process, with the status that it was to have.
void skip_native_exit_handlers() {
#ifdef __GLIBC__
    const auto end_now = [](int status, void* /*argument*/) {
        std::fflush(nullptr);
        std::_Exit(status);
    };
    on_exit(end_now, nullptr);
#endif
}

} // namespace

nb::str to_message(std::string_view text) {
    return nb::steal<nb::str>(PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}

Callbacks callbacks_of(nb::handle watcher) {
    Callbacks callbacks;
    callbacks.on_progress = [watcher](std::string_view stage, double fraction) {
        const nb::gil_scoped_acquire held;
        watcher.attr("progress")(stage, fraction);
    };
    callbacks.on_warning = [watcher](std::string_view message) {
        const nb::gil_scoped_acquire held;
        watcher.attr("warn")(to_message(message));
    };
    // An exception from here stops the work, and reaches the caller as it is.
    callbacks.should_cancel = [watcher] {
        const nb::gil_scoped_acquire held;
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        watcher.attr("check")();
        return false;
    };
    return callbacks;
}

} // namespace epicycles::python

NB_MODULE(_core, module) { // NOLINT(performance-unnecessary-value-param): the macro declares it
    using namespace epicycles::python;
    nb::set_leak_warnings(false); // A forked process leaks its parent's renderers on purpose.
    nb::register_exception_translator(raise_as_python);
    module.attr("version") = EPICYCLES_VERSION;
    module.def("never_destroy", [](nb::handle object) { object.inc_ref(); });
    module.def("skip_native_exit_handlers", skip_native_exit_handlers);
    bind_scene(module);
    bind_series(module);
    bind_renderer(module);
}
