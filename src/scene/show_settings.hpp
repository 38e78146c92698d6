// The settings that belong to a show, and not to a scene. Flags and other programs give them by these names.
#pragma once

#include "scene/codecs.hpp"
#include "scene/show.hpp"

namespace epi {

namespace show_setting {

/// The number of a slide, counted from 1.
constexpr const char* slide = "slide";
constexpr const char* at_end = "at-end";
constexpr const char* transition = "transition";

} // namespace show_setting

namespace codec {

inline Codec<std::size_t> slide_number() {
    return whole_number("N", 1, Show::most_slides);
}

inline Codec<AtEnd> at_end() {
    return choice<AtEnd>({at_end_names.begin(), at_end_names.end()});
}

inline Codec<double> transition() {
    return number("S", 0, Show::longest_transition);
}

} // namespace codec

} // namespace epi
