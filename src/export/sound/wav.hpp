#pragma once

#include "analysis/model.hpp"
#include "system/files.hpp"

#include <memory>

namespace epi {

/// The sound of the scene's recording, as 16-bit stereo.
void write_wav(const Path& path, const Scene& scene, const std::shared_ptr<const Model>& model, double seconds,
               Job& job);

} // namespace epi
