// Makes scenes of earlier format versions look as they did when they were saved.
#pragma once

#include "formats/tables/json_document.hpp"
#include "scene/scene.hpp"

namespace epi {

/// Gives the settings that version 1 did not have the values that it behaved as. `stored` is the file's object of
/// settings; whatever that names is left alone.
void migrate_from_version_1(Scene& scene, const Json& stored);

/// Gives a scene of format version 2 the tracing that it had, in which a photograph never became a tour. A file in it
/// that is refused today is read as that version read it.
void migrate_from_version_2(Scene& scene);

} // namespace epi
