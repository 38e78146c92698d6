// The words of a caption.
#pragma once

#include "analysis/timeline.hpp"

#include <functional>
#include <string>

namespace epi {

/// Returns the scene's caption with {terms}, {zoom}, {time} and {error} filled in, or nothing if it has none.
/// `error_in_pixels` is called only if the caption has {error}. It returns nothing while the error is not yet known.
std::string caption_text(const Scene& scene, const Moment& moment,
                         const std::function<std::optional<double>()>& error_in_pixels);

/// True if a scene whose caption is empty now may get one later.
bool may_get_caption(const Scene& scene);

} // namespace epi
