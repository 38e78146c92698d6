#pragma once

#include "presets/presets.hpp"
#include "scene/scene.hpp"
#include "system/files.hpp"

namespace epi {

Source file_source(const Path& path);
/// Refuses any other kind of file.
Source film_source(const Path& path);
/// "preset:NAME", "text:WORDS", "formula:X; Y", or else a file.
Source parse_source(const std::string& words);
/// The reverse, for all but what was made in the window.
std::string describe_source(const Source& source);

/// Errors and warnings name the source.
Subject load_subject(const Source& source, const CurveSettings& analysis, Job& job);

} // namespace epi
