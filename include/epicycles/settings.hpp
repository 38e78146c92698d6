// The list of a scene's settings, and the types of their values.
#pragma once

#include "epicycles/visibility.hpp"

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace epicycles {

/// What a setting's text stands for. Lists have commas between their items, but sizes and lengths have an "x".
enum class ValueType {
    text,
    flag, ///< "true" or "false".
    number,
    whole_number,
    whole_numbers, ///< One or more.
    word,          ///< One of SettingInfo::words.
    words,         ///< Any number of them.
    pair,          ///< Two numbers.
    point,         ///< An x and a y.
    size,          ///< A width and a height in whole pixels.
    lengths,       ///< A width and a height that need not be whole.
    box,           ///< Four whole numbers.
    colour,        ///< A CSS colour.
};

/// Describes one setting that Scene::set() and Scene::get() take.
struct SettingInfo {
    std::string name; ///< The program's flag, without its dashes.
    /// What the value looks like, such as "WxH". It is empty for a switch, whose values are "true" and "false".
    std::string hint;
    std::string help;
    std::string group;         ///< The heading under which the program's help lists it.
    std::string default_value; ///< What Scene::get() returns for a new scene.
    ValueType type = ValueType::text;
    /// The words to choose from. For the other types, these are taken in place of a value, as "all" is.
    std::vector<std::string> words;
};

/// Lists every setting, in the order of the program's help.
EPICYCLES_API std::vector<SettingInfo> all_settings();

/// The size of a picture, in pixels.
struct Size {
    int width = 0;
    int height = 0;
};

/// An sRGB colour whose alpha is not premultiplied.
struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 255;
};

/// A set of colours. `automatic` is `paper` on a light background, and otherwise `dark`. `contrast` has wide and
/// bright lines, for projectors.
enum class Theme { automatic, dark, paper, contrast };

/// The parts of a picture that can be shown or hidden.
enum class Layer { source, series, circles, chain, arrows, trail, glow, fill, tip, spectrum };

/// How a value moves from one keyframe to the next. `step` holds the earlier value until the keyframe is reached.
enum class Easing { smooth, linear, in, out, step };

/// Values at one moment of a recording. Each value moves towards the next keyframe that has the same name.
struct Keyframe {
    double seconds = 0;
    /// The names are those of a scene file: "x", "y", "zoom", "follow", "terms", "speed", "blend", "azimuth",
    /// "elevation", "time", "anchor", and a layer's opacity, such as "circles-opacity".
    std::map<std::string, double> values;
    Easing easing = Easing::smooth; ///< Applies on the way to this keyframe.
    bool waits = false;             ///< True if the window stops here until the next click.
};

} // namespace epicycles
