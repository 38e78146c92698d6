// The scene: a plain value that holds everything which decides a picture, a recording or a sound.
// Flags, panels, scene files and the library all just edit one. scene/settings.hpp gives each field its name and help.
#pragma once

#include "base/view_angles.hpp"
#include "curve/tour.hpp"
#include "formats/content.hpp"
#include "scene/count.hpp"
#include "scene/keyframes.hpp"
#include "scene/layers.hpp"
#include "scene/source.hpp"
#include "series/operations.hpp"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// What is done with a second curve.
enum class Combination { convolve, morph, add };
/// These are also the names of the flags.
inline constexpr std::array combination_names{"convolve", "morph", "add"};

constexpr const char* name_of(Combination combination) {
    return combination_names.at(static_cast<std::size_t>(combination));
}

struct SecondCurve {
    Combination combination = Combination::morph;
    Source source;

    bool operator==(const SecondCurve&) const = default;
};

/// How the coefficients are computed.
enum class Method { fft, dft, simpson };
/// `automatic` puts the largest circle first, but keeps the order of a terms file and uses frequency order for
/// smoothing.
enum class Ordering { automatic, radius, frequency };

/// The values of t over which a formula runs.
struct Interval {
    double from = -pi;
    double to = pi;

    bool operator==(const Interval&) const = default;
};

/// The factors of the two curves in a sum.
struct Weights {
    double first = 1;
    double second = 1;

    bool operator==(const Weights&) const = default;
};

/// The settings that decide the series. Changing any of them means computing a new model.
struct CurveSettings {
    Source source = PresetSource{"butterfly"};
    std::optional<SecondCurve> second;
    ReadOptions reading;
    std::string font;
    Interval range;
    Count samples; ///< `all` transforms the input's own points.
    Method method = Method::fft;
    Frequencies frequencies = Frequencies::signed_;
    Ordering order = Ordering::automatic;
    Closure closure = Closure::automatic;
    bool keep_order = false;
    bool flip_y = false;
    bool split = false;
    /// N for each chain. The last number serves any further chains. It applies only while Scene::terms is `all`.
    std::vector<std::size_t> terms_per_chain;
    bool quaternion = false;
    double scale = 1;
    double rotate = 0; ///< In degrees.
    Point move;
    Weights weights;

    bool operator==(const CurveSettings&) const = default;

    [[nodiscard]] bool combines_by(Combination combination) const {
        return second && second->combination == combination;
    }
};

enum class Theme { automatic, dark, paper, contrast };
inline constexpr std::array theme_names{"auto", "dark", "paper", "contrast"};
/// `ink` has arrows, a tapering trail and colours by depth. `plain` has even lines.
enum class Styling { ink, plain };

/// What is drawn, and in which colours and widths. Whatever is left empty comes from the theme.
struct Look {
    Theme theme = Theme::automatic;
    Styling style = Styling::ink;
    std::optional<Colour> background;
    std::optional<Layers> layers;
    std::optional<double> line_width; ///< In pixels, for every layer that has no width of its own.
    std::array<std::optional<Colour>, layer_count> colours;
    std::array<std::optional<double>, layer_count> widths;
    double trail = 1;      ///< The trail's length, in periods.
    double fade = 0.6;     ///< The trail's opacity is (1 - age) to this power.
    double dense_fade = 0; ///< It takes the place of `fade` for a dense line.
    bool show_travel = false;
    bool show_jumps = false;
    bool two_chains = false;
    bool wave = false;
    bool inset = false;
    std::string caption = "auto";

    bool operator==(const Look&) const = default;
};

/// Which part of the plane is shown. Without a centre and a span, the drawing is fitted to the picture.
struct Camera {
    std::optional<Point> centre;
    std::optional<double> span; ///< The picture's height in the curve's units, at a zoom of 1.
    double zoom = 1;
    bool follow = false;
    std::optional<std::size_t> joint; ///< Follow the joint after this many terms, and not the tip.
    std::optional<ViewAngles> angles; ///< For a curve in space.

    bool operator==(const Camera&) const = default;
};

/// How a recording ends.
enum class Ending { none, loop, hold, reveal };

/// How the picture changes with time.
struct Motion {
    double time = 0;      ///< In periods: the time of a still, and where a recording starts.
    double duration = 20; ///< In seconds.
    std::optional<double> fps;
    double speed = 1; ///< Periods in one duration.
    Ending ending = Ending::none;
    std::optional<double> dive; ///< The zoom at the bottom of a dive.
    bool rise = false;
    bool orbit = false;
    std::optional<double> blend;     ///< How far the morph has gone. Without it, it goes there and back in each period.
    std::size_t blur = 1;            ///< The number of pictures that are averaged for each frame.
    std::vector<Keyframe> keyframes; ///< In order of time.

    bool operator==(const Motion&) const = default;

    /// True if the recording ends by showing the finished drawing.
    [[nodiscard]] bool holds() const { return ending == Ending::hold || ending == Ending::reveal; }
};

/// The series played as sound.
struct Sound {
    bool on = false;   ///< True if videos and the window have it.
    double pitch = 60; ///< Periods in a second.

    bool operator==(const Sound&) const = default;
};

/// In millimetres. The default is A4.
struct PaperSize {
    double width = 210;
    double height = 297;

    bool operator==(const PaperSize&) const = default;
    [[nodiscard]] double shorter_side() const { return std::min(width, height); }
};

/// The settings for a drawing machine. Lengths are in millimetres.
struct Plot {
    PaperSize paper;
    double margin = 10;
    double accuracy = 0.05;
    double pen_width = 0.5;
    double feed = 3000; ///< Millimetres in a minute.
    std::string pen_up = "G0 Z5";
    std::string pen_down = "G1 Z0";

    bool operator==(const Plot&) const = default;
};

struct Scene {
    CurveSettings curve;
    Count terms;                     ///< N. If it is automatic, there are enough terms to look exact.
    std::optional<double> tolerance; ///< In pixels: how exact an automatic N must be.
    Smoothing smoothing = Smoothing::none;
    Look look;
    Camera camera;
    Motion motion;
    std::optional<Size> size;
    Sound sound;
    Plot plot;

    bool operator==(const Scene&) const = default;
};

constexpr Size default_size{1920, 1080};

/// A scene of `source` with every setting at its default.
inline Scene scene_with_source(Source source) {
    return {.curve = {.source = std::move(source)}};
}

} // namespace epi
