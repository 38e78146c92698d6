#pragma once

#include "formats/content.hpp"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// Content, with what a preset knows about showing it.
struct Subject {
    Content content;
    std::vector<Stroke> backdrop;         ///< drawn with the source, and not part of the curve
    bool own_points = false;              ///< transform the points as they are, unless told otherwise
    std::optional<double> period_seconds; ///< for the window
    Point angles{-25, 52};                ///< from which a curve in space is best seen
};

struct PresetParameter {
    std::string name;
    double value = 0;
    double low = 0;
    double high = 0;
    bool whole = false;
};

using PresetValues = std::map<std::string, double, std::less<>>;

struct Preset {
    std::string name;
    std::string explanation;
    std::vector<PresetParameter> parameters;
    std::function<Subject(const PresetValues&)> make;
};

std::vector<Preset> all_presets();

/// What "NAME" or "NAME:key=value,key=value" asks for.
struct PresetChoice {
    explicit PresetChoice(std::string_view words);
    [[nodiscard]] std::string words() const;

    Preset preset;
    PresetValues values;
};

Subject make_preset(std::string_view words);

} // namespace epi
