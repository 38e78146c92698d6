// The built-in curves that --preset names.
#pragma once

#include "base/image.hpp"
#include "base/view_angles.hpp"
#include "formats/content.hpp"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// A source's content, with what is known about how to show it. Only presets know more than the defaults.
struct Subject {
    Content content;
    std::vector<Stroke> backdrop;  ///< Lines that are drawn with the source but are not part of the curve.
    bool use_input_points = false; ///< True if the points are transformed as they are, unless --samples is given.
    std::optional<double> period_seconds;               ///< How long one period should take in the window.
    ViewAngles angles{.azimuth = -25, .elevation = 52}; ///< The best direction from which to see a curve in space.
};

/// A number that a preset takes, as in "lissajous:a=5".
struct PresetParameter {
    std::string name;
    double value = 0; ///< The default.
    double low = 0;
    double high = 0;
    bool whole = false; ///< True if it must be a whole number.
};

using PresetValues = std::map<std::string, double, std::less<>>;

struct Preset {
    std::string name;
    std::string explanation;
    std::vector<PresetParameter> parameters;
    std::function<Subject(const PresetValues&)> make; ///< Is given a value for every parameter.
    /// If this is set, it takes the place of `make`, and the preset is the tour of this picture.
    Image (*picture)() = nullptr;
};

/// Presets of one kind, which are listed together.
struct PresetGroup {
    std::string title;
    std::vector<Preset> presets;
};

/// Every preset is in exactly one of these groups.
std::vector<PresetGroup> preset_groups();
/// All presets, in the order of their groups.
std::vector<Preset> all_presets();

/// A preset with a value for each of its parameters.
struct PresetChoice {
    /// Parses "NAME" or "NAME:key=value,key=value". Throws UsageError for an unknown name or a wrong value.
    explicit PresetChoice(std::string_view words);
    /// The shortest text that parses to this choice.
    [[nodiscard]] std::string words() const;

    Preset preset;
    PresetValues values;
};

/// Makes the curve that `words` names, as PresetChoice parses them.
Subject make_preset(std::string_view words);
/// The same, with the options by which a preset's picture is traced.
Subject make_preset(std::string_view words, TraceOptions options, Job& job);
/// True if `words` name a preset that has a picture. It is quick, and does not check the parameters.
bool is_picture_preset(std::string_view words);

} // namespace epi
