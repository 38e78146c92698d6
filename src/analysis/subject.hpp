// The first step of the analysis: reading a source, and seeing its content as strokes.
#pragma once

#include "base/error.hpp"
#include "presets/presets.hpp"
#include "scene/scene.hpp"

#include <vector>

namespace epi {

/// Reads or computes what the source holds. Errors and warnings name the source. For a video, this traces the one frame
/// that the setting `page` names.
Subject load_subject(const Source& source, const CurveSettings& settings, Job& job);

/// Calls `work`, and returns its result. An Error that it throws is passed on as an InputError that names the source,
/// unless the user's request or the system was at fault.
template <class Work>
auto naming_source(const Source& source, const Work& work) {
    try {
        return work();
    } catch (const UsageError&) {
        throw;
    } catch (FileError& fault) {
        fault.add_subject(source_label(source));
        throw;
    } catch (DeviceError& fault) {
        fault.add_subject(source_label(source));
        throw;
    } catch (const Error& fault) {
        throw InputError("{}: {}", source_label(source), fault.what());
    }
}

/// True if the content has a z of its own.
bool has_z(const Content& content);
/// True if the content has a z, or the settings ask for space.
bool is_in_space(const Content& content, const CurveSettings& settings);

/// The content as strokes in the plane. A formula or a series becomes a fine polyline.
std::vector<Stroke> strokes_in_plane(const Content& content);
/// The content as polylines that all have a z. Whatever has none lies at z = 0.
std::vector<Stroke> strokes_in_space(const Content& content);

/// A polyline stays this close to a curved stroke, as a share of the drawing's size.
constexpr double polyline_flatness = 2e-5;

} // namespace epi
