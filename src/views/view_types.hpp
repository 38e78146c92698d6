// Chooses the view for a scene, and says which of the scene's settings it cannot obey.
#pragma once

#include "base/warnings.hpp"
#include "views/view.hpp"

#include <optional>
#include <string>

namespace epi {

const ViewType& view_type_for(const Scene& scene, const Model& model);

/// Returns why the setting can have no effect on this scene, such as "the 3D view cannot show an inset". Returns
/// nothing if it can have one. The answer is the same whether or not the scene asks for the setting.
std::optional<std::string> why_ignored(ViewSetting setting, const Scene& scene, const Model& model);

/// Adds a warning for each setting that the scene asks for and its view cannot obey.
void warn_of_ignored_settings(const Scene& scene, const Model& model, Warnings& warnings);

} // namespace epi
