// Helpers for the tests that look at display lists.
#pragma once

#include "export/svg/svg_still.hpp"
#include "support/testing.hpp"
#include "views/composer.hpp"

namespace epi::test {

/// The display list of the frame that is `share` of the way through a recording, at 960x540.
inline DisplayList list_of(const Scene& scene, double share = 0) {
    NativeFft fft;
    const auto model = model_of(scene);
    const Snapshot snapshot{.model = model, .scene = scene, .moment = Timeline(scene, *model).recorded(share)};
    return Composer(fft).compose(snapshot, Size{960, 540}).list;
}

/// All that the list shows, as text that can be compared.
inline std::string svg_text_of(const DisplayList& list) {
    std::string svg;
    write_svg(list, [&](std::string_view piece) { svg += piece; });
    return svg;
}

} // namespace epi::test
