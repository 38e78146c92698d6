// A show: scenes that are played one after another, as the slides of a talk or as one clip.
#pragma once

#include "scene/scene.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// What a slide does in the window when its duration is over. A recording always goes on to the next.
enum class AtEnd { loop, hold, next };
inline constexpr std::array at_end_names{"loop", "hold", "next"};

constexpr const char* name_of(AtEnd at_end) {
    return at_end_names.at(static_cast<std::size_t>(at_end));
}

/// What is known of a slide that could not be read.
struct SlideFault {
    std::string reason;
    /// The slide's JSON, if it came from a show file. It is written back, so that saving the show does not lose it.
    std::string stored;

    bool operator==(const SlideFault&) const = default;
};

struct Slide {
    Scene scene;
    AtEnd at_end = AtEnd::loop;
    std::optional<SlideFault> fault; ///< If there is one, the scene means nothing, and the slide is skipped.

    bool operator==(const Slide&) const = default;
};

struct Show {
    static constexpr std::size_t most_slides = 1000;
    static constexpr double longest_transition = 60;

    std::vector<Slide> slides;
    double transition = 1; ///< The seconds in which one slide turns into the next.

    bool operator==(const Show&) const = default;
};

/// Throws InputError if a show cannot have so many slides.
void check_slide_count(std::size_t count);

/// Returns "slide 3 is left out: REASON". `index` counts from 0.
std::string left_out_message(std::size_t index, std::string_view reason);

/// How long a recording of the scene lasts: its duration, or the length of its video.
double playing_seconds(const Scene& scene);

/// The five-minute lesson that comes with the program.
Show lesson_show();

} // namespace epi
