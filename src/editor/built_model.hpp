// A model together with the scene that it was built from.
#pragma once

#include "analysis/model.hpp"
#include "scene/scene.hpp"

#include <memory>

namespace epi {

struct BuiltModel {
    Scene scene;
    std::shared_ptr<const Model> model;
};

} // namespace epi
