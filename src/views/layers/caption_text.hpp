// The words of a caption.
#pragma once

#include "analysis/timeline.hpp"

#include <functional>
#include <string>

namespace epi {

/// Says how many circles a chain of so many terms has, as in "2 circles". The constant term has none.
std::string circles_text(std::size_t terms);
/// Gives a zoom to three significant digits, so that a number which rushes by can be read.
std::string zoom_text(double zoom);

/// An automatic caption names a dive's zoom once it is above this.
constexpr double least_captioned_zoom = 1.05;
/// The caption before its fields are filled in. An automatic one names whatever the scene animates.
std::string_view caption_template(const Scene& scene, double zoom);

/// Returns the scene's caption with {circles}, {terms}, {zoom}, {time} and {error} filled in, or nothing if it has
/// none. `error_in_pixels` is called only if the caption has {error}. It returns nothing while the error is not yet
/// known.
std::string caption_text(const Scene& scene, const Moment& moment,
                         const std::function<std::optional<double>()>& error_in_pixels);

/// True if a scene whose caption is empty now may get one later.
bool may_get_caption(const Scene& scene);

} // namespace epi
