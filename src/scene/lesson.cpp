// The built-in lesson. Its slides and the transitions between them last five minutes.

#include "base/text.hpp"
#include "scene/settings.hpp"
#include "scene/show.hpp"

namespace epi {
namespace {

struct LessonSlide {
    const char* source;
    const char* settings; ///< Pairs of "name=value", with spaces between them.
    const char* caption;
};

constexpr auto lesson_slides = std::to_array<LessonSlide>({
    {"preset:circle", "duration=20 speed=3 span=3.3 center=0,-0.2",
     "One circle.\nIt has a radius, a speed, and an angle at which it starts."},
    {"preset:ellipse", "duration=24 speed=3 span=7.6 center=0,-0.5",
     "Two circles.\nThe second rides on the first, and turns the other way."},
    {"preset:star5", "duration=20 speed=2 span=205 center=0,-17",
     "Still two circles.\nOther speeds and radii give another curve."},
    {"formula:sign(sin(t))", "duration=24 speed=4 terms=4 order=radius zoom=0.85",
     "Plot the pen's height over time, and circles make a wave.\nThese three turn once, three times and five times."},
    {"formula:sign(sin(t))", "duration=35 speed=6 terms=101 order=radius rise=true zoom=0.85",
     "The square wave, from {circles}.\nThe corners sharpen, but the overshoot beside them stays."},
    {"preset:butterfly", "duration=24 terms=101 speed=2 span=255 center=0,-24",
     "Any drawing is a sum of circles: its Fourier series.\nThe largest {circles} give the rough shape."},
    {"preset:butterfly", "duration=36 terms=2001 ending=hold span=255 center=0,-24",
     "The same drawing, from {circles}.\nThe small, fast ones add the detail."},
    {"preset:still-life", "duration=50 rise=true zoom=0.85", "A photograph is one long line, drawn here by {circles}."},
    {"preset:butterfly", "duration=59 terms=100001 dive=2e7 span=255 center=0,-24",
     "Dive to the pen, and there are circles all the way down.\n{circles}, magnified {zoom} times."},
});

Slide slide_of(const LessonSlide& row) {
    Slide slide{.scene = scene_with_source(parse_source(row.source)), .at_end = AtEnd::next};
    for (const std::string_view pair : words(row.settings)) {
        const std::vector<std::string_view> parts = split(pair, '=');
        setting_named(parts.at(0)).set(slide.scene, parts.at(1));
    }
    slide.scene.look.caption = row.caption;
    return slide;
}

} // namespace

Show lesson_show() {
    Show show;
    for (const LessonSlide& row : lesson_slides) show.slides.push_back(slide_of(row));
    show.slides.back().at_end = AtEnd::hold;
    return show;
}

} // namespace epi
