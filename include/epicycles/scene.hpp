// The scene: a curve, and every setting of how it is analysed and shown.
#pragma once

#include "epicycles/image.hpp"
#include "epicycles/series.hpp"
#include "epicycles/settings.hpp"
#include "epicycles/visibility.hpp"

#include <complex>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epicycles {

/// A scene is a value: copies are cheap and independent. Several threads may read one scene while none changes it.
///
/// Making a scene does not analyse its curve. A wrong formula or a damaged drawing is therefore reported later, by the
/// Renderer. A function that changes a scene returns that scene, so that calls can be chained. It throws UsageError for
/// a value that the program's flag would refuse, and then changes nothing.
class EPICYCLES_API Scene {
public:
    // Moving copies, so that no scene is ever left empty.
    Scene(const Scene&) = default;
    Scene& operator=(const Scene&) = default;

    // Sources

    /// Opens any file that the program reads, scene files included. Throws FileError if it cannot be read, and
    /// InputError for a damaged scene file. A show file needs Show::open(), and is refused here with UsageError.
    static Scene open(const std::filesystem::path& path);
    /// The same for a file's contents, which cannot be a video. `name` is for messages, and its extension helps to
    /// recognise the format.
    static Scene from_bytes(std::string bytes, std::string_view name);
    /// A picture, which is traced as one from a file is. Throws UsageError if its bytes do not match its size.
    static Scene picture(const Image& image);
    /// A built-in curve, named as for --preset: "NAME" or "NAME:key=value,...".
    static Scene preset(std::string_view name);
    /// The outlines of UTF-8 text. The setting "font" chooses the font.
    static Scene text(std::string_view words);
    /// A formula in t, written as for --formula, such as "cos(t)^3; sin(t)^3". t runs from -pi to pi.
    static Scene formula(std::string_view expressions);
    /// The same, with t running from `from` to `to`.
    static Scene formula(std::string_view expressions, double from, double to);
    /// The line through these points, with y up.
    static Scene points(const std::vector<std::complex<double>>& points);
    /// The line through these points in space, with z up.
    static Scene space_points(const std::vector<Vector>& points);
    /// Several lines, with the pen lifted between them. Empty ones are left out.
    static Scene strokes(const std::vector<std::vector<std::complex<double>>>& strokes);
    static Scene space_strokes(const std::vector<std::vector<Vector>>& strokes);
    /// One chain of these terms. They keep their order, but the constant term goes first, and is added if it is
    /// missing.
    static Scene from_terms(const std::vector<Term>& terms);
    /// Several such chains, as Renderer::terms() returns them.
    static Scene from_chains(const std::vector<std::vector<Term>>& chains);
    /// One chain of terms in space.
    static Scene from_space_terms(const std::vector<SpaceTerm>& terms);

    // A second curve
    //
    // Each of these replaces any earlier second curve. Only the source of `other` is used, and this scene's settings
    // apply to both curves. A formula brings its range along, so two formulas must have the same range.

    /// The curve turns into the other and back in each period. The setting "blend" holds it at one point of the way.
    Scene& morph(const Scene& other);
    /// Multiplies the two curves' coefficients, frequency by frequency.
    Scene& convolve(const Scene& other);
    /// Adds the two curves, each multiplied by its weight.
    Scene& add(const Scene& other, double own_weight = 1, double other_weight = 1);
    Scene& remove_second_curve();

    // Any setting, as text

    /// Takes the names and values of the program's flags: set("terms", "1000"), set("follow", "true").
    /// As in the program, "joint" turns "follow" on, "tolerance" makes "terms" automatic, and "line-width" drops each
    /// layer's own width. A setting that the caller has given is never changed in this way.
    Scene& set(std::string_view name, std::string_view value);
    /// Returns text that set() reads back to the same value. Throws UsageError for an unknown name.
    [[nodiscard]] std::string get(std::string_view name) const;
    /// Gives one setting its default value again.
    Scene& reset(std::string_view name);

    // The common settings, with their own types
    //
    // Each setter does what set() does for the flag of that name, and numbers arrive exactly. A getter returns nothing
    // while its setting is automatic.

    /// Keeps the first `count` terms of each chain. The constant term is one of them.
    Scene& set_terms(std::size_t count);
    Scene& set_all_terms();
    /// Returns nothing unless one number was given. get("terms") tells the other cases apart.
    [[nodiscard]] std::optional<std::size_t> terms() const;
    /// Resamples the curve to this many points.
    Scene& set_samples(std::size_t count);

    Scene& set_size(int width, int height);
    [[nodiscard]] std::optional<Size> size() const;

    /// The time of a still, and where a recording begins, in periods.
    Scene& set_time(double periods);
    [[nodiscard]] double time() const;
    /// The length of one period, and of a recording.
    Scene& set_duration(double seconds);
    [[nodiscard]] double duration() const;
    Scene& set_fps(double frames_per_second);
    [[nodiscard]] std::optional<double> fps() const;

    Scene& set_zoom(double factor);
    [[nodiscard]] double zoom() const;
    /// The point at the picture's middle. Its flag is spelt "center".
    Scene& set_centre(std::complex<double> point);
    [[nodiscard]] std::optional<std::complex<double>> centre() const;
    /// The picture's height in the curve's units, at a zoom of 1.
    Scene& set_span(double height);
    [[nodiscard]] std::optional<double> span() const;
    /// Keeps the tip in the middle of the picture.
    Scene& set_follow(bool on);
    [[nodiscard]] bool follow() const;
    /// The direction from which a curve in space is seen, in degrees. An elevation of 90 is from above.
    Scene& set_angles(double azimuth, double elevation);

    Scene& set_background(Colour colour);
    [[nodiscard]] std::optional<Colour> background() const;
    Scene& set_theme(Theme theme);
    [[nodiscard]] Theme theme() const;
    /// Draws only these layers.
    Scene& set_layers(const std::vector<Layer>& layers);
    /// The layers are in the order of the enumerators.
    [[nodiscard]] std::optional<std::vector<Layer>> layers() const;
    /// The length of the trail, in periods.
    Scene& set_trail(double periods);
    [[nodiscard]] double trail() const;
    /// The width of the lines of every layer.
    Scene& set_line_width(double pixels);

    // Keyframes

    /// Replaces all keyframes. They may be given in any order.
    Scene& set_keyframes(const std::vector<Keyframe>& keyframes);
    /// Returns the keyframes in order of time.
    [[nodiscard]] std::vector<Keyframe> keyframes() const;

    /// Writes a scene file, which holds the sources too. This is the only way to replace the scene file that was
    /// opened. Throws FileError rather than write over a source or a font.
    void save(const std::filesystem::path& path) const;
    /// The contents of that file, which from_bytes() reads back.
    [[nodiscard]] std::string to_bytes() const;

private:
    friend class Renderer;
    friend class Show;
    struct State;
    explicit Scene(State state);

    std::shared_ptr<const State> state_;
};

} // namespace epicycles
