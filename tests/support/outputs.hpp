// Writes files as the program does, for the tests of formats that need no device.
#pragma once

#include "app/session.hpp"
#include "support/testing.hpp"

namespace epi::test {

/// Writes the scene to a file of this name, which chooses the format, and returns the file's bytes.
inline std::string exported_bytes(const Scene& scene, OutputKind kind, const std::string& name) {
    const Folder folder;
    Engine engine({.device = {.choice = "reference"}});
    Job job;
    Session(engine).write({.scene = scene}, {.kind = kind, .path = folder / name}, job);
    return read_file(folder / name);
}

} // namespace epi::test
