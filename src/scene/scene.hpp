#pragma once

#include "curve/tour.hpp"
#include "formats/content.hpp"
#include "series/operations.hpp"

#include <array>
#include <bitset>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace epi {

struct Video;

struct Source {
    enum class Kind { none, file, preset, text, formula, drawn, edited };

    Kind kind = Kind::none;
    std::string name;                         ///< the path, the preset, the text or the formula
    std::shared_ptr<const std::string> bytes; ///< of a file
    std::shared_ptr<const Content> made;      ///< what was drawn or edited in the window
    std::shared_ptr<const Video> film;        ///< of a file that is one, in place of its bytes

    bool operator==(const Source&) const = default;
    /// For messages.
    [[nodiscard]] std::string label() const;
};

enum class Combination { none, convolve, morph, add };
inline constexpr std::array combination_names{"none", "convolve", "morph", "add"};
enum class Method { fft, dft, simpson };
enum class Ordering { automatic, radius, frequency };

/// A count that may also be left to the program, or be everything there is.
constexpr std::size_t automatic_count = 0;
constexpr std::size_t whole_count = SIZE_MAX;

/// What decides the series.
struct CurveSettings {
    Source source{Source::Kind::preset, "butterfly"};
    Source other;
    Combination combination = Combination::none;
    ReadOptions reading;
    std::string font;
    Point range{-pi, pi};
    std::size_t samples = automatic_count;
    Method method = Method::fft;
    Frequencies frequencies = Frequencies::signed_;
    Ordering order = Ordering::automatic;
    Closure closure = Closure::automatic;
    bool keep_order = false;
    bool flip_y = false;
    bool split = false;
    std::vector<std::size_t> counts; ///< N for each chain, while the scene keeps all terms; the last goes for any more
    bool quaternion = false;
    double scale = 1;
    double rotate = 0; ///< degrees
    Point move;
    Point weights{1, 1};

    bool operator==(const CurveSettings&) const = default;
};

enum class Layer : std::size_t { source, series, circles, chain, arrows, trail, glow, fill, tip, spectrum };
constexpr std::array layer_names{"source", "series", "circles", "chain", "arrows",
                                 "trail",  "glow",   "fill",    "tip",   "spectrum"};
constexpr std::size_t layer_count = layer_names.size();
using Layers = std::bitset<layer_count>;
constexpr std::size_t index_of(Layer layer) {
    return static_cast<std::size_t>(layer);
}

enum class Theme { automatic, dark, paper };
enum class Styling { ink, plain };

/// What is left empty comes from the theme.
struct Look {
    Theme theme = Theme::automatic;
    Styling style = Styling::ink;
    std::optional<Colour> background;
    std::optional<Layers> layers;
    std::optional<double> line_width;
    std::array<std::optional<Colour>, layer_count> colours;
    std::array<std::optional<double>, layer_count> widths;
    double trail = 1;
    double fade = 0.6;
    bool show_travel = false;
    bool show_jumps = false;
    bool two_chains = false;
    bool wave = false;
    bool inset = false;
    std::string caption = "auto";

    bool operator==(const Look&) const = default;
};

struct Camera {
    std::optional<Point> centre;
    std::optional<double> span;
    double zoom = 1;
    bool follow = false;
    std::size_t joint = automatic_count; ///< the number of terms summed to reach it; automatic for the tip
    std::optional<Point> angles;         ///< in space: the azimuth and the elevation, in degrees

    bool operator==(const Camera&) const = default;
};

enum class Ending { none, loop, hold, reveal };
enum class Easing { smooth, linear, in, out, step };

/// Values at one moment of a recording. Each one that is given moves on to the next keyframe that gives it.
struct Keyframe {
    enum Channel : std::size_t {
        x,
        y,
        zoom,
        follow,
        terms,
        speed,
        morph,
        azimuth,
        elevation,
        first_opacity,
        channel_count = first_opacity + layer_count
    };

    double seconds = 0;
    Easing easing = Easing::smooth; ///< on the way to this keyframe
    std::array<std::optional<double>, channel_count> values;

    bool operator==(const Keyframe&) const = default;
};

struct Motion {
    double time = 0;
    double duration = 20;
    std::optional<double> fps;
    double speed = 1;
    Ending ending = Ending::none;
    std::optional<double> dive;
    bool rise = false;
    bool orbit = false;
    std::optional<double> blend; ///< how far the morph has gone; otherwise there and back in each period
    std::size_t blur = 1;
    std::vector<Keyframe> keyframes;

    bool operator==(const Motion&) const = default;
    [[nodiscard]] bool holds() const { return ending == Ending::hold || ending == Ending::reveal; }
};

struct Playback {
    bool on = false;   ///< in videos and in the window
    double pitch = 60; ///< periods in a second

    bool operator==(const Playback&) const = default;
};

/// For a drawing machine, in millimetres.
struct Plot {
    Point paper{210, 297};
    double margin = 10;
    double accuracy = 0.05;
    double feed = 3000; ///< in a minute
    std::string pen_up = "G0 Z5";
    std::string pen_down = "G1 Z0";

    bool operator==(const Plot&) const = default;
};

/// All that decides a picture. Flags, panels and scene files each just edit one of these.
struct Scene {
    CurveSettings analysis;
    std::size_t terms = automatic_count;
    std::optional<double> tolerance; ///< pixels
    Smoothing smoothing = Smoothing::none;
    Look look;
    Camera camera;
    Motion motion;
    std::optional<Size> size;
    Playback sound;
    Plot plot;

    bool operator==(const Scene&) const = default;
};

constexpr Size default_size{1920, 1080};

} // namespace epi
