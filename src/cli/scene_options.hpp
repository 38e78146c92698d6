#pragma once

#include "cli/command.hpp"

#include <memory>
#include <vector>

namespace epi {

/// `own`, then the sources, the scene's settings and the device options.
std::vector<Option> with_scene_options(std::vector<Option> own);
std::vector<Option> with_device_options(std::vector<Option> own);
Option encoder_option();

bool names_source(const Arguments& arguments);
/// The source's scene with the flags laid over it. Without a source it is the demo's.
Scene scene_from(const Arguments& arguments);
EngineOptions engine_options_from(const Arguments& arguments);
/// The -o option, or "-". Refuses to write over an input.
Path output_from(const Arguments& arguments);

/// A command's scene with its model.
struct Loaded {
    /// For a command that `draws`, the device is opened meanwhile.
    Loaded(const Arguments& arguments, Job& job, bool draws = false);

    Scene scene;
    Engine engine;
    std::shared_ptr<const Model> model;
};

/// The series that the printing commands show. A morph is at its blend for the scene's time.
struct Kept {
    explicit Kept(const Loaded& loaded);

    std::shared_ptr<const Series> series;
    std::size_t count = 0;
};

} // namespace epi
